import { expected, quote, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import type { AnyClass, Dynamic } from "../support/reflect.ts";
import { isRealClass } from "../support/source_text.ts";
import { checkLength } from "./engine/arguments.ts";
import { createMixin } from "./engine/model/create_mixin.ts";
import { CALLBACKS, INTERNAL, orderOf, specOf } from "./engine/model/order.ts";
import type {
  BaseOf,
  Factory,
  Filled,
  Merged,
  Mixin,
  MixinOptions,
  Settle,
  StaticsOf,
  Whole,
} from "./engine/model/types.ts";
import { mix, toMixin } from "./mix.ts";

const LISTS = ["includes", "requires", "requiresStatic", "overrides", "fallbacks"] as const;

/**
 * Defines a mixin: a named class factory, which runs once for each host. The mixin is a function
 * too, and `Taggable(Base)` means `mix(Base, Taggable)`.
 *
 * The factory returns a class that extends the `Base` it is given, and may apply other mixins to that. `name` is what errors and stack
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
/* @__NO_SIDE_EFFECTS__ */
export function mixin<
  Class extends AnyClass,
  const Includes extends readonly (Mixin | Factory)[] = [],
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
  const includes = (checked.includes ?? []).map((each) => toMixin(action, each));
  const dependencies = orderOf(includes);
  checkLength(action, dependencies.length + 1);
  for (const each of includes) specOf(each)[INTERNAL]?.includedBy?.(name);
  return createMixin(name, factory as Dynamic, { ...checked, includes, dependencies }, mix);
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
    for (const item of key === "includes" ? [] : list) checkKey(action, item);
    copy[key] = [...list];
  }
  return copy;
}
