import { shared } from "../support/shared.ts";

/** @internal What {@linkcode perClass} returns. */
export interface PerClass<Kept> {
  /** What is kept for the class of `instance`. */
  of(instance: object): Kept;
  /** Forgets what is kept for every class. */
  clear(): void;
}

/**
 * Keeps what `compute` gives for an instance, for all that have its prototype. It forgets whenever
 * a class gains or loses a mixin, and keeps no class alive.
 */
export function perClass<Kept extends object>(compute: (instance: object) => Kept): PerClass<Kept> {
  let state: { relinks?: number } | undefined;
  let kept = new WeakMap<object, Kept>();
  let keptAt: number | undefined;
  const renew = (instance: object): Kept => {
    const fresh = compute(instance);
    state = shared();
    if (keptAt !== state.relinks) kept = new WeakMap(), keptAt = state.relinks;
    kept.set(Object.getPrototypeOf(instance), fresh);
    return fresh;
  };
  return {
    of: (instance) =>
      (keptAt === state?.relinks && kept.get(Object.getPrototypeOf(instance))) || renew(instance),
    clear: () => void (kept = new WeakMap()),
  };
}
