// Wraps every function that a runtime or a package offers, in one of three ways.

import { builtinModules, createRequire, syncBuiltinESMExports } from "node:module";
import { after, around, before, onError } from "@hookmix/core";

const require = createRequire(import.meta.url);

const isConstructor = (fn) => Object.getOwnPropertyDescriptor(fn, "prototype")?.writable === false;

function plainWrapperOf(original) {
  const wrapper = function (...args) {
    return Reflect.apply(original, this, args);
  };
  const { prototype, ...descriptors } = Object.getOwnPropertyDescriptors(original);
  delete descriptors.arguments;
  delete descriptors.caller;
  if (prototype) wrapper.prototype = prototype.value;
  return Object.setPrototypeOf(Object.defineProperties(wrapper, descriptors), original);
}

export const counts = { wrapped: 0, calls: 0 };

const WAYS = {
  bare() {},
  plain(holder, key) {
    const { enumerable } = Object.getOwnPropertyDescriptor(holder, key);
    const value = plainWrapperOf(holder[key]);
    Object.defineProperty(holder, key, { value, enumerable, writable: true, configurable: true });
  },
  hooks(holder, key) {
    const where = { static: typeof holder === "function" };
    before(holder, key, () => void counts.calls++, where);
    around(holder, key, (_self, proceed) => proceed(), where);
    after(holder, key, () => {}, where);
    onError(holder, key, () => {}, where);
  },
};

/** The value of a data property, or of the lazy getter of a module. */
function valueAt(holder, key, isModule) {
  const found = Object.getOwnPropertyDescriptor(holder, key);
  if (!found.get || !isModule) return found.value;
  try {
    return holder[key];
  } catch {
    return undefined;
  }
}

const seen = new Set([Object.prototype, Function.prototype, Array.prototype, Promise.prototype]);

/** Lists each function of `holder`, and the methods of the classes and namespaces in it. */
function functionsIn(holder, depth, isModule = true) {
  const tag = Object.getOwnPropertyDescriptor(holder, Symbol.toStringTag)?.value;
  if (seen.has(holder) || tag === "Module") return [];
  seen.add(holder);
  return Reflect.ownKeys(holder).flatMap((key) => {
    if (["constructor", "prototype", "arguments", "caller"].includes(key)) return [];
    const value = valueAt(holder, key, isModule && typeof holder !== "function");
    const isFunction = typeof value === "function";
    const inner = [];
    if (isFunction && value.prototype) inner.push(...functionsIn(value.prototype, 0, false));
    const isNamespace = isFunction || ["promises", "posix", "types"].includes(key);
    if (value && isNamespace && depth > 0) inner.push(...functionsIn(value, depth - 1));
    const { configurable } = Object.getOwnPropertyDescriptor(holder, key);
    const isWrappable = isFunction && !isConstructor(value) && configurable;
    return isWrappable ? [...inner, [holder, key]] : inner;
  });
}

export function wrapAll(way, holders) {
  wrapEach(way, holders.flatMap((holder) => functionsIn(holder, 1)));
}

function wrapEach(way, functions) {
  for (const [holder, key] of functions) WAYS[way](holder, key);
  counts.wrapped += functions.length;
}

function builtIn(name) {
  try {
    return [require(name)];
  } catch {
    // A runtime may list a module that it does not have.
    return [];
  }
}

export function wrapRuntime(way) {
  // Loading these has effects of its own: they take over errors, or need a test runner.
  const names = builtinModules.filter((name) => !/^_|domain|repl|test|^bun:(main|wrap)/.test(name));
  const namespaces = [globalThis.Deno, globalThis.Bun].filter(Boolean);
  wrapAll(way, [...names.flatMap(builtIn), ...namespaces]);
  const globals = ["setTimeout", "setInterval", "clearTimeout", "fetch", "structuredClone"];
  wrapEach(way, globals.map((key) => [globalThis, key]));
  syncBuiltinESMExports();
}
