import { type Handle, reversible } from "@hookmix/core";

/** A handle for a change that has been made. An enclosing `reversible` runs `step` too. */
export function undoneBy(step: () => void): Handle {
  return reversible((onUndo) => onUndo(step));
}
