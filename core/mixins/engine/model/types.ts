import type { AnyClass, Dynamic } from "../../../support/reflect.ts";

/** A class whose instances have `Instance`. Annotate a factory's `Base` with it to type needs. */
export type Constructor<Instance = object> = new (...args: unknown[]) => Instance;

// Two halves, because TypeScript puts off a generic call that gives a plain callable type. It would
// then read a factory before `includes: [callbacks("save")]`.
/** What {@linkcode mixin} returns: a module that brings `Instance` members and `Statics`. */
export type Mixin<Instance = unknown, Statics = unknown> = {
  /** The name that errors, `ancestors` and stack traces show. */
  readonly name: string;
  /** The definition, which any copy of core can read. It is not for other use. */
  readonly "hookmix.mixin": { readonly instance?: Instance; readonly statics?: Statics };
} & {
  /** The same as `mix(Base, thisMixin)`. */
  <Base extends AnyClass>(Base: Base): Over<Base, Instance, Statics> & unknown;
  /** Lets `instanceof` narrow in TypeScript 5.4. It does not exist at run time. */
  readonly prototype: Instance;
  /** Whether `value` has this mixin, by any route. */
  [Symbol.hasInstance](
    value: unknown,
  ): value is Instance & (Instance & { "~fallbacks"?: unknown })["~fallbacks"];
};

/**
 * The type of a mixin that has its own `Instance` members and `Statics`, and all that its `Includes`
 * bring. It is the annotation for a concern that a package exports.
 *
 * @example
 * ```ts
 * import { mix, mixin, type MixinWith } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Named = mixin("Named", (Base) =>
 *   class extends Base {
 *     name = "";
 *   });
 * interface Renames {
 *   rename(name: string): this;
 * }
 * const Renamable: MixinWith<[typeof Named], Renames> = mixin("Renamable", (Base) =>
 *   class extends Base {
 *     rename(name: string): this {
 *       this.name = name;
 *       return this;
 *     }
 *   }, { includes: [Named] });
 *
 * class Tag extends mix(Renamable) {}
 * assertEquals(new Tag().rename("news").name, "news");
 * ```
 */
export type MixinWith<
  Includes extends readonly (Mixin | Factory)[],
  Instance = unknown,
  Statics = unknown,
> = Mixin<
  Instance & Merged<Includes, "instance">,
  Statics & Merged<Includes, "statics">
>;

/**
 * The instance members that a mixin brings, to merge into an interface. If the class has attributes or
 * callbacks as the mixin does, give its base class as `Base`, whose members are then left out.
 */
export type InstanceOf<M, Base = unknown> = M extends
  { readonly "hookmix.mixin": { readonly instance?: infer I } }
  ? Except<Filled<I>, keyof Made<Base>>
  : never;

/** @internal `Members`, and those of their `"~fallbacks"` whose names neither they nor `Other` have. */
export type Filled<Members, Other = unknown> = "~fallbacks" extends keyof Members
  ? Members & Except<NonNullable<Members["~fallbacks"]>, keyof Members | keyof Other>
  : Members;

/** @internal `Omit`, but it leaves methods methods when there is nothing to omit. */
export type Except<Members, Names extends PropertyKey> = [keyof Members & Names] extends [never]
  ? Members
  : Omit<Members, Names>;

/** @internal The instance members or the statics of a list of mixins, nearest first. */
export type Merged<Mixins, Which extends "instance" | "statics", Found = unknown> = Mixins extends
  readonly [infer First extends Pick<Mixin, "hookmix.mixin">, ...infer Rest]
  ? Merged<Rest, Which, Required<First["hookmix.mixin"]>[Which] & Found>
  : Mixins extends readonly [(Base: never) => infer Class, ...infer Rest] ? Merged<
      Rest,
      Which,
      (Which extends "instance" ? Made<Class> : Omit<Class, "prototype">) & Found
    >
  : Found;

