/**
 * Rules, callbacks and memoizing as decorators, both standard ones and those of
 * `experimentalDecorators`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { Validations } from "@hookmix/concerns";
 * import { validates } from "@hookmix/concerns/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(Validations) {
 *   @validates({ presence: true })
 *   name = "";
 * }
 * assertEquals(new User().isValid(), false);
 * ```
 *
 * @module
 */

export { memoized } from "./memoized.ts";
export { on } from "./on.ts";
export { validates } from "./validates.ts";
