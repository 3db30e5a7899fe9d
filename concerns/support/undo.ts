import { type Handle, reversible } from "@hookmix/core";

/** A handle for a change that has been made. An enclosing `reversible` runs `step` too. */
export function undoneBy(step: () => void): Handle {
  return reversible((onUndo) => onUndo(step));
}

/** Runs `work` so that no enclosing `reversible` undoes it. None records what an undo step does. */
export function outsideReversible(work: () => void): void {
  undoneBy(work).remove();
}
