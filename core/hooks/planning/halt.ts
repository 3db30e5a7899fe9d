/** What {@linkcode halt} returns: the order to stop a call with `value`. */
export interface Halt<T = unknown> {
  /** Tells a halt from any other value, also between copies of core. */
  readonly "hookmix.halt": true;
  /** What the call gives instead of running the method. */
  readonly value: T;
}

/**
 * Returned from a before or around hook, stops the call and makes `value` its result. Returned
 * from an error hook, recovers with `value`.
 *
 * @example
 * ```ts
 * import { before, halt } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const account = { locked: true, withdraw: (amount: number) => amount };
 * before(account, "withdraw", (self) => self.locked && halt(0));
 * assertEquals(account.withdraw(50), 0);
 * ```
 */
export function halt<T>(value: T): Halt<T>;
/** Stops a call that returns nothing. */
export function halt(): Halt<undefined>;
export function halt(value?: unknown): Halt {
  return { "hookmix.halt": true, value };
}

export function isHalt(value: unknown): value is Halt {
  return typeof value === "object" && value !== null && "hookmix.halt" in value &&
    Object.hasOwn(value, "hookmix.halt");
}
