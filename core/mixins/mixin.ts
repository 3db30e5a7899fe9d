import { expected, quote, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { type AnyClass, chainOf, type Dynamic, isObject, setName } from "../support/reflect.ts";
import { isRealClass } from "../support/source_text.ts";
import { checkLength, checkMixin } from "./engine/arguments.ts";
import {
  INTERNAL,
  type MixinSpec,
  orderOf,
  specOf,
  withDependencies,
} from "./engine/model/order.ts";
import { records } from "./engine/model/records.ts";
import type {
  BaseOf,
  Filled,
  Merged,
  Mixin,
  MixinOptions,
  Settle,
  StaticsOf,
  Whole,
} from "./engine/model/types.ts";
import { mix } from "./mix.ts";

const LISTS = ["includes", "requires", "requiresStatic", "overrides", "fallbacks"] as const;
const CALLBACKS = [
  "included",
  "prepended",
  "extended",
  "excluded",
  "inherited",
  "finalized",
  "methodAdded",
  "methodRemoved",
] as const;

/**
 * Defines a mixin: a named class factory, which runs once for each host. The mixin is a function
 * too, and `Taggable(Base)` means `mix(Base, Taggable)`.
 *
 * The factory must return a class that extends the `Base` it is given. `name` is what errors and stack
 * traces show. {@linkcode MixinOptions} lists the options, such as `includes` for the mixins that this
 * one depends on. By default it has no dependencies, requirements or callbacks.
 *
 * @throws {TypeError} If the name is empty, the factory is no function, or an option is unknown.
 *
 * @example
 * ```ts
 * import { mix, mixin } from "@hookmix/core";
 * import { assert } from "@std/assert";
 *
 * const Taggable = mixin("Taggable", (Base) =>
 *   class extends Base {
 *     tags = new Set<string>();
 *   });
 * class Post extends mix(Taggable) {}
 * assert(new Post() instanceof Taggable);
 * ```
 */
export function mixin<
  Class extends AnyClass,
  const Includes extends readonly Mixin[] = [],
  Base extends AnyClass = BaseOf<Includes> & unknown,
>(
  name: string & Settle<Class>,
  factory: (Base: Base) => Class,
  options: MixinOptions<Whole<Class, NoInfer<Includes>>, Includes> = {},
): Mixin<
  InstanceType<Whole<Class, Includes>>,
  StaticsOf<Class, Filled<Merged<Includes, "statics">>>
> {
  if (typeof name !== "string" || !name) refuse("define a mixin", expected("a name first", name));
  const action = `define mixin ${name}`;
  if (typeof factory !== "function" || isRealClass(factory)) {
    refuse(action, expected("a factory such as (Base) => class extends Base {}", factory));
  }
  const checked = checkedOptions(action, options);
  const dependencies = orderOf(checked.includes ?? []);
  checkLength(action, dependencies.length + 1);
  for (const each of checked.includes ?? []) specOf(each)[INTERNAL]?.includedBy?.(name);
  return create(name, factory as Dynamic, { ...checked, dependencies });
}

/** A copy of the options that has every list, and that later changes to them don't reach. */
function checkedOptions(action: string, options: MixinOptions<never>): MixinOptions<never> {
  const types: Record<string, string> = {};
  for (const key of LISTS) types[key] = "object";
  for (const key of CALLBACKS) types[key] = "function";
  checkOptions(action, options, types);
  const copy: Record<string, unknown> = { ...options };
  for (const key of LISTS) {
    const list = options[key] ?? [];
    if (!Array.isArray(list)) refuse(action, expected(`an array as ${quote(key)}`, list));
    const checkItem = key === "includes" ? checkMixin : checkKey;
    for (const item of list) checkItem(action, item);
    copy[key] = [...list];
  }
  return copy;
}

function create(
  name: string,
  factory: MixinSpec["factory"],
  given: Omit<MixinSpec, "factory">,
): Dynamic {
  // `instanceof` is one read of this, which is on the prototype of each layer.
  const mark = Symbol(name);
  let hasUnmarkedLayers = false;
  const definition: MixinSpec = {
    ...given,
    // Only an older copy of core runs this one. It sets no mark, and uses the shared table instead.
    factory(Base) {
      hasUnmarkedLayers = true;
      return factory(Base);
    },
  };
  // Such a copy's `partOf` takes what it can list for options, and would refuse these two.
  Object.defineProperty(definition, "marked", { value: { factory, mark } });
  Object.defineProperty(definition, "fallbacks", { enumerable: false });

  function hasInstance(this: Mixin, value: unknown): boolean {
    if (!isObject(value)) return false;
    if ((value as Record<symbol, unknown>)[mark] === mark) return true;
    return hasUnmarkedLayers && isInTableOfMarks(value, this);
  }
  const self: Dynamic = setName((Base: AnyClass) => applyTo(Base, self), name);
  self["hookmix.mixin"] = definition;
  return Object.defineProperty(self, Symbol.hasInstance, { value: hasInstance, enumerable: true });
}

function isInTableOfMarks(object: object, mixin: Mixin): boolean {
  const { marks } = records();
  return chainOf(Object.getPrototypeOf(object)).some((link) => marks.get(link)?.includes(mixin));
}

function applyTo(Base: AnyClass, mixin: Mixin): AnyClass {
  if (records().building) checkNestable(Base, mixin);
  return mix(Base, mixin) as AnyClass;
}

/** A factory's classes make one layer, so no host would learn of a mixin among them. */
function checkNestable(Base: AnyClass, mixin: Mixin): void {
  for (const each of withDependencies(mixin)) {
    // `mix` refuses a base that is missing.
    if (!needsHost(each) || Base?.prototype instanceof each) continue;
    refuse(
      `apply ${mixin.name} inside a factory`,
      `${each.name} has requirements or callbacks, which no host would learn of there; ` +
        `list ${each.name} in "includes"`,
    );
  }
}

function needsHost(mixin: Mixin): boolean {
  const spec = specOf(mixin);
  // A concern's own mixin only warns in its callback.
  if (spec[INTERNAL]?.staticMissed) return false;
  if (spec.requires?.length || spec.requiresStatic?.length) return true;
  return CALLBACKS.some((key) => spec[key]);
}
