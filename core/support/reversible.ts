import { createHandle, type Handle } from "./handle.ts";
import { expected, refuse } from "./messages.ts";
import { shared } from "./shared.ts";
import { isAsyncFunction, isPromise } from "./values.ts";

/**
 * Runs `work` and gives one handle for every hook, mixin and member that it added. If `work`
 * throws, they are taken off at once. `onUndo` adds a step of your own; steps run last first.
 *
 * @throws {TypeError} If `work` is async, since changes after an `await` would be missed.
 *
 * @example
 * ```ts
 * import { before, reversible } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const log: string[] = [];
 * const door = { open() {} };
 * const audit = reversible((onUndo) => {
 *   before(door, "open", () => log.push("opening"));
 *   onUndo(() => log.push("audit over"));
 * });
 * audit.remove();
 * door.open();
 * assertEquals(log, ["audit over"]);
 * ```
 */
export function reversible(work: (onUndo: (step: () => void) => void) => unknown): Handle {
  const action = "run reversibly";
  const tooLate = "changes after an await would be missed; await first, then call reversible";
  if (typeof work !== "function") refuse(action, expected("a function", work));
  if (isAsyncFunction(work)) refuse(action, tooLate);
  const undos = new Set<() => void>();
  function onUndo(step: () => void): void {
    if (typeof step !== "function") refuse(action, expected("a function to undo with", step));
    // Wrapped, so that one function can be given twice.
    undos.add(() => step());
  }
  const undo = recordIn(undos, () => {
    if (isPromise(work(onUndo))) refuse(action, tooLate);
  });
  const handle = createHandle(undo);
  // See `keptWithClass`. A group of such changes is one too.
  const kept = shared().factory?.kept;
  if (kept && [...undos].every((step) => kept.has(step))) kept.add(handle.remove);
  return handle;
}

/** Runs `work` apart from any enclosing `reversible`, and returns what undoes it. */
export function record(work: () => void): () => void {
  return recordIn(new Set(), work);
}

/** The same, with the steps in `undos`. */
export function recordIn(undos: Set<() => void>, work: () => void): () => void {
  const undo = undoer(undos);
  try {
    collectIn(undos, work);
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

// Apart from `recordIn`, so that the result does not keep `work` and its captures alive.
function undoer(undos: Set<() => void>): () => void {
  return () => {
    const errors: unknown[] = [];
    for (const step of [...undos].reverse()) {
      try {
        collectIn(undefined, step);
      } catch (error) {
        errors.push(error);
      }
    }
    undos.clear();
    if (errors.length) throw errors[0];
  };
}

function collectIn(undos: Set<() => void> | undefined, work: () => void): void {
  const state = shared();
  const outer = state.undos;
  state.undos = undos;
  try {
    work();
  } finally {
    state.undos = outer;
  }
}
