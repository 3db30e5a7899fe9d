import { isObject } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";

/** @internal What {@linkcode perClass} returns. */
export interface PerClass<Kept> {
  /** What is kept for the class of `instance`, or under another `key` that stands for its kind. */
  of(instance: object, key?: object): Kept;
  /** Forgets what is kept for every class. */
  clear(): void;
}

/**
 * Keeps what `compute` gives for an instance, for all of its class. It forgets whenever
 * a class gains or loses a mixin, and keeps no class alive.
 */
export function perClass<Kept extends object>(compute: (instance: object) => Kept): PerClass<Kept> {
  let state: { relinks?: number } | undefined;
  let kept = new WeakMap<object, Kept>();
  let keptAt: number | undefined;
  const renew = (instance: object, key: object): Kept => {
    const fresh = compute(instance);
    state = shared();
    if (keptAt !== state.relinks) kept = new WeakMap(), keptAt = state.relinks;
    if (isObject(key)) kept.set(key, fresh);
    return fresh;
  };
  return {
    of: (instance, key = instance.constructor) =>
      (keptAt === state?.relinks && kept.get(key)) || renew(instance, key),
    clear: () => void (kept = new WeakMap()),
  };
}