// The first half rules a mixin out before TypeScript 5.4 reads its result, which may name the class at hand.
/** @internal A plain function that gives a subclass of its argument. */
export type Factory = { readonly "hookmix.mixin"?: undefined } & ((Base: never) => AnyClass);

// `"~host"` tells the types of a model's methods that `this` is a class with a name.
/** @internal TypeScript's form for "the constructor of whatever this is intersected with". */
export type Adding<Instance, Statics, Base = unknown> =
  & (new (...args: Dynamic[]) =>
    & Filled<Instance, Made<Base>>
    & ("~fallbacks" extends keyof Instance ? { readonly "~host"?: true } : unknown))
  & Filled<Statics, Base>;

/** @internal The instances of a class. */
export type Made<Class> = Class extends abstract new (...args: never) => infer Instance ? Instance
  : unknown;

/** @internal The methods of `Near` that give something else than those of `Far` do. */
export type Differing<Near, Far> = {
  [Name in keyof Near & keyof Far]: [Near[Name], Far[Name]] extends
    [(...args: never) => infer New, (...args: never) => infer Old]
    ? [Old] extends [New] ? never : Name
    : never;
}[keyof Near & keyof Far];

/** @internal A class beneath mixins. TypeScript tries the first half's methods first. */
export type Over<Base, Instance, Statics> =
  & ([Differing<Instance, Made<Base>> | Differing<Statics, Base>] extends [never] ? unknown
    : Adding<Instance, Statics, Base>)
  & Base
  & Adding<Instance, Statics, Base>;

/** @internal A class beneath a list of mixins. */
export type Beneath<Base, Mixins> = Over<
  Base,
  Merged<Mixins, "instance">,
  Merged<Mixins, "statics">
>;

// `& unknown` drops a helper's name from a result, so that a user's declarations need not import it.
/** What `mix(...parts)` returns, as in `Mixed<[typeof Model, typeof Taggable]>`. */
export type Mixed<Parts extends readonly unknown[]> = Parts extends
  readonly [infer Base extends AnyClass, ...infer Mixins]
  ? Base extends Mixin ? Beneath<new () => object, Parts> & unknown
  : Beneath<Base, Mixins> & unknown
  : Beneath<new () => object, Parts> & unknown;

/** @internal The `Base` that a factory gets from the mixin's dependencies. */
export type BaseOf<Mixins> =
  & Constructor<object & Filled<Merged<Mixins, "instance">>>
  & Filled<Merged<Mixins, "statics">>;

/** @internal A factory's class with what its dependencies bring, which an annotated `Base` leaves out. */
export type Whole<Class extends AnyClass, Includes> = Includes extends readonly [] ? Class
  : [InstanceType<Class>, Class] extends [Merged<Includes, "instance">, Merged<Includes, "statics">]
    ? Class
  : Class & Adding<Merged<Includes, "instance">, Merged<Includes, "statics">, Class>;

/** @internal The statics of a factory's class. Those that it has only inherited keep their types' names. */
export type StaticsOf<Class, Inherited> = 0 extends 1 & Class ? Omit<Class, "prototype">
  : Inherited extends unknown ?
      & {
        [
          Name in keyof Class as Name extends "prototype" ? never
            : Name extends keyof Inherited ? Inherited[Name] extends Class[Name] ? never : Name
            : Name
        ]: Class[Name];
      }
      & Inherited
  : never;

/**
 * @internal Always `unknown`. It has TypeScript read a factory's static fields while it infers the
 * class. Read later, `static list = []` would be its own contextual type, and so an implicit `any`.
 */
export type Settle<Class> = [Class[keyof Class]] extends [never] ? unknown : unknown;

/** The options of {@linkcode mixin}. `Host` is typed as the mixin's own class. */
export interface MixinOptions<
  Host extends AnyClass = Constructor,
  Includes extends readonly (Mixin | Factory)[] = readonly (Mixin | Factory)[],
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
