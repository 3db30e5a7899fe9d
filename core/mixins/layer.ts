// A layer is one run of a mixin's factory: the classes that it made for one host.

import { expected, refuse } from "../support/messages.ts";
import {
  type AnyClass,
  chainOf,
  type Dynamic,
  isClass,
  type Key,
  memberKeys,
  setName,
} from "../support/reflect.ts";
import { definitionOf } from "./mixin.ts";
import { state } from "./state.ts";
import type { Mixin } from "./types.ts";

/** A stretch of a real prototype chain. Each of `ends` points at whatever comes next. */
export interface Span {
  readonly top: object;
  readonly ends: readonly object[];
}

/** A piece of a host's chain of constructors, of its chain of prototypes, or of both. */
export interface Link {
  readonly mixin?: Mixin;
  readonly statics?: Span | undefined;
  readonly protos?: Span | undefined;
}

export interface Layer extends Link {
  readonly mixin: Mixin;
  /** Nearest first. A factory may stack several. */
  readonly classes: readonly AnyClass[];
  stateful?: boolean;
}

export function linkOf(top: AnyClass, bottom: AnyClass = top): Link {
  return {
    statics: { top, ends: [bottom] },
    protos: { top: top.prototype, ends: [bottom.prototype] },
  };
}

export function buildLayer(mixin: Mixin, Base: AnyClass): Layer {
  const records = state();
  const { factory } = definitionOf(mixin);
  const outer = records.building;
  let top: AnyClass;
  try {
    top = factory(records.building = Base);
  } finally {
    records.building = outer;
  }
  const classes: AnyClass[] = [];
  let link: unknown = top;
  for (; isClass(link) && link !== Base; link = Object.getPrototypeOf(link)) classes.push(link);
  if (link !== Base || !classes.length || records.layers.has(top)) {
    refuse(`apply ${mixin.name}`, expected("its factory to return a new subclass of Base", top));
  }
  for (const cls of classes) {
    records.layers.add(cls);
    if (!cls.name) setName(cls, mixin.name);
  }
  records.marks.set(top.prototype, [mixin]);
  return { mixin, classes, ...linkOf(top, classes.at(-1)) };
}

/** Stacks a layer for each mixin on `Base`. Both lists are nearest first. */
export function buildLayers(mixins: readonly Mixin[], Base: AnyClass): Layer[] {
  const layers: Layer[] = [];
  for (const mixin of [...mixins].reverse()) {
    layers.unshift(buildLayer(mixin, layers[0]?.classes[0] ?? Base));
  }
  return layers;
}

/** The members that the layer itself defines. */
export function layerMembers(layer: Layer, statics: boolean): Map<Key, PropertyDescriptor> {
  const members = new Map<Key, PropertyDescriptor>();
  for (const cls of [...layer.classes].reverse()) {
    const holder = statics ? cls : cls.prototype;
    for (const key of memberKeys(holder)) {
      members.set(key, Object.getOwnPropertyDescriptor(holder, key)!);
    }
  }
  return members;
}

let adopted: object | undefined;

/** A base class whose constructor gives the object that {@linkcode constructOn} is filling. */
export function createAdopter(statics: object | null, prototype: object | null): AnyClass {
  const Adopter: Dynamic = function () {
    return adopted;
  };
  Adopter.prototype = prototype;
  return Object.setPrototypeOf(Adopter, statics);
}

/** Runs the constructors of `cls`, which must stand on an adopter, on an existing object. */
export function constructOn(object: object, cls: AnyClass, args: unknown[], as = cls): void {
  const outer = adopted;
  adopted = object;
  try {
    Reflect.construct(cls, args, as);
  } finally {
    adopted = outer;
  }
}

/** Runs the constructor and fields of this one layer on an existing object. */
export function stamp(layer: Layer, object: object, args: unknown[], as?: AnyClass): void {
  const bottom = layer.classes.at(-1)!;
  const Base = Object.getPrototypeOf(bottom);
  Object.setPrototypeOf(bottom, createAdopter(Base, null));
  try {
    constructOn(object, layer.classes[0]!, args, as);
  } finally {
    Object.setPrototypeOf(bottom, Base);
  }
}

/** Whether the layer has a constructor, fields or private methods. */
export function hasState(layer: Layer): boolean {
  return layer.stateful ??= layer.classes.some(declaresConstructor) || hasFields(layer);
}

function declaresConstructor(cls: AnyClass): boolean {
  return /[{};\s]constructor\s*\(/.test(Function.prototype.toString.call(cls));
}

// No reflection shows private members, but the language throws when they are added twice.
function hasFields(layer: Layer): boolean {
  const probe = Object.create(layer.classes[0]!.prototype);
  try {
    stamp(layer, probe, []);
    if (Reflect.ownKeys(probe).length) return true;
    stamp(layer, probe, []);
    return false;
  } catch {
    return true;
  }
}

/** Whether constructing `cls` runs the constructor of `link`. */
export function constructs(cls: object, link: Link): boolean {
  return chainOf(cls).includes(link.statics!.top);
}
