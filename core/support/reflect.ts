// The vocabulary of reflection. `any` is written only here, as `Dynamic`.

/** @internal A value whose shape is known only at run time. */
// deno-lint-ignore no-explicit-any
export type Dynamic = any;

/** A function whose signature is known only at run time. */
export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** Any function that a user gives. */
export type AnyFn = (...args: never) => unknown;

/** The name of a member. */
export type Key = string | symbol;

/** Any class, abstract or not. */
export type AnyClass = abstract new (...args: never) => object;

/** Kept here, since a program may hook `Reflect` too. */
export const apply: (fn: Fn, self: unknown, args: ArrayLike<unknown>) => unknown = Reflect.apply;

export function isObject(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

/**
 * Whether `value` is a class, or a function with a `prototype`. For a mixin it is `false`.
 *
 * @example
 * ```ts
 * import { isClass } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([isClass(Map), isClass(() => {})], [true, false]);
 * ```
 */
export function isClass(value: unknown): value is AnyClass {
  return typeof value === "function" && isObject(value.prototype);
}

/** Whether `value` can be wrapped as a method. A class needs `new`, which a wrapper can't pass. */
export function isMethod(value: unknown): value is Fn {
  return typeof value === "function" &&
    Object.getOwnPropertyDescriptor(value, "prototype")?.writable !== false;
}

export function classOfPrototype(object: object): AnyClass | undefined {
  const cls = Object.getOwnPropertyDescriptor(object, "constructor")?.value;
  return cls?.prototype === object ? cls : undefined;
}

export function tagOf(value: Dynamic): unknown {
  return value?.[Symbol.toStringTag];
}

/** The object and its prototypes, nearest first. */
export function chainOf(object: object | null): object[] {
  const chain = [];
  for (let link = object; link; link = Object.getPrototypeOf(link)) chain.push(link);
  return chain;
}

/** The descriptor that `key` resolves to from `object`, found without running a getter. */
export function lookUp(object: object | null, key: Key): PropertyDescriptor | undefined {
  for (let link = object; link; link = Object.getPrototypeOf(link)) {
    const found = Object.getOwnPropertyDescriptor(link, key);
    if (found) return found;
  }
  return undefined;
}

/** Every key in reach of `object`, except those that all objects or all functions have. */
export function keysInReach(object: object): Key[] {
  const links = chainOf(object).filter((link) => link === object || !isBasePrototype(link));
  return [...new Set(links.flatMap(Reflect.ownKeys))].filter((key) => key !== "constructor");
}

/** Whether `link` is `Object.prototype` or `Function.prototype`. Each realm has its own. */
function isBasePrototype(link: object): boolean {
  return Object.hasOwn(link, typeof link === "function" ? "bind" : "isPrototypeOf");
}

/** Whether a member is there to be used, rather than absent or undefined. */
export function isDefined(found: PropertyDescriptor | undefined): found is PropertyDescriptor {
  if (!found) return false;
  return found.value !== undefined || found.get !== undefined || found.set !== undefined;
}

/** Reads any property of any value. */
export function read(value: unknown, key: Key): unknown {
  return (value as Dynamic)?.[key];
}

export function sameMember(a?: PropertyDescriptor, b?: PropertyDescriptor): boolean {
  if (!a || !b) return a === b;
  return Object.is(a.value, b.value) && a.get === b.get && a.set === b.set;
}

/** Where compilers put the metadata of standard decorators. */
export function metadataKey(): symbol {
  return (Symbol as Dynamic).metadata ?? Symbol.for("Symbol.metadata");
}

/** The own keys of a prototype or a class, without those that the language puts there. */
export function memberKeys(holder: object): Key[] {
  const builtIn: Key[] = typeof holder === "function"
    ? ["length", "name", "prototype", "arguments", "caller", metadataKey()]
    : ["constructor"];
  return Reflect.ownKeys(holder).filter((key) => !builtIn.includes(key));
}

/**
 * Once a method of a prototype has been replaced, V8 stops treating it as a constant, and calls
 * stay slow even after the old method is back. Deleting a key makes V8 look at the prototype afresh.
 */
export function settle(holder: object): void {
  if (!classOfPrototype(holder)) return;
  const key = Symbol();
  Reflect.defineProperty(holder, key, { configurable: true });
  Reflect.deleteProperty(holder, key);
}

export function setName<F extends object>(fn: F, name: string): F {
  return Object.defineProperty(fn, "name", { value: name, configurable: true });
}
