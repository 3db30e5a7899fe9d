// Runs a mixin's factory, and reads the classes that it made.

import { expected, refuse } from "../../support/messages.ts";
import { type AnyClass, isClass, lookUp, memberKeys, setName } from "../../support/reflect.ts";
import { definitionOf } from "../model/order.ts";
import {
  type Fallback,
  type Layer,
  type Link,
  type Members,
  records,
  type Side,
} from "../model/records.ts";
import type { Mixin } from "../model/types.ts";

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

/** Runs the factory on `Base`. Stack traces show the mixin's name for a class that has none. */
export function buildLayer(mixin: Mixin, Base: AnyClass): Layer {
  const layer = buildNamelessLayer(mixin, Base);
  for (const cls of layer.classes) {
    if (!cls.name) setName(cls, mixin.name);
  }
  return layer;
}

/** The same without the naming, which is slow, for a layer whose name nothing would show. */
export function buildNamelessLayer(mixin: Mixin, Base: AnyClass): Layer {
  const { layers } = records();
  const top = runFactory(mixin, Base);
  const classes = classesBetween(top, Base);
  if (!classes.length || layers.has(top)) {
    refuse(`apply ${mixin.name}`, expected("its factory to return a new subclass of Base", top));
  }
  for (const cls of classes) layers.add(cls);
  markAs(top.prototype, mixin);
  const fallbacks = fallbacksIn(classes, mixin);
  const layer = { mixin, classes, fallbacks, ...linkOf(top, classes.at(-1)) };
  giveWay(layer);
  return layer;
}

function runFactory(mixin: Mixin, Base: AnyClass): AnyClass {
  const all = records();
  const definition = definitionOf(mixin);
  const { factory } = definition.marked ?? definition;
  const outer = all.building;
  all.building = Base;
  try {
    return factory(Base);
  } finally {
    all.building = outer;
  }
}

/** `top` and its superclasses above `Base`, or none if it does not descend from `Base`. */
export function classesBetween(top: unknown, Base: AnyClass): AnyClass[] {
  const classes = [];
  for (let link = top; link !== Base; link = Object.getPrototypeOf(link)) {
    if (!isClass(link)) return [];
    classes.push(link);
  }
  return classes;
}

function fallbacksIn(classes: readonly AnyClass[], mixin: Mixin): Fallback[] {
  const fallbacks: Fallback[] = [];
  for (const key of definitionOf(mixin).fallbacks ?? []) {
    for (const holder of classes.flatMap((cls) => [cls, cls.prototype])) {
      const member = Object.getOwnPropertyDescriptor(holder, key);
      if (member) fallbacks.push([holder, key, member]);
    }
  }
  return fallbacks;
}

/** Makes what inherits from `prototype` an `instanceof` the mixin. */
export function markAs(prototype: object, mixin: Mixin): void {
  const mark = definitionOf(mixin).marked?.mark;
  if (mark) Object.defineProperty(prototype, mark, { value: mark, configurable: true });
  else records().marks.set(prototype, [mixin]);
}

/** Shows just those of the layer's fallbacks that hide nothing. */
export function giveWay(layer: Layer): void {
  for (const [holder, key, member] of layer.fallbacks ?? []) {
    if (lookUp(Object.getPrototypeOf(holder), key)) Reflect.deleteProperty(holder, key);
    else if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, member);
  }
}

/** Stacks a layer for each mixin on `Base`. Both lists are nearest first. */
export function buildLayers(
  mixins: readonly Mixin[],
  Base: AnyClass,
): { layers: Layer[]; top: AnyClass } {
  const layers: Layer[] = [];
  let top = Base;
  for (const mixin of [...mixins].reverse()) {
    const layer = buildLayer(mixin, top);
    layers.unshift(layer);
    top = topOf(layer);
  }
  return { layers, top };
}

/** All that the layer itself defines, with the mark that {@linkcode markAs} has set. */
export function layerProperties(layer: Layer, side: Side): Members {
  const properties: Members = new Map();
  for (const cls of [...layer.classes].reverse()) {
    const holder = side === "static" ? cls : cls.prototype;
    for (const key of memberKeys(holder)) {
      properties.set(key, Object.getOwnPropertyDescriptor(holder, key)!);
    }
  }
  return properties;
}

/** The members that the layer itself defines. */
export function layerMembers(layer: Layer, side: Side): Members {
  const members = layerProperties(layer, side);
  for (const [key, { value }] of members) {
    // Whichever copy of core set it, a mark is a symbol that has itself as its value.
    const isMark = typeof key === "symbol" && value === key;
    if (isMark) members.delete(key);
  }
  return members;
}
