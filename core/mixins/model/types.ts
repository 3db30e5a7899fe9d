import type { AnyClass, Dynamic } from "../../support/reflect.ts";

/** A class whose instances have `Instance`. Annotate a factory's `Base` with it to type needs. */
export type Constructor<Instance = object> = new (...args: unknown[]) => Instance;

/** What {@linkcode mixin} returns: a module that brings `Instance` members and `Statics`. */
export interface Mixin<Instance = unknown, Statics = unknown> {
  /** The name that errors, `ancestors` and stack traces show. */
  readonly name: string;
  /** The same as `mix(Base, thisMixin)`. */
  <Base extends AnyClass>(Base: Base): Mixed<[Base, Mixin<Instance, Statics>]>;
  /** Whether `value` has this mixin, by any route. */
  [Symbol.hasInstance](value: unknown): value is Instance;
  /** The definition, which any copy of core can read. It is not for other use. */
  readonly "hookmix.mixin": { readonly instance?: Instance; readonly statics?: Statics };
}

/** The instance members that a mixin brings, to merge into an interface. */
export type InstanceOf<M> = M extends { readonly "hookmix.mixin": { readonly instance?: infer I } }
  ? I
  : never;

/** @internal The instance members or the statics of a list of mixins, nearest first. */
export type Merged<Mixins, Side extends "instance" | "statics", Found = unknown> = Mixins extends
  readonly [infer First extends Mixin, ...infer Rest]
  ? Merged<Rest, Side, Required<First["hookmix.mixin"]>[Side] & Found>
  : Found;

/** @internal TypeScript's form for "the constructor of whatever this is intersected with". */
export type Adding<Mixins> =
  & (new (...args: Dynamic[]) => Merged<Mixins, "instance">)
  & Merged<Mixins, "statics">;

/** What `mix(...parts)` returns, as in `Mixed<[typeof Model, typeof Taggable]>`. */
export type Mixed<Parts extends readonly unknown[]> = Parts extends
  readonly [infer Base extends AnyClass, ...infer Mixins]
  ? Base extends Mixin ? (new () => object) & Adding<Parts> : Base & Adding<Mixins>
  : (new () => object) & Adding<Parts>;

/** @internal The mixin that a factory's class and its dependencies make. */
export type Brought<Class extends AnyClass, Includes> = Mixin<
  InstanceType<Class>,
  Omit<Class, "prototype">
>;

/** @internal The `Base` that a factory gets from the mixin's dependencies. */
export type BaseOf<Mixins> =
  & Constructor<object & Merged<Mixins, "instance">>
  & Merged<Mixins, "statics">;

/**
 * @internal Always `unknown`. It has TypeScript read a factory's static fields while it infers the
 * class. Read later, `static list = []` would be its own contextual type, and so an implicit `any`.
 */
export type Settle<Class> = [Class[keyof Class]] extends [never] ? unknown : unknown;

/** The options of {@linkcode mixin}. `Host` is typed as the mixin's own class. */
export interface MixinOptions<
  Host extends AnyClass = Constructor,
  Includes extends readonly Mixin[] = readonly Mixin[],
> {
  /** The mixins that this one depends on. They also type `Base`. */
  readonly includes?: Includes;
  /** The methods and accessors that a host must have. */
  readonly requires?: readonly (string | symbol)[];
  /** The static members that a host must have. */
  readonly requiresStatic?: readonly (string | symbol)[];
  /** The members that this mixin hides on purpose, which are therefore no clash. */
  readonly overrides?: readonly (string | symbol)[];
  /** The members that give way to any other of their name, even to one beneath the mixin. */
  readonly fallbacks?: readonly (string | symbol)[];
  /** Runs once for each class that includes the mixin. */
  included?(host: Host): void;
  /** Runs once for each class that prepends the mixin. */
  prepended?(host: Host): void;
  /** Runs once for each object or class that is extended with the mixin. */
  extended?(target: InstanceType<Host>): void;
  /** Runs just before the mixin is taken off a class or an object. */
  excluded?(host: object): void;
  /** Runs once for each subclass of a host. */
  inherited?(subclass: Host): void;
  /** Runs at the end of the definition of a host, and of each subclass. */
  finalized?(cls: Host): void;
  /** Runs for each own instance method or accessor of a host or subclass, present or defined later. */
  methodAdded?(host: Host, name: string | symbol): void;
  /** Runs when `removeMethod` or `undefineMethod` takes one away. */
  methodRemoved?(host: Host, name: string | symbol): void;
}

/** @internal Says which members of a class a call is about. */
export interface StaticOption {
  /** Means the static members. */
  readonly static?: boolean;
}
