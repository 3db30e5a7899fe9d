// Waits for a promise that someone else made, and loses nothing that its maker offers the caller.

import { tagOf } from "../reflect.ts";
import { isPromise, isThenable } from "../values.ts";
import { hasMembers, isLazy, StandIn } from "./members.ts";

type Handler = (value: unknown) => unknown;

/** `source.then(fulfilled, rejected)`, with the members and the class of `source`. */
export function follow(
  source: PromiseLike<unknown>,
  fulfilled: Handler,
  rejected?: Handler,
): Promise<unknown> {
  if (isLazy(source)) return followLazily(source, fulfilled, rejected);
  const outcome = source.then(fulfilled, rejected) as Promise<unknown>;
  return withMembersOf(source, outcome);
}

/** A promise that settles as `outcome` does, with the members and the class of `source`. */
export function withMembersOf(
  source: PromiseLike<unknown>,
  outcome: Promise<unknown>,
): Promise<unknown> {
  if (!hasMembers(source, outcome)) return outcome;
  let isFulfilled = false;
  if (!isLazy(source)) source.then(() => isFulfilled = true, () => {});
  const standIn = new StandIn(source, { outcome: () => outcome, isFulfilled: () => isFulfilled });
  standIn.settleAs(outcome);
  return standIn.promise;
}

/** A promise for a thenable, with its members, and any other value as it is. */
export function asPromise(value: unknown): unknown {
  return isThenable(value) && !isPromise(value) ? followLazily(value, (result) => result) : value;
}

/** The stand-ins for thenables that are no promises. Such a one may run anew for each who asks. */
const queries = /* @__PURE__ */ new WeakSet<object>();

/**
 * Calls `then` when the caller does, or else a microtask later. By then the caller may have set
 * options on the source, or have asked a member for the result, which `then` must not get ahead of.
 * A query waits for the caller however long that takes, since it may still lack its `where`.
 */
function followLazily(
  source: PromiseLike<unknown>,
  fulfilled: Handler,
  rejected?: Handler,
): Promise<unknown> {
  const isQuery = !isPromise(source) || queries.has(source);
  let outcome: Promise<unknown> | undefined;
  let isFulfilled = false;
  let isLeftToMember = false;

  function start(): Promise<unknown> {
    if (outcome) return outcome;
    const promise = isPromise(source) ? source : Promise.resolve(source);
    outcome = promise.then((value) => {
      isFulfilled = true;
      return fulfilled(value);
    }, rejected);
    standIn.settleAs(outcome);
    return outcome;
  }

  function passOn(value: unknown): unknown {
    if (outcome || !isThenable(value)) return value;
    isLeftToMember = true;
    if (isQuery || isSuccessor(value)) return follow(value, fulfilled, rejected);
    return follow(value, startAfter, (error) => {
      start();
      throw error;
    });
  }

  /** Whether `value` is another promise of the source's kind, which carries the call on. */
  function isSuccessor(value: PromiseLike<unknown>): boolean {
    return isLazy(value) && Object.getPrototypeOf(value) === Object.getPrototypeOf(source);
  }

  function startAfter(value: unknown): unknown {
    // A body can be read once, and the caller has asked for this one unread.
    if (tagOf(value) === "Response" && !outcome) Promise.resolve(value).then(fulfilled);
    else start();
    return value;
  }

  const standIn = new StandIn(source, { outcome: start, isFulfilled: () => isFulfilled, passOn });
  if (isQuery) {
    queries.add(standIn.promise);
    // `await` passes over the `then` of a promise whose constructor is `Promise`.
    Object.defineProperty(standIn.promise, "constructor", { value: Object, configurable: true });
  } else {
    Promise.resolve().then(() => {
      if (!isLeftToMember) start();
    });
  }
  return standIn.promise;
}

/**
 * Calls `fulfilled` or `rejected` when `promise` settles. Pass the returned promise on to your
 * caller: it has the same outcome, and any extra members that `promise` has, such as `cancel`. If
 * nobody handles its rejection, the runtime still reports that.
 *
 * @example
 * ```ts
 * import { observe } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: unknown[] = [];
 * const note = (outcome: unknown) => seen.push(outcome);
 * assertEquals(await observe(Promise.resolve(1), note, note), 1);
 * assertEquals(seen, [1]);
 * ```
 */
export function observe(
  promise: Promise<unknown>,
  fulfilled: (value: unknown) => unknown,
  rejected: (error: unknown) => unknown,
): Promise<unknown> {
  function passValue(value: unknown): unknown {
    fulfilled(value);
    return value;
  }
  function passError(error: unknown): never {
    rejected(error);
    throw error;
  }
  if (isLazy(promise)) return followLazily(promise, passValue, passError);
  const next = promise.then(passValue, passError);
  if (!hasMembers(promise, next)) return next;
  next.then(undefined, () => {});
  return promise;
}
