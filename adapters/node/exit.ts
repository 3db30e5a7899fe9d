import process from "node:process";
import type { Handle } from "@hookmix/core";
import { onProcessExit } from "@hookmix/concerns/adapter";

const deno = (globalThis as { Deno?: { exitCode: number } }).Deno;

// `Deno.exit` sends only "unload", and `process` knows nothing of `Deno.exitCode`.
const denoProcess = {
  get exitCode(): number {
    return deno!.exitCode;
  },
  set exitCode(code: number | string | null | undefined) {
    process.exitCode = deno!.exitCode = Number(code ?? 0);
  },
  once(_event: "exit", listener: (code: number) => void): void {
    process.once("exit", listener);
    (globalThis as unknown as EventTarget).addEventListener("unload", () => listener(0), {
      once: true,
    });
  },
};

/**
 * Runs a synchronous `callback` once, as the process exits: last in, first out. It gets the exit code
 * and does not change it. A signal runs it only if a handler of yours calls `process.exit`.
 */
export const atExit: (callback: (code: number) => void) => Handle = /* @__PURE__ */ onProcessExit(
  deno ? denoProcess : process,
);
