// Marks the error for a promise that a run could not await. So the caller of a chain can tell its own
// run's refusal from one that only passes through.

import { read } from "../../support/reflect.ts";

/** Copies of core read one another's marks, so the key and the fields keep their names. */
const KEY = "hookmix.refusal";

interface Refusal {
  readonly chain: object | undefined;
  readonly self: unknown;
}

export function markRefusal(error: TypeError, refusal: Refusal): TypeError {
  return Object.defineProperty(error, Symbol.for(KEY), { value: refusal });
}

/**
 * Whether `error` was thrown because a hook of `chain` returned a promise during a synchronous run
 * for `self`. An error from another chain or object gives `false`.
 *
 * @example
 * ```ts
 * import { HookChain } from "@hookmix/core";
 * import { isAwaitRefusal } from "@hookmix/core/authoring";
 * import { assert, assertThrows } from "@std/assert";
 *
 * const chain = new HookChain<object>("save");
 * chain.add("before", async () => {});
 * const record = {};
 * const error = assertThrows(() => chain.run(record, () => {}));
 * assert(isAwaitRefusal(error, chain, record));
 * ```
 */
export function isAwaitRefusal(error: unknown, chain: object, self: unknown): boolean {
  const refusal = read(error, Symbol.for(KEY)) as Refusal | undefined;
  return refusal?.chain === chain && refusal.self === self;
}
