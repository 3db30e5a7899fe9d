import { isObject } from "../support/reflect.ts";
import { relinkCounts, type Relinks } from "../support/relinks.ts";

/** @internal What {@linkcode perClass} returns. */
export interface PerClass<Kept> {
  /** What is kept for the class of `instance`, or under another `key` that stands for its kind. */
  of(instance: object, key?: object): Kept;
  /** Forgets what is kept for every class. */
  clear(): void;
}

/**
 * Caches what `compute` returns for an instance, and shares it among all instances of that class.
 * The cache is emptied whenever any class gains or loses a mixin, and it keeps no class alive.
 * `extend` on one object clears only the entries of extended objects that were stored under a
 * `key`.
 *
 * @example
 * ```ts
 * import { perClass } from "@hookmix/core/authoring";
 * import { assertStrictEquals } from "@std/assert";
 *
 * const columns = perClass((record) => Object.keys(record));
 * class Point {
 *   x = 0;
 * }
 * assertStrictEquals(columns.of(new Point()), columns.of(new Point()));
 * ```
 */
export function perClass<Kept extends object>(compute: (instance: object) => Kept): PerClass<Kept> {
  // The shared counts are looked up at first use, so that a call on import does nothing.
  let counts: Relinks = {};
  let forClasses = new WeakMap<object, Kept>();
  let forObjects = new WeakMap<object, Kept>();
  let classesAt: number | undefined;
  let objectsAt: number | undefined;

  function of(instance: object, key: object = instance.constructor): Kept {
    if (classesAt !== counts.relinks) return renew(instance, key);
    return forClasses.get(key) ?? keptForObject(key) ?? renew(instance, key);
  }

  function keptForObject(key: object): Kept | undefined {
    return objectsAt === counts.objectRelinks ? forObjects.get(key) : undefined;
  }

  function renew(instance: object, key: object): Kept {
    const fresh = compute(instance);
    dropStale();
    if (isObject(key)) {
      const kept = standsForClass(key, instance) ? forClasses : forObjects;
      kept.set(key, fresh);
    }
    return fresh;
  }

  function dropStale(): void {
    counts = relinkCounts();
    if (classesAt !== counts.relinks) clear();
    if (objectsAt !== counts.objectRelinks) forObjects = new WeakMap();
    classesAt = counts.relinks;
    objectsAt = counts.objectRelinks;
  }

  function clear(): void {
    forClasses = new WeakMap();
    forObjects = new WeakMap();
  }

  return { of, clear };
}

/** Any key but the class itself may come from a layer of the instance's own, if it has one. */
function standsForClass(key: object, instance: object): boolean {
  const cls = instance.constructor;
  return key === cls || instance === cls?.prototype ||
    Object.getPrototypeOf(instance) === cls?.prototype;
}
