import process from "node:process";
import type { Handle } from "@hookmix/core";
import { onProcessExit } from "@hookmix/concerns/adapter";

/**
 * Runs a synchronous `callback` once, as the process exits: last in, first out. It gets the exit code
 * and does not change it. A signal runs it only if a handler of yours calls `process.exit`.
 *
 * @throws {TypeError} If the callback is no function.
 *
 * @example
 * ```ts ignore
 * import { atExit } from "@hookmix/bun";
 *
 * const handle = atExit((code) => console.log(`exiting with ${code}`));
 * // To cancel it:
 * handle.remove();
 * ```
 */
export const atExit: (callback: (code: number) => void) => Handle = /* @__PURE__ */ onProcessExit(
  process,
);
