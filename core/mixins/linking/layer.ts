// Runs a mixin's factory, and reads the classes that it made.

import { expected, refuse } from "../../support/messages.ts";
import { type AnyClass, isClass, lookUp, memberKeys, setName } from "../../support/reflect.ts";
import { definitionOf } from "../model/order.ts";
import { type Layer, type Link, type Members, records, type Side } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";

export function linkOf(top: AnyClass, bottom: AnyClass = top): Link {
  return {
    statics: { top, ends: [bottom] },
    protos: { top: top.prototype, ends: [bottom.prototype] },
  };
}

export function buildLayer(mixin: Mixin, Base: AnyClass, nameless?: boolean): Layer {
  const all = records();
  const definition = definitionOf(mixin);
  const { factory } = definition.marked ?? definition;
  const outer = all.building;
  let top: AnyClass;
  try {
    top = factory(all.building = Base);
  } finally {
    all.building = outer;
  }
  const classes: AnyClass[] = [];
  let link: unknown = top;
  for (; isClass(link) && link !== Base; link = Object.getPrototypeOf(link)) classes.push(link);
  if (link !== Base || !classes.length || all.layers.has(top)) {
    refuse(`apply ${mixin.name}`, expected("its factory to return a new subclass of Base", top));
  }
  const fallbacks: [object, string | symbol, PropertyDescriptor][] = [];
  for (const cls of classes) {
    all.layers.add(cls);
    if (!nameless && !cls.name) setName(cls, mixin.name);
    for (const key of definition.fallbacks ?? []) {
      for (const holder of [cls, cls.prototype]) {
        const member = Object.getOwnPropertyDescriptor(holder, key);
        if (member) fallbacks.push([holder, key, member]);
      }
    }
  }
  markAs(top.prototype, mixin);
  return giveWay({ mixin, classes, fallbacks, ...linkOf(top, classes.at(-1)) });
}

/** Makes what inherits from `prototype` an `instanceof` the mixin. */
export function markAs(prototype: object, mixin: Mixin): void {
  const value = definitionOf(mixin).marked?.mark;
  if (value) Object.defineProperty(prototype, value, { value, configurable: true });
  else records().marks.set(prototype, [mixin]);
}

/** Shows just those of the layer's fallbacks that hide nothing. */
export function giveWay(layer: Layer): Layer {
  for (const [holder, key, member] of layer.fallbacks ?? []) {
    if (lookUp(Object.getPrototypeOf(holder), key)) Reflect.deleteProperty(holder, key);
    else if (!Object.hasOwn(holder, key)) Object.defineProperty(holder, key, member);
  }
  return layer;
}

/** Stacks a layer for each mixin on `Base`. Both lists are nearest first. */
export function buildLayers(mixins: readonly Mixin[], Base: AnyClass): Layer[] {
  const layers: Layer[] = [];
  for (const mixin of [...mixins].reverse()) {
    layers.unshift(buildLayer(mixin, layers[0]?.classes[0] ?? Base));
  }
  return layers;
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
