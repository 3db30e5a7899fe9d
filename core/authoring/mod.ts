/**
 * What authors of concerns and adapters share with core: its errors, and its ways to recognize
 * values, to keep work for a class, to keep a place in the order, and to get beneath all hooks.
 *
 * @example
 * ```ts
 * import { isBuiltIn, refuse } from "@hookmix/core/authoring";
 * import { assertThrows } from "@std/assert";
 *
 * function expires(at: unknown): Date {
 *   return isBuiltIn(at, "Date") ? at : refuse("set an expiry", "it is no date; give a Date");
 * }
 * assertThrows(() => expires("soon"), TypeError, "Cannot set an expiry");
 * ```
 *
 * @module
 */

export { isAwaitRefusal } from "../hooks/running/refusal.ts";
export { refuse } from "../support/messages.ts";
export { placeNow, reservePlace } from "../support/places.ts";
export { observe } from "../support/promises/follow.ts";
export { isClass } from "../support/reflect.ts";
export { isBuiltIn, isPromise } from "../support/values.ts";
export { warnOnce } from "../support/warn.ts";
export { accessTo } from "./access.ts";
export { perClass } from "./per_class.ts";
export { wrapBody } from "./wrap_body.ts";
