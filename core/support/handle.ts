import { shared } from "./shared.ts";

/** @internal `Symbol.dispose`, named so that a program whose `lib` lacks it can read our types. */
declare const dispose: SymbolConstructor extends { dispose: infer Key } ? Key : "~dispose";

/** @internal What `using` takes. */
export interface Disposing {
  [dispose](): void;
}

/** Takes a change off again, by `remove()` or at the end of a `using` block. */
export interface Handle extends Disposing {
  /** Undoes the change. A second call does nothing. */
  remove(): void;
}

/** Makes a handle that runs `undo` at most once, and enrols it in the enclosing `reversible`. */
export function createHandle(undo: (() => void) | undefined): Handle {
  const remove = (): void => {
    const pending = undo;
    // A spent handle lets go of what it undid.
    undo = undefined;
    pending?.();
  };
  shared().undos?.add(remove);
  const key: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");
  return { remove, [key]: remove } as unknown as Handle;
}

/**
 * A change to the class that a factory is making is part of that class. So it stays when the call that
 * ran the factory is undone, and is still there if the class is used again.
 */
export function keptWithClass<Made extends Handle>(target: object, handle: Made): Made {
  const { factory } = shared();
  if (factory?.isMaking(target)) factory.kept.add(handle.remove);
  return handle;
}
