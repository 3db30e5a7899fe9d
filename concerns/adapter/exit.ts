import type { Handle } from "@hookmix/core";
import { isBuiltIn } from "@hookmix/core/authoring";
import { expect, refuse, show } from "../support/checks.ts";
import { undoneBy } from "../support/undo.ts";

/**
 * Makes an `atExit` function. `listen` asks the runtime for its next exit, and `report` gets the
 * errors, so that one callback can't stop another.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 *
 * const worker = new EventTarget();
 * const atClose = exitCallbacks<[Event]>(
 *   (run) => worker.addEventListener("close", run, { once: true }),
 *   console.error,
 * );
 * const order: number[] = [];
 * atClose(() => order.push(1));
 * atClose(() => order.push(2));
 * worker.dispatchEvent(new Event("close"));
 * assertEquals(order, [2, 1]);
 * ```
 */
export function exitCallbacks<Args extends unknown[]>(
  listen: (run: (...args: Args) => void) => void,
  report: (error: unknown) => void,
): (callback: (...args: Args) => void) => Handle {
  const stack: { callback: (...args: Args) => void }[] = [];
  let listening = false;
  const run = (...args: Args): void => {
    // A callback that a callback adds runs next, as in Ruby.
    while (stack.length) {
      const entry = stack.pop()!;
      try {
        entry.callback(...args);
      } catch (error) {
        report(error);
      }
    }
    listening = false;
  };
  return (callback) => {
    expect("run at exit", typeof callback === "function", "a function", callback);
    if (isBuiltIn(callback, "AsyncFunction")) {
      refuse(
        "run at exit",
        `${show(callback)} is async, and nothing is awaited at exit; give a synchronous function`,
      );
    }
    if (!listening) listen(run);
    listening = true;
    const entry = { callback };
    stack.push(entry);
    return undoneBy(() => {
      const at = stack.indexOf(entry);
      if (at >= 0) stack.splice(at, 1);
    });
  };
}

/** @internal The part of Node's `process` that {@linkcode onProcessExit} uses. */
export interface ExitingProcess {
  /** The code that the process will end with. */
  exitCode?: number | string | null | undefined;
  /** Listens for the exit. */
  once(event: "exit", listener: (code: number) => void): unknown;
}

/**
 * {@linkcode exitCallbacks} for a runtime with Node's `process`. The exit code is kept.
 *
 * @example
 * ```ts
 * import { onProcessExit } from "@hookmix/concerns/adapter";
 *
 * const atExit = onProcessExit(process);
 * using _handle = atExit((code) => console.log(`exiting with ${code}`));
 * ```
 */
export function onProcessExit(
  process: ExitingProcess,
): (callback: (code: number) => void) => Handle {
  const listen = (run: (code: number) => void): void => {
    process.once("exit", (code) => {
      // The event may tell 0 where the runtime has another code, or has yet to choose one.
      const { exitCode } = process;
      run(code || Number(exitCode ?? 0));
      if (process.exitCode !== exitCode) process.exitCode = exitCode ?? code;
    });
  };
  return exitCallbacks(listen, (error) => console.error(error));
}
