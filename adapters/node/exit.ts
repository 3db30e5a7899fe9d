import process from "node:process";
import type { Handle } from "@hookmix/core";
import { onProcessExit } from "@hookmix/concerns/adapter";

/** The global object, with what it has on Deno alone. */
interface Runtime {
  readonly Deno?: { exitCode: number };
  addEventListener(event: "unload", listener: () => void, options: { once: boolean }): void;
}

// `Deno.exit` sends only "unload", and `process` knows nothing of `Deno.exitCode`.
function exitingProcess(): Parameters<typeof onProcessExit>[0] {
  const runtime = globalThis as unknown as Runtime;
  const deno = runtime.Deno;
  if (!deno) return process;
  return {
    get exitCode(): number {
      return deno.exitCode;
    },
    set exitCode(given: number | string | null | undefined) {
      const code = Number(given ?? 0);
      deno.exitCode = code;
      process.exitCode = code;
    },
    once(_event, listener): void {
      process.once("exit", listener);
      runtime.addEventListener("unload", () => listener(0), { once: true });
    },
  };
}

/**
 * Runs a synchronous `callback` once, as the process exits: last in, first out. It gets the exit code
 * and does not change it. A signal runs it only if a handler of yours calls `process.exit`.
 *
 * @throws {TypeError} If the callback is no function.
 *
 * @example
 * ```ts
 * import { atExit } from "@hookmix/node";
 *
 * const handle = atExit((code) => console.log(`exiting with ${code}`));
 * // To cancel it:
 * handle.remove();
 * ```
 */
export const atExit: (callback: (code: number) => void) => Handle = /* @__PURE__ */ onProcessExit(
  /* @__PURE__ */ exitingProcess(),
);
