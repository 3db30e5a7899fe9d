import { describe, expected, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { type AnyClass, isClass } from "../support/reflect.ts";
import { allLayers, checkedClass, checkedHost, familyOf, type Host } from "./host.ts";
import { levelsOf, levelsWith, ownerOf } from "./levels.ts";
import { see } from "./lifecycle.ts";
import { chainOfMixin, checkMixin, isMixin } from "./mixin.ts";
import { state } from "./state.ts";
import type { Mixin, SideOptions } from "./types.ts";
import { type Clash, clashesIn } from "./verify.ts";

/** The record of `target`, seen, and whether a call with these options means its statics. */
export function sideOf(action: string, target: unknown, options: SideOptions): [Host, boolean] {
  checkOptions(action, options, { static: "boolean" });
  if (options.static && !isClass(target)) {
    refuse(action, expected("a class for { static }", target));
  }
  return [see(checkedHost(action, target)), !!options.static];
}

/**
 * The classes and mixins of a class, an object or a mixin, in lookup order.
 *
 * @example
 * ```ts
 * import { ancestors, mix, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Cached = mixin("Cached", (Base) => class extends Base {});
 * class Index extends mix(Map, Cached) {}
 * assertEquals(ancestors(Index), [Index, Cached, Map]);
 * ```
 */
export function ancestors(target: object, options: SideOptions = {}): (AnyClass | Mixin)[] {
  if (isMixin(target)) return chainOfMixin(target);
  return levelsOf(...sideOf(`list the ancestors of ${describe(target)}`, target, options))
    .filter((level) => level.mixin || level.host.isClass).map(ownerOf);
}

/**
 * Who defines a member, in the order in which `super` visits them. The first is its owner, and the
 * second is what the owner's `super` reaches. An object stands for its own property.
 *
 * @example
 * ```ts
 * import { ownersOf } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Registry extends Map {
 *   override clear() {}
 * }
 * assertEquals(ownersOf(Registry, "clear"), [Registry, Map]);
 * ```
 */
export function ownersOf(
  target: object,
  name: string | symbol,
  options: SideOptions = {},
): object[] {
  const action = `find the owners in ${describe(target)}`;
  checkKey(action, name);
  return levelsWith(levelsOf(...sideOf(action, target, options)), name).map(ownerOf);
}

/**
 * The known classes that hold a mixin themselves, rather than through a superclass.
 *
 * @example
 * ```ts
 * import { finalize, hostsOf, mix, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Job = mixin("Job", (Base) => class extends Base {});
 * const Backup = finalize(class extends mix(Job) {});
 * assertEquals(hostsOf(Job), [Backup]);
 * ```
 */
export function hostsOf(mixin: Mixin): AnyClass[] {
  checkMixin("list hosts", mixin);
  return (state().hostsByMixin.get(mixin)?.items() ?? [])
    .filter(({ seen, lists }) => seen && allLayers(lists).some((layer) => layer.mixin === mixin))
    .map((host) => host.target);
}

/**
 * The known subclasses of a class at any depth, parents first.
 *
 * @example
 * ```ts
 * import { descendantsOf, finalize } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Shape {}
 * const Circle = finalize(class extends Shape {});
 * assertEquals(descendantsOf(Shape), [Circle]);
 * ```
 */
export function descendantsOf(cls: AnyClass): AnyClass[] {
  const action = `list the descendants of ${describe(cls)}`;
  return familyOf(see(checkedClass(action, cls))).slice(1)
    .filter((host) => host.isClass && !host.mixed).map((host) => host.target);
}

/**
 * Each member of a mixin that hides another owner's, unless the mixin lists it in `overrides`.
 *
 * @example
 * ```ts
 * import { clashesOf, mix, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Sized = mixin("Sized", (Base) =>
 *   class extends Base {
 *     clear() {}
 *   });
 * class Bag extends mix(Set, Sized) {}
 * assertEquals(clashesOf(Bag), [{ name: "clear", static: false, winner: Sized, hidden: Set }]);
 * ```
 */
export function clashesOf(target: object): Clash[] {
  return clashesIn(sideOf(`list the clashes in ${describe(target)}`, target, {})[0]);
}
