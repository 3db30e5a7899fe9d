// Recognizes promises and built-in values. `instanceof` alone can't: a value may come from another
// realm, and the global `Promise` may have been replaced.

import { type Dynamic, isObject, tagOf } from "./reflect.ts";

/**
 * Whether `value` is a promise, also one from another realm or library. For a lazy thenable, such
 * as a query builder, it is `false`.
 *
 * @example
 * ```ts
 * import { isPromise } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([isPromise(Promise.resolve()), isPromise({ then() {} })], [true, false]);
 * ```
 */
export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === "object" && (value instanceof Promise || isForeignPromise(value));
}

// Some lazy thenables call themselves "Promise" too, but have no class that makes promises.
function isForeignPromise(value: Dynamic): boolean {
  return tagOf(value) === "Promise" && Boolean(value.constructor?.resolve);
}

/** It asks with `in` first, since some proxies answer or refuse every read. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && "then" in value && typeof value.then === "function";
}

/** A promise for a thenable, and any other value as it is. */
export function adopt(value: unknown): unknown {
  return typeof (value as Dynamic)?.then === "function" ? Promise.resolve(value) : value;
}

/** A hint only, because a compiler may have turned an `async` function into a plain one. */
export function isAsyncFunction(value: unknown): boolean {
  return tagOf(value) === "AsyncFunction";
}

/** @internal The built-in values that {@linkcode isBuiltIn} knows. */
export interface BuiltIns {
  /** A date, valid or not. */
  Date: Date;
  /** A regular expression. */
  RegExp: RegExp;
  /** A map. */
  Map: Map<unknown, unknown>;
  /** A set. */
  Set: Set<unknown>;
  /** An error. */
  Error: Error;
  /** An `async` function that no compiler has turned into a plain one. */
  AsyncFunction: (...args: never) => Promise<unknown>;
  /** A URL. */
  URL: { readonly href: string };
}

/**
 * Whether `value` is that kind of built-in value. Unlike `instanceof`, it also knows values from
 * another realm, such as an iframe or `node:vm`.
 *
 * @example
 * ```ts
 * import { isBuiltIn } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([isBuiltIn(new Date(), "Date"), isBuiltIn("2026-03-01", "Date")], [true, false]);
 * ```
 */
export function isBuiltIn<Kind extends keyof BuiltIns>(
  value: unknown,
  kind: Kind,
): value is BuiltIns[Kind] {
  if (!isObject(value)) return false;
  if (Object.prototype.toString.call(value) === `[object ${kind}]`) return true;
  // A subclass may have a tag of its own.
  return kind in globalThis && value instanceof (globalThis as Dynamic)[kind];
}
