/** The part of the mixin engine's records that code which must not import the engine may read. */
export interface MixinRecords {
  /** A host is "begun" while the callbacks of its mixins run. */
  readonly hosts: WeakMap<
    object,
    { readonly seen?: boolean | "begun"; readonly mixed?: { readonly isNested?: boolean } }
  >;
  /** The classes that factories and core have made. They are never hosts. */
  readonly layers: WeakSet<object>;
  /** The `Base` of the factory that is running. */
  building?: object | undefined;
}

/** What code that must not import the engine may know of the factory that is running. */
export interface RunningFactory {
  /** Whether `target` is the factory's own class, or its prototype. */
  isMaking(target: object): boolean;
  /** The undo steps of the changes to that class. */
  readonly kept: Set<() => void>;
}

/** A moment in the order of adding, and the plugin that it belongs to. */
export interface Moment {
  at: number;
  readonly owner?: string | undefined;
  /** For a reserved place: its number, and how many things have been put there. `at` rises with each. */
  readonly reserved?: { readonly at: number; turns: number };
  /** Set once a member has been defined, or a mixin added, in this place. */
  hasDefined?: boolean;
}

/** What copies of core in one program must agree on. It holds users' objects only weakly. */
export interface Shared {
  /** From each wrapper that was ever installed to its site. */
  readonly sites: WeakMap<object, unknown>;
  /** The records of the mixin code, which makes them when first used. */
  mixins?: MixinRecords;
  /** An older copy of core sets none. */
  factory?: RunningFactory | undefined;
  /** The records of the decorators, which only they read. */
  decorators?: object;
  /** Where the innermost `reversible` collects its undo steps. */
  undos?: Set<() => void> | undefined;
  /** Set once mixins are in use, so that hooks can announce a class without importing them. */
  see?: (target: object) => void;
  /** Set once decorators are in use. It applies those in `cls` to `host`, by default to `cls`. */
  declare?: (cls: object, host?: object, asStatics?: boolean) => void;
  /** The class whose static decorators are being applied. Its static fields may not be set yet. */
  unfinished?: object | undefined;
  /** Set while a call adds mixins or members, which a decorator that fails may be waiting for. */
  isAdding?: boolean;
  /** Rises when a class gains or loses a link, and when the compiler starts or stops. */
  relinks?: number;
  /** Rises when an object keeps a layer of its own, and what lies beneath that changes. */
  objectRelinks?: number;
  /** The last place that was handed out, and the one that is being filled. See places.ts. */
  clock?: number;
  place?: Moment | undefined;
  /** Set once a place has been reserved, so that something may be added before what is there. */
  hasReserved?: boolean;
  /** Set once a factory has applied a mixin. Until then, no layer need be searched for that. */
  hasNested?: boolean;
  /** The number that new hooks get, while a listener renews those that it had. */
  hookPlace?: number | undefined;
  /** Set while `compileHooks` is active. */
  compiler?: unknown;
}

let state: Shared | undefined;

export function shared(): Shared {
  if (state) return state;
  // Raise the number when a record loses a field: such copies then share only mixins and halts.
  const key = Symbol.for("hookmix.state.1");
  state = (globalThis as Record<symbol, Shared>)[key] ?? { sites: new WeakMap() };
  Reflect.defineProperty(globalThis, key, { value: state });
  return state!;
}
