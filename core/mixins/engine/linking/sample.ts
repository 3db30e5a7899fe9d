// Runs a factory only to look at what it makes. No class of the user's is beneath it, or is changed.

import { type AnyClass, type Dynamic, type Key, lookUp } from "../../../support/reflect.ts";
import { record } from "../../../support/reversible.ts";
import { withDependencies } from "../model/order.ts";
import { type Layer, records } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { applyMixin, bottomOf, buildLayers, updateFallbacks } from "./layer.ts";

/** What is made of a mixin on a blank base. */
export interface Sample {
  /** Those of the mixin and its dependencies, nearest first. */
  readonly layers: readonly Layer[];
  readonly top: AnyClass;
}

export function buildSample(mixin: Mixin): Sample {
  const Blank: Dynamic = function Blank(): void {};
  records().layers.add(Blank);
  let sample: Sample;
  const undoOtherChanges = record(() => {
    sample = buildLayers(withDependencies(mixin), Blank, buildLeniently);
  });
  undoOtherChanges();
  return sample!;
}

/** A static block may use what only a host's base has. If it throws, it gets a base that has anything. */
function buildLeniently(mixin: Mixin, Base: AnyClass): Layer[] {
  try {
    return applyMixin(mixin, Base);
  } catch {
    const layers = applyMixin(mixin, lenientBase(Base));
    const layer = layers.at(-1)!;
    Object.setPrototypeOf(bottomOf(layer), Base);
    Object.setPrototypeOf(bottomOf(layer).prototype, Base.prototype);
    [...layers].reverse().forEach(updateFallbacks);
    return layers;
  }
}

function lenientBase(Base: AnyClass): AnyClass {
  const Lenient: Dynamic = Object.setPrototypeOf(function (): void {}, Base);
  Lenient.prototype = new Proxy(Object.create(Base.prototype), {
    getOwnPropertyDescriptor: methodIfMissing,
  });
  const proxy = new Proxy(Lenient, {
    get: readLeniently,
    getOwnPropertyDescriptor: methodIfMissing,
  });
  records().layers.add(proxy);
  return proxy;
}

/** So that a hook finds any method. */
function methodIfMissing(holder: object, key: Key): PropertyDescriptor | undefined {
  if (lookUp(holder, key)) return Reflect.getOwnPropertyDescriptor(holder, key);
  return { value: () => {}, writable: true, configurable: true };
}

function readLeniently(cls: object, key: Key, receiver: object): unknown {
  const found = Reflect.get(cls, key, receiver);
  if (typeof key === "symbol") return found;
  if (typeof found !== "function") return found ?? createPlaceholder();
  return new Proxy(found, {
    apply(macro, self, args) {
      try {
        return Reflect.apply(macro, self, args);
      } catch {
        return createPlaceholder();
      }
    },
  });
}

/** A value that can be called, read, spread and printed. */
function createPlaceholder(): object {
  const placeholder: object = new Proxy(() => placeholder, {
    get(_fn, key) {
      if (key === Symbol.iterator) return () => [].values();
      if (key === Symbol.toPrimitive) return () => "";
      return typeof key === "symbol" ? undefined : placeholder;
    },
  });
  return placeholder;
}
