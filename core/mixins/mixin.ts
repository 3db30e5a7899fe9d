import { expected, quote, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { type AnyClass, chainOf, type Dynamic, isObject, setName } from "../support/reflect.ts";
import { isRealClass } from "../support/source_text.ts";
import { checkLength, checkMixin } from "./arguments.ts";
import { mix } from "./mix.ts";
import { type Definition, definitionOf, orderAfter, withDependencies } from "./model/order.ts";
import { records } from "./model/records.ts";
import type { BaseOf, Mixin, MixinOptions, Settle, Whole } from "./model/types.ts";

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
  Base extends AnyClass = BaseOf<Includes>,
>(
  name: string & Settle<Class>,
  factory: (Base: Base) => Class,
  options: MixinOptions<Whole<Class, NoInfer<Includes>>, Includes> = {},
): Mixin<InstanceType<Whole<Class, Includes>>, Omit<Whole<Class, Includes>, "prototype">> {
  if (typeof name !== "string" || !name) refuse("define a mixin", expected("a name first", name));
  const action = `define mixin ${name}`;
  if (typeof factory !== "function" || isRealClass(factory)) {
    refuse(action, expected("a factory such as (Base) => class extends Base {}", factory));
  }
  const types = [
    ...LISTS.map((key) => [key, "object"]),
    ...CALLBACKS.map((key) => [key, "function"]),
  ];
  checkOptions(action, options, Object.fromEntries(types));
  const definition: Dynamic = { ...options };
  for (const key of LISTS) {
    const list = options[key] ?? [];
    if (!Array.isArray(list)) refuse(action, expected(`an array as ${quote(key)}`, list));
    for (const item of list) (key === "includes" ? checkMixin : checkKey)(action, item);
    definition[key] = [...list];
  }
  definition.dependencies = orderAfter([], definition.includes);
  checkLength(action, definition.dependencies.length + 1);
  return create(name, factory as Dynamic, definition);
}

function create(name: string, factory: Definition["factory"], definition: Dynamic): Dynamic {
  const mark = Symbol(name);
  let unmarked = false;
  // Another copy of core may run the factory and set no mark. It takes what it can list for options.
  definition.factory = (Base: AnyClass) => (unmarked = true, factory(Base));
  Object.defineProperty(definition, "marked", { value: { factory, mark } });
  Object.defineProperty(definition, "fallbacks", { enumerable: false });
  function hasInstance(this: Mixin, value: Dynamic): boolean {
    return isObject(value as unknown) &&
      (value[mark] === mark ||
        unmarked &&
          chainOf(value).slice(1).some((link) => records().marks.get(link)?.includes(this)));
  }
  const self: Dynamic = setName((Base: AnyClass) => applyTo(Base, self), name);
  self["hookmix.mixin"] = definition;
  return Object.defineProperty(self, Symbol.hasInstance, { value: hasInstance, enumerable: true });
}

function applyTo(Base: AnyClass, mixin: Mixin): AnyClass {
  // A factory's classes make one layer, so no host would learn of a mixin among them.
  for (const each of records().building ? withDependencies(mixin) : []) {
    const { requires = [], requiresStatic = [] } = definitionOf(each);
    const needsHost = requires[0] ?? requiresStatic[0] ??
      CALLBACKS.some((key) => definitionOf(each)[key]);
    if (needsHost && !(Base?.prototype instanceof each)) {
      refuse(
        `apply ${mixin.name} inside a factory`,
        `list ${each.name} in "includes"`,
      );
    }
  }
  return mix(Base, mixin) as AnyClass;
}
