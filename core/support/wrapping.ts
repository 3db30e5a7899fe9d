// Frameworks and mocks attach things to methods, so a wrapper must show them and lose none.

import type { Dynamic, Fn } from "./reflect.ts";

/**
 * Makes `wrapper` a live view of `model`. Inheriting gives it the kind (async, generator) and what
 * reflect-metadata holds, and own properties that can change, such as a stub's counters, pass through.
 */
export function resemble(wrapper: Fn, model: Dynamic): void {
  for (const key of Reflect.ownKeys(model)) {
    const own = Object.getOwnPropertyDescriptor(model, key)!;
    Reflect.defineProperty(
      wrapper,
      key,
      own.writable === false ? own : {
        get: () => model[key],
        set: (value) => model[key] = value,
        enumerable: own.enumerable,
      },
    );
  }
  Object.setPrototypeOf(wrapper, model);
}

/** Gives `to` the plain properties that only `from` has, and its reflect-metadata. */
export function handOver(from: object, to: object): void {
  for (const key of Reflect.ownKeys(from)) {
    const own = Object.getOwnPropertyDescriptor(from, key)!;
    if (own.writable && !Object.hasOwn(to, key)) Reflect.defineProperty(to, key, own);
  }
  for (const key of (Reflect as Dynamic).getOwnMetadataKeys?.(from) ?? []) {
    (Reflect as Dynamic).defineMetadata(key, (Reflect as Dynamic).getOwnMetadata(key, from), to);
  }
}
