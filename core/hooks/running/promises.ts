// A hook never changes whether a method returns a promise. These are the rules that see to it.

import { isPromise } from "../../support/values.ts";
import { type Hook, labelOf } from "../planning/hook.ts";
import { markRefusal } from "./refusal.ts";
import type { Run } from "./run.ts";

/** Whether the call reports an error by rejecting, rather than by throwing. */
export function rejects(run: Run): boolean {
  return run.gavePromise || run.plan.promised || run.isAsync(run.body);
}

/** `value` as the method would have given it: in a promise, if the method gives one. */
export function asResult(run: Run, value: unknown): unknown {
  const promised = run.gavePromise ?? rejects(run);
  return promised && !isPromise(value) ? Promise.resolve(value) : value;
}

export function asFailure(run: Run, error: unknown): Promise<never> {
  if (rejects(run)) return Promise.reject(error);
  throw error;
}

/** Refuses a promise from `hook` unless the caller is known to expect one. */
export function checkAwait(run: Run, hook: Hook, pending: Promise<unknown>): void {
  if (run.gavePromise || hook.options.async || run.isAsync(run.body)) return;
  // Nobody will wait for it, and the error below is the one to report.
  pending.catch(() => {});
  const error = new TypeError(
    `Cannot await ${hook.kind} hook ${
      labelOf(hook)
    }: ${run.plan.title} is not an async function; ` +
      "make it one, pass { async: true } if it returns a promise or is an async generator, " +
      "or return no promise",
  );
  throw markRefusal(error, { chain: run.plan.chain, self: run.self });
}
