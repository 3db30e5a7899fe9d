// The general path, which defines what a call does. A fast path must leave into it, or agree with
// it, at every point where something unusual happens.

import { refuse } from "../../support/messages.ts";
import type { Fn } from "../../support/reflect.ts";
import { adopt, isPromise } from "../../support/values.ts";
import { isHalt } from "../planning/halt.ts";
import type { Hook } from "../planning/hook.ts";
import type { Plan } from "../planning/plan.ts";

/** What a wrapper needs to know of the place it stands in. */
export interface Place {
  current: Fn;
  /** Whether the method beneath the hooks is, right now, an `async` function. */
  readonly isAsync: () => boolean;
}

/** The state of one call. Nothing is shared, so calls may recurse and overlap. */
export interface Run {
  readonly plan: Plan;
  readonly self: unknown;
  /** The arguments as hooks see them. The body gets a list of its own. */
  readonly args: unknown[];
  readonly body: Fn;
  /** Whether the method is an `async` function. Most calls never ask. */
  readonly isAsync: (body: Fn) => boolean;
  halted: boolean;
  /** Whether the body gave a promise; undefined until it has returned. */
  gavePromise: boolean | undefined;
}

export function createRun(
  plan: Plan,
  self: unknown,
  args: unknown[],
  body: Fn,
  isAsync: Run["isAsync"],
): Run {
  return { plan, self, args, body, isAsync, halted: false, gavePromise: undefined };
}

/** What is left to do of a call, given what a fast path holds. It gives the caller's result. */
export type Step = (run: Run, value: never, more: never) => unknown;

export function finish(run: Run, step: Step, value?: unknown, more?: unknown): unknown {
  try {
    return step(run, value as never, more as never);
  } catch (error) {
    return fail(run, error);
  }
}

/** One whole call. */
export function runAll(
  plan: Plan,
  self: unknown,
  given: unknown[],
  body: Fn,
  isAsync: Run["isAsync"],
): unknown {
  const run = createRun(plan, self, list.apply(undefined, given), body, isAsync);
  try {
    return leave(run, enter(run, 0, given, run.args));
  } catch (error) {
    return fail(run, error);
  }
}

/** Runs the before and around hooks from `index` on with `args`, then the body with `given`. */
export function enter(run: Run, index: number, given: unknown[], args: unknown[]): unknown {
  const { plan: { front, method }, self } = run;
  const call = { method, args };
  for (; index < front.length; index++) {
    const { kind, run: hook } = front[index]!;
    if (kind === "around") return surround(run, index, given, call);
    const value = hook(self, call);
    if (interrupts(value)) return resume(run, index, given, args, value);
  }
  const result = run.body.apply(self, given);
  run.gavePromise = isPromise(result);
  return result;
}

// Copies an array without `slice` or its iterator, which may themselves be hooked.
export function list(...items: unknown[]): unknown[] {
  return items;
}

/** Whether the value of a before hook calls for {@linkcode resume}. */
export function interrupts(value: unknown): boolean {
  return isPromise(value) || isHalt(value);
}

/** Goes on after the before hook at `index` returned a halt or a promise. */
export function resume(
  run: Run,
  index: number,
  given: unknown[],
  args: unknown[],
  value: unknown,
): unknown {
  if (!isPromise(value)) return unwrap(run, value);
  checkAwait(run, run.plan.front[index]!, value);
  return value.then((settled) =>
    isHalt(settled) ? unwrap(run, settled) : enter(run, index + 1, given, args)
  );
}

function surround(run: Run, index: number, given: unknown[], call: { args: unknown[] }): unknown {
  const hook = run.plan.front[index]!.run;
  const { args } = call;
  let inner: unknown;
  const value = hook(run.self, (...others: unknown[]) => {
    run.halted = false;
    try {
      return inner = asResult(
        run,
        others.length
          ? enter(run, index + 1, others, list.apply(undefined, others))
          : enter(run, index + 1, given, args),
      );
    } catch (error) {
      return inner = asFailure(run, error);
    }
  }, call);
  return value === inner ? value : close(run, index, value);
}

