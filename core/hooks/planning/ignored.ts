// Values from hooks that the engine ignores, though they were surely meant to have an effect. Acting
// on them would break programs that work.

import { isThenable } from "../../support/values.ts";
import { warnOnce } from "../../support/warn.ts";
import { isHalt } from "./halt.ts";
import { type Hook, labelOf } from "./hook.ts";

/** A call, as far as it has come. */
export interface CallParts {
  readonly args: readonly unknown[];
  readonly result?: unknown;
  readonly error?: unknown;
}

/** Warns if the `value` that a hook of `title` gave, and that is being ignored, is such a one. */
export function noteIgnored(
  title: string,
  hook: Hook,
  self: unknown,
  { args, result, error }: CallParts,
  value: unknown,
): void {
  const { kind, options } = hook;
  // Copies of a hook share its options.
  const warn = (topic: string, text: string): void =>
    warnOnce(options, topic, `the ${kind} hook ${labelOf(hook)} of ${title} returned ${text}`);
  if (typeof value !== "object" || value === self || value === result || value === error) return;
  if (isHalt(value) && kind === "after") {
    warn(
      "halt",
      "halt(), which is ignored there; throw, or use an around hook to change the result",
    );
  } else if (isThenable(value) && !args.includes(value)) {
    warn(
      "thenable",
      "a thenable that is no promise, such as a lazy query, and nothing ran it; " +
        "pass { async: true } to await it, or return nothing if it runs by itself",
    );
  }
}
