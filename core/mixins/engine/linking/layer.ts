// Runs a mixin's factory, and reads the classes that it made.

import { readBeneath } from "../../../hooks/wrapping/own_member.ts";
import { createHandle } from "../../../support/handle.ts";
import { expected, refuse } from "../../../support/messages.ts";
import { type AnyClass, lookUp, memberKeys, setName } from "../../../support/reflect.ts";
import { INTERNAL, specOf } from "../model/order.ts";
import {
  type Fallback,
  type Layer,
  type Link,
  type Members,
  records,
  type Side,
} from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { classesBetween, type FactoryResult, runFactory } from "./factory.ts";
import { splitIntoLayers, subclassOf } from "./splitting.ts";

export function linkOf(top: AnyClass, bottom: AnyClass = top): Link {
  return {
    statics: { top, ends: [bottom] },
    protos: { top: top.prototype, ends: [bottom.prototype] },
  };
}

/** The class that the layer's factory returned. */
export function topOf(layer: Layer): AnyClass {
  return layer.classes[0]!;
}

/** The class of the layer that extends the factory's `Base`. */
export function bottomOf(layer: Layer): AnyClass {
  return layer.classes.at(-1)!;
}

/**
 * Runs the factory on `Base`. It gives the mixin's layer, and then those that the factory has put beneath it.
 * Stack traces show the mixin's name for a class that has none.
 */
export function applyMixin(mixin: Mixin, Base: AnyClass): Layer[] {
  const layers = applyNameless(mixin, Base, "chain");
  for (const layer of layers) {
    for (const cls of layer.classes) {
      if (!cls.name) setName(cls, layer.mixin.name);
    }
  }
  return layers;
}

/** The same without the naming, which is slow, for layers whose names nothing would show. */
export function applyNameless(mixin: Mixin, Base: AnyClass, use: "chain" | "extension"): Layer[] {
  const known = records().layers;
  const isReused = ({ made, nestedCalls }: FactoryResult): boolean =>
    made !== Base && known.has(made as object) && !nestedCalls.some((call) => call.top === made);
  let run = runFactory(mixin, Base, use);
  // A factory may keep its class for each base, and each host needs its own.
  if (isReused(run)) run = runFactory(mixin, subclassOf(Base), use);
  const { made, nestedCalls: calls, otherSteps } = run;
  const [top] = made === Base ? [Base] : classesBetween(made, Base);
  if (!top || isReused(run)) {
    refuse(`apply ${mixin.name}`, expected("its factory to return a new subclass of Base", made));
  }
  const layers = splitIntoLayers(mixin, { top, Base, calls }, (owner, classes, nested) => {
    for (const cls of classes) known.add(cls);
    const fallbacks = fallbacksIn(classes, mixin, Base);
    if (owner === mixin) markAs(classes[0]!.prototype, mixin);
    const layer = {
      mixin: owner,
      classes,
      nested,
      fallbacks,
      ...linkOf(classes[0]!, classes.at(-1)),
    };
    updateFallbacks(layer);
    return layer;
  });
  for (const step of otherSteps) {
    createHandle(() => {
      layers[0]!.isSpent = true;
      step();
    });
  }
  return layers;
}

function fallbacksIn(classes: readonly AnyClass[], mixin: Mixin, Base: AnyClass): Fallback[] {
  const { fallbacks: listed = [], [INTERNAL]: internal } = specOf(mixin);
  const named = [...listed, ...internal?.fallbacksOf?.(classes[0]!) ?? []];
  const isRepeated = internal?.givesWayToItself && Base.prototype instanceof mixin;
  const fallbacks: Fallback[] = [];
  for (const holder of classes.flatMap((cls) => [cls, cls.prototype])) {
    for (const key of isRepeated ? memberKeys(holder) : named) {
      const member = Object.getOwnPropertyDescriptor(holder, key);
      if (member) fallbacks.push([holder, key, member]);
    }
  }
  return fallbacks;
}

/** Makes what inherits from `prototype` an `instanceof` the mixin. */
export function markAs(prototype: object, mixin: Mixin): void {
  const mark = specOf(mixin).marked?.mark;
  if (mark) Object.defineProperty(prototype, mark, { value: mark, configurable: true });
  else records().marks.set(prototype, [mixin]);
}

/** Shows just those of the layer's fallbacks that hide nothing. */
export function updateFallbacks(layer: Layer): void {
  for (const [holder, key, member] of layer.fallbacks ?? []) {
    if (lookUp(Object.getPrototypeOf(holder), key)) Reflect.deleteProperty(holder, key);
    else if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, member);
  }
}

/** Stacks a layer for each mixin on `Base`. Both lists are nearest first. */
export function buildLayers(
  mixins: readonly Mixin[],
  Base: AnyClass,
  build: typeof applyMixin = applyMixin,
): { layers: Layer[]; top: AnyClass } {
  const layers: Layer[] = [];
  let top = Base;
  for (const mixin of [...mixins].reverse()) {
    // The factory of a farther one may have applied it.
    if (layers.some((layer) => layer.mixin === mixin)) continue;
    layers.unshift(...build(mixin, top));
    top = topOf(layers[0]!);
  }
  return { layers, top };
}

/** All that is on the layer's classes, with hooks and the mark that {@linkcode markAs} has set. */
export function layerProperties(layer: Layer, side: Side): Members {
  return readEach(layer, side, Object.getOwnPropertyDescriptor);
}

/** The members that the layer itself defines. A hook on an inherited one defines none. */
export function layerMembers(layer: Layer, side: Side): Members {
  const members = readEach(layer, side, readBeneath);
  for (const [key, { value }] of members) {
    // Whichever copy of core set it, a mark is a symbol that has itself as its value.
    const isMark = typeof key === "symbol" && value === key;
    if (isMark) members.delete(key);
  }
  return members;
}

function readEach(layer: Layer, side: Side, read: typeof readBeneath): Members {
  const members: Members = new Map();
  for (const cls of [...layer.classes].reverse()) {
    const holder = side === "static" ? cls : cls.prototype;
    for (const key of memberKeys(holder)) {
      const member = read(holder, key);
      if (member) members.set(key, member);
    }
  }
  return members;
}
