import type { AnyClass } from "@hookmix/core";
import { macro, type MemberDecorator } from "@hookmix/core/decorators";
import { memoize } from "../traits/memoize.ts";

/**
 * Memoizes the method or getter, as `memoize` does.
 *
 * @example
 * ```ts
 * import { memoized } from "@hookmix/concerns/decorators";
 * import { assertStrictEquals } from "@std/assert";
 *
 * class Report {
 *   @memoized
 *   get rows(): number[] {
 *     return [1, 2];
 *   }
 * }
 * const report = new Report();
 * assertStrictEquals(report.rows, report.rows);
 * ```
 */
export const memoized: MemberDecorator = /* @__PURE__ */ macro(
  (cls: AnyClass, name: string | symbol, where) => memoize(cls, name as never, where),
);
