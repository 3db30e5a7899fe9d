// Runs a layer's constructors on an object that exists already, and finds out what constructors do.
// Any of these classes, ours too, may have been compiled to a plain function.

import { type AnyClass, type Dynamic, setName } from "../../../support/reflect.ts";
import {
  declaresConstructor,
  isNative,
  isRealClass,
  passesThisOn,
} from "../../../support/source_text.ts";
import { Root } from "../model/hosts.ts";
import { type Layer, records } from "../model/records.ts";
import { bottomOf, topOf } from "./layer.ts";

/** A base class whose constructor gives the object that {@linkcode constructOn} is filling. */
export function createBaseForExisting(statics: object | null, prototype: object | null): AnyClass {
  const all = records();
  function Base(): object | undefined {
    return all.filling;
  }
  Base.prototype = prototype;
  return Object.setPrototypeOf(Base, statics);
}

/** A class for the chain of constructors alone. */
export function createEmptyClass(name: string): AnyClass {
  let Relay: Dynamic = class extends Root {};
  // Compiled to a function, that class would refuse an instance that doesn't inherit from it.
  if (!isRealClass(Relay)) {
    Relay = function (this: object) {
      return Reflect.construct(Object.getPrototypeOf(Relay), arguments, this.constructor);
    };
  }
  records().layers.add(Relay);
  return setName(Relay, name);
}

/** Runs the constructors of `cls`, which must stand on a filling base, on `object`. */
export function constructOn(
  object: object,
  cls: AnyClass,
  args: unknown[],
  newTarget: AnyClass = cls,
): void {
  const all = records();
  const outer = all.filling;
  all.filling = object;
  try {
    Reflect.construct(cls, args, newTarget);
  } finally {
    all.filling = outer;
  }
}

/** A compiled class checks that it makes an instance of itself, so it takes no other `new.target`. */
export function takesAnyNewTarget(layer: Layer): boolean {
  return layer.classes.every(isRealClass);
}

/** Runs the constructor and fields of this one layer on `object`. */
export function initialize(
  layer: Layer,
  object: object,
  args: unknown[],
  newTarget?: AnyClass,
): void {
  const bottom = bottomOf(layer);
  const Base = Object.getPrototypeOf(bottom);
  Object.setPrototypeOf(bottom, createBaseForExisting(Base, null));
  try {
    constructOn(object, topOf(layer), args, takesAnyNewTarget(layer) ? newTarget : undefined);
  } finally {
    Object.setPrototypeOf(bottom, Base);
  }
}

/** Whether the layer has a constructor, fields or private methods. */
export function hasState(layer: Layer): boolean {
  layer.stateful ??= layer.classes.some(declaresConstructor) || hasFields(layer);
  return layer.stateful;
}

function hasFields(layer: Layer): boolean {
  const probe = Object.create(topOf(layer).prototype);
  try {
    initialize(layer, probe, []);
    if (Reflect.ownKeys(probe).length > 0) return true;
    // No reflection shows private members, but the language throws when they are added twice.
    initialize(layer, probe, []);
    return false;
  } catch {
    return true;
  }
}

/**
 * Whether `cls` calls its parent by name, and so would pass over a layer put beneath it. A plain
 * function is tried with a stand-in for such a layer. The trial ends when it calls the stand-in, or
 * writes to its object without having done so.
 */
export function callsParentByName(cls: AnyClass): boolean {
  if (isRealClass(cls)) return false;
  const Parent = Object.getPrototypeOf(cls);
  let first: "call" | "write" | undefined;
  function stopAt(event: "call" | "write"): never {
    first ??= event;
    throw new Error("The trial of this constructor is over");
  }
  function StandIn(): void {
    stopAt("call");
  }
  Object.setPrototypeOf(StandIn, Parent);
  const self = new Proxy(Object.create(cls.prototype), { defineProperty: () => stopAt("write") });
  try {
    Object.setPrototypeOf(cls, StandIn);
    Reflect.apply(cls, self, []);
    return true;
  } catch {
    if (first) return first === "write";
    // It missed its arguments before it came to either.
    return passesThisOn(cls) || isNative(cls);
  } finally {
    Object.setPrototypeOf(cls, Parent);
  }
}
