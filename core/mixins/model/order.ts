// What a mixin is made of, and Ruby's rule for the order of several.

import { type AnyClass, isObject } from "../../support/reflect.ts";
import type { Mixin, MixinOptions } from "./types.ts";

/** What every copy of core may rely on in a mixin. */
export interface Definition extends MixinOptions<never> {
  readonly factory: (Base: AnyClass) => AnyClass;
  /** All dependencies, direct or not, in lookup order. */
  readonly dependencies: readonly Mixin[];
  /** The factory for callers that put `mark` on its prototype. Not every copy of core gives one. */
  readonly marked?: { readonly factory: Definition["factory"]; readonly mark: symbol };
}

export function isMixin(value: unknown): value is Mixin {
  return isObject(value) && Object.hasOwn(value, "hookmix.mixin");
}

export function definitionOf(mixin: Mixin): Definition {
  return mixin["hookmix.mixin"] as Definition;
}

export function withDependencies(mixin: Mixin): Mixin[] {
  return [mixin, ...definitionOf(mixin).dependencies];
}

/**
 * The lookup order after including each of `mixins` in `list`, nearest first. What the list has stays
 * where it is and moves the cursor; what is `elsewhere` is left out.
 */
export function orderAfter(
  list: readonly (Mixin | undefined)[],
  mixins: readonly Mixin[],
  elsewhere: (mixin: Mixin) => boolean,
): Mixin[] {
  const order = [...list];
  for (const named of mixins) {
    let cursor = 0;
    for (const mixin of withDependencies(named)) {
      const index = order.indexOf(mixin);
      if (index >= cursor) cursor = index + 1;
      if (index < 0 && !elsewhere(mixin)) order.splice(cursor++, 0, mixin);
    }
  }
  return order as Mixin[];
}
