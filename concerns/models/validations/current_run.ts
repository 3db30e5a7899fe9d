// `record.addError` and `record.errors` are not told which run is asking, so this file guesses. While a
// run's code is on the stack, or only one is waiting, the guess is right. `validation.addError` needs
// none of this.

import { warnOnce } from "@hookmix/core/authoring";
import { show } from "../../support/checks.ts";
import type { Entry } from "./entries.ts";
import { type Run, waitingRuns } from "./run.ts";

/** The runs whose code is on the stack, innermost last. */
export const running: Run[] = [];

function runOnStack(self: object): Run | undefined {
  for (let at = running.length - 1; at >= 0; at--) {
    for (let run: Run | undefined = running[at]; run; run = run.parent) {
      if (run.self === self && !run.ended) return run;
    }
  }
  return undefined;
}

/** The run whose errors so far the record should show, if one is under way. */
export function runToShow(self: object): Run | undefined {
  return runOnStack(self) ?? waitingRuns(self).find((run) => !run.superseded);
}

/** An error that was added while several runs were waiting. */
interface UnclaimedError {
  readonly entry: Entry;
  readonly runs: readonly Run[];
  /** Whether a check that ended right after adding it would be heard of now. */
  isClaimable: boolean;
}

const unclaimed = /* @__PURE__ */ new Set<UnclaimedError>();

/** Gives the error to the run that it seems to belong to. It gives false if none is under way. */
export function addToRun(self: object, entry: Entry): boolean {
  const onStack = runOnStack(self);
  const runs = onStack ? [onStack] : waitingRuns(self);
  if (runs.length === 1) runs[0]!.entries.push(entry);
  if (runs.length > 1) {
    warnOfGuess(self.constructor ?? self);
    holdUntilClaimed({ entry, runs, isClaimable: false });
  }
  return runs.length > 0;
}

function warnOfGuess(cls: object): void {
  warnOnce(
    cls,
    "addError",
    `addError of ${
      show(cls)
    } was called while several validations of one record were waiting, so ` +
      "the error may count for the wrong one; use validation.addError, from the check's second argument",
  );
}

// Nothing tells which run's check has resumed. But if that check now ends, its run hears so right after
// the first microtask queued here, and claims the error. Otherwise the error counts for them all.
function holdUntilClaimed(added: UnclaimedError): void {
  unclaimed.add(added);
  Promise.resolve().then(() => {
    added.isClaimable = true;
  }).then(() => {
    if (!unclaimed.delete(added)) return;
    for (const run of added.runs) {
      if (!run.ended) run.entries.push(added.entry);
    }
  });
}

/** Takes the errors of the check that has just ended. */
export function claimErrors(run: Run): void {
  for (const each of unclaimed) {
    if (!each.isClaimable || !each.runs.includes(run)) continue;
    unclaimed.delete(each);
    run.entries.push(each.entry);
  }
}

/** Ends the run. What is still unclaimed counts for it. */
export function endRun(run: Run): void {
  if (unclaimed.size > 0) {
    for (const { entry, runs } of unclaimed) {
      if (runs.includes(run)) run.entries.push(entry);
    }
  }
  run.end();
}
