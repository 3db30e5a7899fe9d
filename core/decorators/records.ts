// What the decorators of all copies of core in a program share, so that those on one class take
// effect in the order written, whichever copies made them. Fields never change their name or meaning.

import type { Handle } from "../support/handle.ts";
import type { Key } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";

/** A decorator, before it is put on a member. */
export interface Made {
  readonly apply: (cls: never, name: never, where: { readonly static: boolean }) => unknown;
  /** When it was made, which for a call such as `@after(…)` is the order written. */
  readonly madeAt: number;
}

/** One decorator on one member. */
export interface Use extends Made {
  readonly name: Key;
  readonly static: boolean;
  /** Compilers apply decorators group by group, each in the order written. */
  readonly group: string;
}

/** An experimental decorator that has taken effect, and can be taken off. */
export interface Applied {
  readonly use: Made;
  readonly handle: Handle;
}

interface Records {
  /** How many decorators have been made. */
  made: number;
  /** Whether `declare` of the shared state applies what is waiting here. */
  joined: boolean;
  /** By the metadata object of a class, or by the class itself. */
  readonly waiting: WeakMap<object, Use[]>;
  /** The classes whose decorators are being applied. */
  readonly applying: WeakSet<object>;
  /** The experimental decorators on the latest member of each class, top first. */
  readonly stacks: WeakMap<object, { name: Key; applied: Applied[] }>;
}

export function records(): Records {
  const state = shared();
  state.decorators ??= {
    made: 0,
    joined: false,
    waiting: new WeakMap(),
    applying: new WeakSet(),
    stacks: new WeakMap(),
  } satisfies Records;
  return state.decorators as Records;
}