/** Takes in a value that the around hook at `index` did not get from `proceed`. */
export function close(run: Run, index: number, value: unknown): unknown {
  const hook = run.plan.front[index]!;
  if (hook.options.async) value = adopt(value);
  if (!isPromise(value)) return unwrap(run, value);
  if (run.gavePromise === false) checkAwait(run, hook, value);
  return value.then((settled) => unwrap(run, settled));
}

function unwrap(run: Run, value: unknown): unknown {
  if (!isHalt(value)) return value;
  run.halted = true;
  return value.value;
}

/** Runs the after hooks, once `result` has settled, and gives the caller's result. */
export function leave(run: Run, result: unknown): unknown {
  const { afters, errors } = run.plan;
  if (!isPromise(result)) return asResult(run, follow(run, result, 0, false));
  return afters.length || errors.length ? later(run, result, 0) : result;
}

function follow(run: Run, result: unknown, index: number, waiting: boolean): unknown {
  const { afters, method } = run.plan;
  const call = { method, args: run.args, result };
  for (; index < afters.length && !run.halted; index++) {
    const hook = afters[index]!.run;
    const value = hook(run.self, call);
    if (isPromise(value)) return pause(run, index, result, value, waiting);
  }
  return result;
}

/** Goes on after the after hook at `index` returned a promise. */
export function pause(
  run: Run,
  index: number,
  result: unknown,
  pending: Promise<unknown>,
  waiting: boolean,
): unknown {
  if (!waiting) checkAwait(run, run.plan.afters[index]!, pending);
  return later(run, pending.then(() => result), index + 1);
}

// Each `later` recovers from its own step alone, so that error hooks see an error once.
function later(run: Run, pending: Promise<unknown>, index: number): Promise<unknown> {
  return pending.then((result) => {
    try {
      return follow(run, result, index, true);
    } catch (error) {
      return recover(run, error, 0, true);
    }
  }, (error) => recover(run, error, 0, true));
}

/** Shows a synchronous error to the error hooks, then throws, rejects or recovers. */
export function fail(run: Run, error: unknown): unknown {
  try {
    const value = recover(run, error, 0, false);
    return rejects(run) ? Promise.resolve(value) : value;
  } catch (unrecovered) {
    return asFailure(run, unrecovered);
  }
}

function recover(run: Run, error: unknown, index: number, waiting: boolean): unknown {
  const { errors, method } = run.plan;
  for (; index < errors.length; index++) {
    const hook = errors[index]!.run;
    const value = hook(run.self, { method, args: run.args, error });
    if (isHalt(value)) return value.value;
    if (isPromise(value)) {
      if (!waiting) checkAwait(run, errors[index]!, value);
      return value.then((settled) =>
        isHalt(settled) ? settled.value : recover(run, error, index + 1, true)
      );
    }
  }
  throw error;
}

export function asResult(run: Run, value: unknown): unknown {
  const promised = run.gavePromise ?? rejects(run);
  return promised && !isPromise(value) ? Promise.resolve(value) : value;
}

export function asFailure(run: Run, error: unknown): Promise<never> {
  if (rejects(run)) return Promise.reject(error);
  throw error;
}

function rejects(run: Run): boolean {
  return run.gavePromise || run.plan.promised || run.isAsync(run.body);
}

function checkAwait(run: Run, hook: Hook, pending: Promise<unknown>): void {
  if (run.gavePromise || hook.options.async || run.isAsync(run.body)) return;
  // Nobody will wait for it, and the error below is the one to report.
  pending.catch(() => {});
  refuse(
    `await ${hook.kind} hook ${hook.name}`,
    `${run.plan.title} is not an async function; make it one, pass { async: true } if it ` +
      "returns a promise, or return no promise",
  );
}
