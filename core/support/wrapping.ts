// Frameworks and mocks attach things to methods, so a wrapper must show them and lose none.

import type { Dynamic, Fn, Key } from "./reflect.ts";

/**
 * Makes `wrapper` a live view of `model`. Inheriting gives it the kind (async, generator) and what
 * reflect-metadata holds, and own properties that can change, such as a stub's counters, pass through.
 */
export function resemble(wrapper: Fn, model: Dynamic): void {
  for (const key of Reflect.ownKeys(model)) {
    const own = Object.getOwnPropertyDescriptor(model, key)!;
    const isFixed = own.writable === false;
    Reflect.defineProperty(wrapper, key, isFixed ? own : passingThrough(model, key, own));
  }
  Object.setPrototypeOf(wrapper, model);
}

function passingThrough(model: Dynamic, key: Key, own: PropertyDescriptor): PropertyDescriptor {
  return {
    get: () => model[key],
    set(value): void {
      model[key] = value;
    },
    enumerable: own.enumerable,
  };
}

/** Gives `to` the plain properties that only `from` has, and its reflect-metadata. */
export function handOver(from: object, to: object): void {
  for (const key of Reflect.ownKeys(from)) {
    const own = Object.getOwnPropertyDescriptor(from, key)!;
    if (own.writable && !Object.hasOwn(to, key)) Reflect.defineProperty(to, key, own);
  }
  // reflect-metadata adds these functions, if the program has loaded it.
  const reflect: Dynamic = Reflect;
  for (const key of reflect.getOwnMetadataKeys?.(from) ?? []) {
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, from), to);
  }
}
