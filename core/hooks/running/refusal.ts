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

/** Whether `error` is the refusal of a synchronous run of `chain`, for `self`, to await a hook. */
export function isAwaitRefusal(error: unknown, chain: object, self: unknown): boolean {
  const refusal = read(error, Symbol.for(KEY)) as Refusal | undefined;
  return refusal?.chain === chain && refusal.self === self;
}
