import { type Constructor, type Mixin, mixin } from "@hookmix/core";
import { refuse, show } from "../support/checks.ts";
import { declared } from "../support/dynamic.ts";

/** @internal It is a class so that `compareTo` can be abstract. */
declare abstract class Ordered {
  abstract compareTo(other: never): number;
}

/**
 * What the `Comparable` mixin gives instances. The host defines `compareTo(other)`, which is negative
 * if `this` comes first, zero if they are level, and positive if `other` comes first.
 */
export interface Comparable extends Ordered {
  /** Whether they are level. */
  equals<Other>(this: Compares<Other>, other: Other): boolean;
  /** Whether this comes first. */
  lessThan<Other>(this: Compares<Other>, other: Other): boolean;
  /** Whether this comes first or they are level. */
  atMost<Other>(this: Compares<Other>, other: Other): boolean;
  /** Whether `other` comes first. */
  greaterThan<Other>(this: Compares<Other>, other: Other): boolean;
  /** Whether `other` comes first or they are level. */
  atLeast<Other>(this: Compares<Other>, other: Other): boolean;
  /** Whether this lies from `min` to `max`, both allowed. */
  between<Other>(this: Compares<Other>, min: Other, max: Other): boolean;
  /** This, or the bound that it lies beyond. */
  clamp<Other extends Compares<Other>>(this: Other, min: Other, max: Other): Other;
}

/** @internal Anything that can be compared with an `Other`. */
type Compares<Other> = { compareTo(other: Other): number } & unknown;

function order(a: Compares<unknown>, b: unknown): number {
  const sign = a.compareTo(b);
  if (typeof sign === "number" && !Number.isNaN(sign)) return sign;
  refuse(`compare ${show(a.constructor)}`, `expected a number from compareTo, found ${show(sign)}`);
}

/**
 * A mixin that derives comparisons from the host's `compareTo(other)`. The static `compare` is for
 * `sort`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { Comparable } from "@hookmix/concerns";
 * import { assert } from "@std/assert";
 *
 * class Weight extends mix(Comparable) {
 *   grams = 0;
 *   compareTo(other: Weight) {
 *     return this.grams - other.grams;
 *   }
 * }
 * assert(new Weight().equals(new Weight()));
 * ```
 */
export const Comparable: Mixin<
  Comparable,
  { compare<Other>(a: Compares<Other>, b: Other): number }
> = /* @__PURE__ */ declared(/* @__PURE__ */ mixin(
  "Comparable",
  (Base: Constructor<Compares<unknown>>) =>
    class extends Base {
      static compare(a: Compares<unknown>, b: unknown): number {
        return order(a, b);
      }
      equals(other: unknown): boolean {
        return order(this, other) === 0;
      }
      lessThan(other: unknown): boolean {
        return order(this, other) < 0;
      }
      atMost(other: unknown): boolean {
        return order(this, other) <= 0;
      }
      greaterThan(other: unknown): boolean {
        return order(this, other) > 0;
      }
      atLeast(other: unknown): boolean {
        return order(this, other) >= 0;
      }
      between(min: unknown, max: unknown): boolean {
        return order(this, min) >= 0 && order(this, max) <= 0;
      }
      clamp(min: Compares<unknown>, max: unknown): unknown {
        if (order(min, max) > 0) {
          refuse(`clamp ${show(this.constructor)}`, "min is greater than max; swap them");
        }
        if (order(this, min) < 0) return min;
        if (order(this, max) > 0) return max;
        return this;
      }
    },
  { requires: ["compareTo"] },
));
