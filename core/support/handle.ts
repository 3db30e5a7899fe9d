import { shared } from "./shared.ts";

/** Takes a change off again, by `remove()` or at the end of a `using` block. */
export interface Handle {
  /** Undoes the change. A second call does nothing. */
  remove(): void;
  /** The same as `remove`. */
  [Symbol.dispose](): void;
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
  const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");
  return { remove, [dispose]: remove } as unknown as Handle;
}
