// Takes a run from its start to its verdict: inside the validation callbacks, through its walk and the
// walks of its nested records. Those are kept in a list and not on the stack, so depth is no limit.

import { isPromise } from "@hookmix/core/authoring";
import { isAwaitRefused, isBare, runEvent } from "../../callbacks/runner.ts";
import { abandon, refuse, show } from "../../support/checks.ts";
import { claimErrors, endRun, running } from "./current_run.ts";
import { type Context, Run } from "./run.ts";
import { Visit } from "./visits.ts";
import { startWalk, type Walk } from "./walk.ts";

/** The walks that are under way, the innermost last. */
type Path = { readonly run: Run; readonly steps: Walk }[];

export function validateNow(run: Run): boolean {
  let isComplete = true;
  try {
    if (isBare(run.self, "validation")) runRules(run);
    else isComplete = runCallbacksNow(run);
  } finally {
    endRun(run);
  }
  return isComplete && run.entries.length === 0;
}

export async function validateLater(run: Run): Promise<boolean> {
  let isComplete = true;
  try {
    if (isBare(run.self, "validation")) {
      // Without a wait it ends at once, and a view sees no errors come and go.
      const pending = runRules(run);
      if (pending) await pending;
    } else {
      isComplete = await runCallbacksLater(run);
    }
  } finally {
    endRun(run);
  }
  return isComplete && run.entries.length === 0;
}

/** Gives whether the rules have run, which a callback may prevent. */
function runCallbacksNow(run: Run): boolean {
  const { self, context } = run;
  let isComplete = false;
  function body(): boolean {
    // An async around, which is refused below, may still call this later.
    if (run.ended) return false;
    runRules(run);
    isComplete = true;
    return run.entries.length === 0;
  }
  running.push(run);
  try {
    const options = context === undefined ? undefined : { details: detailsOf(context) };
    const result = runEvent(self, "validation", body, options);
    if (isComplete || !isPromise(result)) return isComplete;
    abandon(result);
  } catch (error) {
    if (!isAwaitRefused(error, self, "validation")) throw error;
  } finally {
    running.pop();
  }
  refuse(`validate ${show(self.constructor)}`, "a callback is async; use isValidAsync()");
}

async function runCallbacksLater(run: Run): Promise<boolean> {
  let isComplete = false;
  async function body(): Promise<boolean> {
    await runRules(run);
    isComplete = true;
    return run.entries.length === 0;
  }
  let pending;
  running.push(run);
  try {
    const options = { async: true, details: detailsOf(run.context) };
    pending = runEvent(run.self, "validation", body, options);
  } finally {
    running.pop();
  }
  run.suspend();
  await pending;
  return isComplete;
}

/** What callbacks are told. Their `context` is a single one, so of several it is the first. */
function detailsOf(context: Context): object {
  return typeof context === "object" ? { context: context[0], contexts: context } : { context };
}

/** It gives a promise if it has had to wait. */
function runRules(run: Run): Promise<void> | undefined {
  const steps = start(run);
  if (!steps) return undefined;
  const path: Path = [{ run, steps }];
  const pending = advance(path, undefined);
  return pending && waitAndAdvance(path, pending);
}

function start(run: Run): Walk | undefined {
  running.push(run);
  try {
    return startWalk(run);
  } finally {
    running.pop();
  }
}

async function waitAndAdvance(path: Path, first: Promise<unknown>): Promise<void> {
  let pending: Promise<unknown> | undefined = first;
  try {
    while (pending) {
      const settled = await pending;
      claimErrors(path.at(-1)!.run);
      pending = advance(path, settled);
    }
  } finally {
    endNested(path);
  }
}

/** Goes on until all is done, or until there is a promise to wait for, and gives that. */
function advance(path: Path, settled: unknown): Promise<unknown> | undefined {
  const place = running.length;
  let answer = settled;
  try {
    while (path.length > 0) {
      const { run, steps } = path[path.length - 1]!;
      running[place] = run;
      const next = steps.next(answer);
      if (next.done) {
        path.pop();
        if (path.length > 0) endRun(run);
      } else if (next.value instanceof Run) {
        const rest = start(next.value);
        if (rest) path.push({ run: next.value, steps: rest });
        else endRun(next.value);
      } else if (next.value instanceof Visit) {
        answer = next.value.call();
      } else {
        suspendAll(path);
        return next.value;
      }
    }
    return undefined;
  } catch (error) {
    endNested(path);
    throw error;
  } finally {
    running.pop();
  }
}

function suspendAll(path: Path): void {
  for (let at = path.length - 1; at >= 0 && !path[at]!.run.isSuspended; at--) {
    path[at]!.run.suspend();
  }
}

/** Ends the nested runs that an error has cut short. */
function endNested(path: Path): void {
  for (const { run } of path.splice(1)) endRun(run);
}
