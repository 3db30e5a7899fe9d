import { describe } from "../support/messages.ts";
import { checkKey } from "../support/options.ts";
import type { AnyClass } from "../support/reflect.ts";
import { seenClass, seenHost } from "./engine/arguments.ts";
import { INTERNALS } from "./engine/internals.ts";
import { type Clash, clashesIn } from "./engine/lifecycle/clashes.ts";
import { ancestryOf, definersOf } from "./engine/linking/ancestry.ts";
import { familyOf, mixinsOf } from "./engine/model/hosts.ts";
import { INTERNAL, isMixin, withDependencies } from "./engine/model/order.ts";
import { records } from "./engine/model/records.ts";
import type { Factory, Mixin, StaticOption } from "./engine/model/types.ts";
import { toMixin } from "./mix.ts";

/**
 * The classes and mixins of a class, an object or a mixin, in lookup order. Both kinds are
 * functions, and {@linkcode isMixin} tells them apart.
 *
 * @throws {TypeError} If the target is neither a class nor an object.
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
export function ancestors(target: object, options: StaticOption = {}): (AnyClass | Mixin)[] {
  if (target as unknown === INTERNAL) return INTERNALS as never;
  if (isMixin(target)) return withDependencies(target);
  const [host, side] = seenHost(`list the ancestors of ${describe(target)}`, target, options);
  // An object is not among its own ancestors.
  const ancestry = ancestryOf(host, side).filter((each) =>
    each.mixin ? !each.isPiece : each.host.isClass
  );
  return ancestry.map((each) => each.mixin ?? each.owner as AnyClass);
}

/**
 * Who defines a member, in the order in which `super` visits them. The first is its owner, and the
 * second is what the owner's `super` reaches. An object stands for its own property.
 *
 * With `{ static: true }` it asks about a class's static member.
 *
 * @throws {TypeError} If the target is neither a class nor an object.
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
  options: StaticOption = {},
): object[] {
  const action = `find the owners in ${describe(target)}`;
  checkKey(action, name);
  const [host, side] = seenHost(action, target, options);
  return definersOf(host, name, side).map(({ owner }) => owner);
}

/**
 * The known classes that hold a mixin themselves, rather than through a superclass.
 *
 * @throws {TypeError} If the argument is no mixin.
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
export function hostsOf(mixin: Mixin | Factory): AnyClass[] {
  const held = toMixin("list hosts", mixin);
  return (records().hostsByMixin.get(held)?.items() ?? [])
    .filter((host) => host.seen && mixinsOf(host).includes(held))
    .map((host) => host.target as AnyClass);
}

/**
 * The known subclasses of a class at any depth, parents first.
 *
 * @throws {TypeError} If the argument is no class.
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
  return familyOf(seenClass(action, cls)).slice(1)
    .filter((host) => host.isClass && !host.mixed).map((host) => host.target as AnyClass);
}

/**
 * Each member of a mixin that hides another owner's, unless the mixin lists it in `overrides`.
 *
 * @throws {TypeError} If the target is neither a class nor an object.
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
  const [host] = seenHost(`list the clashes in ${describe(target)}`, target, {});
  return clashesIn(host);
}
