import type { AnyClass, Mixin } from "@hookmix/core";
// Types for values whose shape comes from data. The package's `any` is written only here.

/** @internal A value whose shape is known only at run time. */
// deno-lint-ignore no-explicit-any
export type Dynamic = any;

/** An object that is read and written by names that come from data. */
export type Bag = Record<PropertyKey, unknown>;

/** @internal Members that core leaves out of a class's type where it has others of their names. */
export type Fallbacks<Members> = { readonly "~fallbacks"?: Members } & unknown;

/** A class as a mixin's factory sees it when the members beneath are reached by name. */
export type OpenClass = new (...args: unknown[]) => Record<PropertyKey, Dynamic>;

/** For a mixin whose members the compiler can't follow, and whose type is declared instead. */
export function declared(made: unknown): Dynamic {
  return made;
}

/** Lets a function stand for an object, by giving it the object's properties. */
export function withPropertiesOf(source: object, fn: object): Dynamic {
  return Object.defineProperties(fn, Object.getOwnPropertyDescriptors(source));
}

/** @internal A mixin, or a plain function that gives a subclass of its argument. */
export type MixinOrFactory =
  | Mixin
  | ({ readonly "hookmix.mixin"?: undefined } & ((Base: never) => AnyClass));
