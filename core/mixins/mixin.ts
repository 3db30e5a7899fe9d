import { expected, quote, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { type AnyClass, chainOf, type Dynamic, isClass, isObject } from "../support/reflect.ts";
import { weave } from "./order.ts";
import { state } from "./state.ts";
import type { BaseOf, Mixin, MixinOptions, Settle } from "./types.ts";

/** What every copy of core may rely on in a mixin. */
export interface Definition extends MixinOptions<Dynamic> {
  readonly factory: (Base: Dynamic) => AnyClass;
  /** All dependencies, direct or not, in lookup order. */
  readonly dependencies: readonly Mixin[];
}

/** Each mixin adds a constructor call and a prototype, so the length of a chain is bounded. */
const MAX_MIXINS = 500;

const OPTIONS = {
  includes: "object",
  requires: "object",
  requiresStatic: "object",
  overrides: "object",
  included: "function",
  prepended: "function",
  extended: "function",
  excluded: "function",
  inherited: "function",
  finalized: "function",
  methodAdded: "function",
  methodRemoved: "function",
};

/**
 * Defines a mixin: a named class factory, which runs once for each host.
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
  options: MixinOptions<Class, Includes> = {},
): Mixin<InstanceType<Class>, Omit<Class, "prototype">> {
  if (typeof name !== "string" || !name) refuse("define a mixin", expected("a name first", name));
  const action = `define mixin ${name}`;
  if (typeof factory !== "function" || /^class\b/.test(Function.prototype.toString.call(factory))) {
    refuse(action, expected("a factory such as (Base) => class extends Base {}", factory));
  }
  checkOptions(action, options, OPTIONS);
  const lists: Record<string, unknown[]> = {};
  for (const key of ["includes", "requires", "requiresStatic", "overrides"] as const) {
    const list = options[key] ?? [];
    if (!Array.isArray(list)) refuse(action, expected(`an array as ${quote(key)}`, list));
    for (const item of list) (key === "includes" ? checkMixin : checkKey)(action, item);
    lists[key] = [...list];
  }
  const dependencies = orderOf(options.includes ?? [], () => false);
  checkLength(action, dependencies.length + 1);
  const definition: Definition = { ...options, ...lists, factory, dependencies };
  return { name, [Symbol.hasInstance]: hasInstance, "hookmix.mixin": definition } as Dynamic;
}

// It reads `this`, so that a function given a mixin's properties is a mixin of its own.
function hasInstance(this: Mixin, value: unknown): boolean {
  const { marks } = state();
  return isObject(value) &&
    chainOf(Object.getPrototypeOf(value)).some((link) => marks.get(link)?.includes(this));
}

export function isMixin(value: unknown): value is Mixin {
  return isObject(value) && Object.hasOwn(value, "hookmix.mixin");
}

export function definitionOf(mixin: Mixin): Definition {
  return mixin["hookmix.mixin"] as Definition;
}

export function chainOfMixin(mixin: Mixin): Mixin[] {
  return [mixin, ...definitionOf(mixin).dependencies];
}

/** The lookup order after including each of `mixins` in turn, less those that are `elsewhere`. */
export function orderOf(mixins: readonly Mixin[], elsewhere: (mixin: Mixin) => boolean): Mixin[] {
  let order: Mixin[] = [];
  for (const each of mixins) order = weave(order, chainOfMixin(each), elsewhere) as Mixin[];
  return order;
}

export function checkMixin(action: string, value: unknown): void {
  if (isMixin(value)) return;
  const hint = isClass(value) ? "; wrap it: mixin(name, (Base) => class extends Base {})" : "";
  refuse(action, expected("a mixin", value) + hint);
}

export function checkLength(action: string, length: number): void {
  if (length > MAX_MIXINS) {
    refuse(action, `that makes a chain of ${length} mixins; the limit is ${MAX_MIXINS}`);
  }
}
