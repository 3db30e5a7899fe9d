// What a mixin is made of, and Ruby's rule for the order of several.

import { type AnyClass, isObject } from "../../../support/reflect.ts";
import type { Mixin, MixinOptions } from "./types.ts";

export const CALLBACKS = [
  "included",
  "prepended",
  "extended",
  "excluded",
  "inherited",
  "finalized",
  "methodAdded",
  "methodRemoved",
] as const;

/** What every copy of core may rely on in a mixin. */
export interface MixinSpec extends MixinOptions<never> {
  readonly factory: (Base: AnyClass) => AnyClass;
  /** All dependencies, direct or not, in lookup order. */
  readonly dependencies: readonly Mixin[];
  readonly [INTERNAL]?: InternalOptions;
  /** Set if this is no user's mixin, but stands for classes of that one which lie beneath a nested mixin. */
  readonly pieceOf?: Mixin;
  /** The factory for callers that put `mark` on its prototype. Not every copy of core gives one. */
  readonly marked?: { readonly factory: MixinSpec["factory"]; readonly mark: symbol };
}

/**
 * Whether `value` is a mixin, made by any copy of core. `typeof` can't tell, since a mixin is a
 * function, as a class is.
 *
 * @example
 * ```ts
 * import { ancestors, isMixin, mix, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Cached = mixin("Cached", (Base) => class extends Base {});
 * class Index extends mix(Map, Cached) {}
 * assertEquals(ancestors(Index).filter(isMixin), [Cached]);
 * ```
 */
export function isMixin(value: unknown): value is Mixin {
  return isObject(value) && Object.hasOwn(value, "hookmix.mixin");
}

export function specOf(mixin: Mixin): MixinSpec {
  return mixin["hookmix.mixin"] as MixinSpec;
}

/** Options that only our own packages give a mixin, under a symbol. */
export interface InternalOptions {
  /** Whether the mixins that its factory applies are part of its own layer. */
  readonly isOneLayer?: boolean;
  /** Whether a second layer above one of its own, as `prepend` makes, leaves all members to that one. */
  readonly givesWayToItself?: boolean;
  /** More keys that give way as `fallbacks` do, in the class that one run of the factory has made. */
  fallbacksOf?(cls: AnyClass): readonly (string | symbol)[];
  /** Runs when another mixin is defined with this one in its `includes`. */
  includedBy?(name: string): void;
  /** Runs when a static member is read that a host lacks, until its first `new`. */
  staticMissed?(cls: AnyClass, key: string): void;
}

export const INTERNAL: unique symbol = /* @__PURE__ */ Symbol.for("hookmix.internal.1");

export function withDependencies(mixin: Mixin): Mixin[] {
  return [mixin, ...specOf(mixin).dependencies];
}

/** What a host has apart from the list that is growing. */
export interface Surroundings {
  /** These are passed over, even where the list has them too. */
  readonly prepended?: readonly Mixin[];
  /** Such a mixin is not added. Where the list has it too, that one counts. */
  readonly inherits?: (mixin: Mixin) => boolean;
}

/** The lookup order after including each of `mixins` in a class that has none, nearest first. */
export function orderOf(mixins: readonly Mixin[], surroundings?: Surroundings): Mixin[] {
  const order: Mixin[] = [];
  for (const mixin of mixins) weave(order, withDependencies(mixin), surroundings);
  return order;
}

/**
 * Ruby's rule for adding a mixin's `chain` to `order`, both nearest first. What `order` has stays where it
 * is, and what follows it in the chain goes behind it.
 */
export function weave<Other>(
  order: (Mixin | Other)[],
  chain: readonly Mixin[],
  { prepended = [], inherits }: Surroundings = {},
): void {
  let cursor = 0;
  for (const mixin of chain) {
    if (prepended.includes(mixin)) continue;
    const index = order.indexOf(mixin);
    if (index >= 0) {
      cursor = Math.max(cursor, index + 1);
    } else if (!inherits?.(mixin)) {
      order.splice(cursor, 0, mixin);
      cursor++;
    }
  }
}
