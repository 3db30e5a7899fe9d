// Runs a layer's constructors on an object that exists already, and finds out what constructors do.
// Any of these classes, ours too, may have been compiled to a plain function.

import { type AnyClass, type Dynamic, setName } from "../../support/reflect.ts";
import {
  declaresConstructor,
  isNative,
  isRealClass,
  passesThisOn,
} from "../../support/source_text.ts";
import { Root } from "../model/hosts.ts";
import { type Layer, records } from "../model/records.ts";

/** A base class whose constructor gives the object that {@linkcode constructOn} is filling. */
export function createFillingBase(statics: object | null, prototype: object | null): AnyClass {
  const all = records();
  const Base: Dynamic = function () {
    return all.filling;
  };
  Base.prototype = prototype;
  return Object.setPrototypeOf(Base, statics);
}

/** A class for the chain of constructors alone. A compiled one would refuse the instance. */
export function createRelay(name: string): AnyClass {
  let Relay: Dynamic = class extends Root {};
  if (!isRealClass(Relay)) {
    Relay = function (this: object) {
      return Reflect.construct(Object.getPrototypeOf(Relay), arguments, this.constructor);
    };
  }
  records().layers.add(Relay);
  return setName(Relay, name);
}

/** Runs the constructors of `cls`, which must stand on a filling base, on `object`. */
export function constructOn(object: object, cls: AnyClass, args: unknown[], as = cls): object {
  const all = records();
  const outer = all.filling;
  all.filling = object;
  try {
    return Reflect.construct(cls, args, as);
  } finally {
    all.filling = outer;
  }
}

/** Runs the constructor and fields of this one layer on `object`. */
export function initialize(layer: Layer, object: object, args: unknown[], as?: AnyClass): object {
  const { classes } = layer;
  const bottom = classes.at(-1)!;
  const Base = Object.getPrototypeOf(bottom);
  Object.setPrototypeOf(bottom, createFillingBase(Base, null));
  try {
    return constructOn(object, classes[0]!, args, classes.every(isRealClass) ? as : undefined);
  } finally {
    Object.setPrototypeOf(bottom, Base);
  }
}

/** Whether the layer has a constructor, fields or private methods. */
export function hasState(layer: Layer): boolean {
  return layer.stateful ??= layer.classes.some(declaresConstructor) || hasFields(layer);
}

// No reflection shows private members, but the language throws when they are added twice.
function hasFields(layer: Layer): boolean {
  const probe = Object.create(layer.classes[0]!.prototype);
  try {
    return [1, 2].some(() => Reflect.ownKeys(initialize(layer, probe, [])).length);
  } catch {
    return true;
  }
}

/**
 * Whether `cls` calls its parent by name, and so would pass over a layer put beneath it. A plain
 * function is tried, on an object that stops it at the first write.
 */
export function callsParentByName(cls: AnyClass): boolean {
  if (isRealClass(cls)) return false;
  const Parent = Object.getPrototypeOf(cls);
  let answer: boolean | undefined;
  const stop = (byName: boolean): never => {
    answer ??= byName;
    throw answer;
  };
  const self = new Proxy(Object.create(cls.prototype), { defineProperty: () => stop(true) });
  try {
    Object.setPrototypeOf(
      cls,
      Object.setPrototypeOf(function () {
        stop(false);
      }, Parent),
    );
    Reflect.apply(cls, self, []);
    return true;
  } catch {
    // It may have missed its arguments before it came to either.
    return answer ?? (passesThisOn(cls) || isNative(cls));
  } finally {
    Object.setPrototypeOf(cls, Parent);
  }
}
