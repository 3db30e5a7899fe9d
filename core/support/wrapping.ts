// Frameworks and mocks attach things to methods, so a wrapper must show them and lose none.

import { type Dynamic, type Fn, type Key, tagOf } from "./reflect.ts";

/** The properties that the language gives a function. */
const STANDARD: readonly Key[] = ["length", "name", "prototype", "arguments", "caller"];

/**
 * Gives a function that calls `run` and otherwise passes for `model`. It may be `run` itself. It also
 * shows the properties and the metadata of a function that `model` covers, which is `beneath`.
 */
export function disguise(run: Fn, model: Fn, beneath: Fn = model): Fn {
  if (hasAttachments(model)) return viewOf(model, run, model, beneath);
  // A view of a frozen function could not show another name or length.
  if (hasAttachments(beneath) && Object.isExtensible(beneath)) {
    return viewOf(beneath, run, model, beneath);
  }
  const wrapper = Object.hasOwn(model, "prototype") && !tagOf(model)
    ? constructible(run, model)
    : run;
  for (const key of Reflect.ownKeys(model)) {
    Reflect.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(model, key)!);
  }
  if (beneath !== model) {
    Object.defineProperty(wrapper, Symbol.toStringTag, { value: tagOf(model) });
  }
  // Inheriting gives it the kind (async, generator), later properties and reflect-metadata's records.
  return Object.setPrototypeOf(wrapper, beneath);
}

function hasAttachments(fn: Fn): boolean {
  return Reflect.ownKeys(fn).some((key) => !STANDARD.includes(key) && key !== Symbol.toStringTag);
}

/** A plain `function` may be meant for `new` or `extends`, which a method refuses. */
function constructible(run: Fn, model: Fn): Fn {
  const wrapper: Fn = function () {
    return Reflect.apply(run, this, arguments);
  };
  // Some of Bun's functions have a `prototype` whose descriptor a `function` can't take.
  wrapper.prototype = model.prototype;
  return wrapper;
}

/**
 * A wrapper whose own properties are those of `holder`. Copies of them would go stale, as a stub's
 * counters do, and accessors could not be copied, redefined or deleted as the originals can.
 */
function viewOf(holder: Fn, run: Fn, model: Fn, beneath: Fn): Fn {
  const sourceOf = (key: Key): Fn =>
    key === Symbol.toStringTag || Object.hasOwn(model, key) ? model : beneath;
  const view: Fn = new Proxy(holder, {
    apply: (_holder, self, args) => Reflect.apply(run, self, args),
    construct: (_holder, args, cls) => Reflect.construct(constructible(run, model), args, cls),
    // An accessor may keep its state by the identity of its function.
    get: (_holder, key, from) => Reflect.get(sourceOf(key), key, from === view ? holder : from),
    set: (_holder, key, value, on) => Reflect.set(holder, key, value, on === view ? holder : on),
    has: (_holder, key) => key in holder || key in beneath,
    // That is where reflect-metadata looks. A proxy may not misreport a frozen function's.
    getPrototypeOf: () => Object.isExtensible(holder) ? beneath : Object.getPrototypeOf(holder),
  });
  return view;
}

/** Gives `to` the plain properties that only `from` has, except those `left`, and its metadata. */
export function handOver(from: object, to: object, left: readonly Key[] = []): void {
  for (const key of Reflect.ownKeys(from)) {
    const own = Object.getOwnPropertyDescriptor(from, key)!;
    if (!own.writable || Object.hasOwn(to, key) || left.includes(key)) continue;
    Reflect.defineProperty(to, key, own);
  }
  copyMetadata(from, to);
}

export function copyMetadata(from: object, to: object): void {
  // reflect-metadata adds these functions, if the program has loaded it.
  const reflect: Dynamic = Reflect;
  for (const key of reflect.getOwnMetadataKeys?.(from) ?? []) {
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, from), to);
  }
}
