import type { Dynamic } from "./reflect.ts";

/** What copies of core in one program must agree on. It holds users' objects only weakly. */
export interface Shared {
  /** From each wrapper that was ever installed to its site. */
  readonly sites: WeakMap<object, Dynamic>;
  /** The records of the mixin code, which makes them when first used. */
  mixins?: Dynamic;
  /** Where the innermost `reversible` collects its undo steps. */
  undos?: Set<() => void> | undefined;
  /** Set once mixins are in use, so that hooks can announce a class without importing them. */
  see?: (target: object) => void;
}

let state: Shared | undefined;

export function shared(): Shared {
  if (state) return state;
  // Raise the number when a record changes shape: such copies then share only mixins and halts.
  const key = Symbol.for("hookmix.state.1");
  state = (globalThis as Dynamic)[key] ?? { sites: new WeakMap() };
  Reflect.defineProperty(globalThis, key, { value: state });
  return state!;
}
