import {
  type AnyClass,
  type Handle,
  include,
  type Mixed,
  type Mixin,
  mixin,
  type MixinOptions,
  reversible,
} from "@hookmix/core";
import { expect, show } from "../support/checks.ts";
import { type Dynamic, type MixinOrFactory, withPropertiesOf } from "../support/dynamic.ts";
import { generate, method } from "../support/generate.ts";
import { checkReceiver } from "../support/lineage.ts";
import { Uncalled } from "./uncalled.ts";

/**
 * What {@linkcode concern} returns. Called, it gives a mixin for those arguments. As a mixin itself,
 * it brings a class macro that takes them.
 */
export interface Concern<Args extends unknown[], Instance = unknown, Statics = unknown>
  extends Mixin<Instance, Statics> {
  /** A mixin for these arguments. */
  (...args: Args): Mixin<Instance, Statics>;
  /** Unlike other mixins, a concern takes no base class. Write `Audited("tax")(Base)`. */
  (Base: AnyClass): "a concern takes its own arguments first: Concern(arguments)(Base)";
}

/** @internal The options of `mixin`, with the concern's arguments passed on to each callback. */
export type ConcernOptions<Options, Args extends unknown[]> = {
  [Name in keyof Options]: NonNullable<Options[Name]> extends (...args: infer Own) => void
    ? (...args: [...Own, ...Args]) => void
    : Options[Name];
};

/** @internal The `Base` that a factory of `mixin` would get. */
type BaseOf<Includes extends readonly MixinOrFactory[]> = Parameters<
  Parameters<typeof mixin<AnyClass, Includes>>[1]
>[0];

/** @internal The statics that `mixin` would give for the same factory and dependencies. */
type StaticsOf<Class extends AnyClass, Includes extends readonly MixinOrFactory[]> = Required<
  ReturnType<typeof mixin<Class, Includes>>["hookmix.mixin"]
>["statics"];

/** @internal A factory's class with what its dependencies bring, which an annotated `Base` leaves out. */
type Whole<Class extends AnyClass, Includes extends readonly MixinOrFactory[]> = Includes extends
  readonly [] ? Class
  : InstanceType<Class> extends InstanceType<Mixed<Includes>> ? Class
  : Mixed<[Class, ...Includes]> extends infer Both extends AnyClass ? Both
  : Class;

/** Makes a lifecycle callback get `args` after its own. Any other option stays as it is. */
function withArguments(option: unknown, args: readonly unknown[]): unknown {
  if (typeof option !== "function") return option;
  return (...own: unknown[]) => option(...own, ...args);
}

/**
 * Defines a mixin that takes arguments. They follow `Base` in the factory, and follow the usual
 * parameters in each lifecycle callback. The macro of `Sluggable` is `sluggable`.
 *
 * @throws {TypeError} If the name does not start with a letter, or `mixin` would refuse the
 * arguments.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { concern } from "@hookmix/concerns";
 * import { assert, assertEquals } from "@std/assert";
 *
 * const Priced = concern("Priced", (Base, currency: string) =>
 *   class extends Base {
 *     price(amount: number) {
 *       return `${amount} ${currency}`;
 *     }
 *   });
 * class Ticket extends mix(Priced("EUR")) {}
 * assertEquals(new Ticket().price(5), "5 EUR");
 * assert(new Ticket() instanceof Priced);
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function concern<
  Name extends string,
  Args extends unknown[],
  Class extends AnyClass,
  const Includes extends readonly MixinOrFactory[] = [],
  Base extends AnyClass = BaseOf<Includes>,
>(
  // The second half is always `unknown`. As in `mixin`, it lets static fields be inferred.
  name: Name & ([Class[keyof Class]] extends [never] ? unknown : unknown),
  factory: (Base: Base, ...args: Args) => Class,
  options:
    & { readonly includes?: Includes }
    & ConcernOptions<
      Omit<MixinOptions<NoInfer<Whole<Class, Includes>>>, "includes">,
      [Args][Args extends unknown ? 0 : never]
    > = {},
): Concern<
  Args,
  InstanceType<Whole<Class, Includes>>,
  StaticsOf<Class, Includes> & Record<Uncapitalize<Name>, (...args: Args) => Handle>
> {
  // Core checks the name, the factory and the options now, rather than at their first use.
  mixin(name, factory as Dynamic, options as Dynamic);
  const action = `define concern ${name}`;
  expect(action, /^\p{L}/u.test(name), "a name that starts with a letter", name);

  const apply = (...args: Args): Mixin => {
    const bound = Object.entries(options).map((
      [key, option],
    ) => [key, withArguments(option, args)]);
    // Depending on the concern is what makes `instanceof` hold for any arguments.
    const applied = mixin(`${name}(…)`, (Base: Dynamic) => factory(Base, ...args), {
      ...Object.fromEntries(bound),
      includes: [self],
    });
    uncalled.noteUse(applied);
    return applied;
  };
  const macroName = name.charAt(0).toLowerCase() + name.slice(1);
  const uncalled = new Uncalled(name, macroName, () => apply(...[] as Dynamic));
  const macro = method(macroName, function (...args: Args) {
    checkReceiver(`apply ${name} to ${show(this)}`, this);
    uncalled.noteMacroCall(this);
    return reversible(() => include(this, apply(...args)));
  });
  const bare = mixin(
    name,
    (Base) => generate(`apply ${name}`, { statics: [macro] }, class extends Base {}),
    { includes: (options.includes ?? []) as [], ...uncalled.options },
  );
  const self = withPropertiesOf(bare, apply);
  return self;
}
