// The function that a mixin is.

import {
  type AnyClass,
  chainOf,
  type Dynamic,
  isObject,
  setName,
} from "../../../support/reflect.ts";
import type { MixinSpec } from "./order.ts";
import { records } from "./records.ts";
import type { Mixin } from "./types.ts";

/** `mix` is what a call of the mixin does. */
export function createMixin(
  name: string,
  factory: MixinSpec["factory"],
  given: Omit<MixinSpec, "factory">,
  mix: (Base: AnyClass, mixin: Mixin) => unknown,
): Dynamic {
  // `instanceof` is one read of this, which is on the prototype of each layer.
  const mark = Symbol(name);
  let hasUnmarkedLayers = false;
  const definition: MixinSpec = {
    ...given,
    // Only an older copy of core runs this one. It sets no mark, and uses the shared table instead.
    factory(Base) {
      hasUnmarkedLayers = true;
      return factory(Base);
    },
  };
  // Such a copy's `partOf` takes what it can list for options, and would refuse these two.
  Object.defineProperty(definition, "marked", { value: { factory, mark } });
  Object.defineProperty(definition, "fallbacks", { enumerable: false });

  function hasInstance(this: Mixin, value: unknown): boolean {
    if (!isObject(value)) return false;
    if ((value as Record<symbol, unknown>)[mark] === mark) return true;
    return hasUnmarkedLayers && isInTableOfMarks(value, this);
  }
  const self: Dynamic = setName((Base: AnyClass) => mix(Base, self), name);
  self["hookmix.mixin"] = definition;
  // Deno, Node and Bun all ask this what to print.
  self[Symbol.for("nodejs.util.inspect.custom")] = () => name;
  return Object.defineProperty(self, Symbol.hasInstance, { value: hasInstance, enumerable: true });
}

function isInTableOfMarks(object: object, mixin: Mixin): boolean {
  const { marks } = records();
  return chainOf(Object.getPrototypeOf(object)).some((link) => marks.get(link)?.includes(mixin));
}
