import process from "node:process";
import type { Loose } from "../../tests/helpers/loose.ts";

/** The bytes in use after a collection. The runtime must expose `gc`. */
export async function heap(): Promise<number> {
  for (let at = 0; at < 3; at++) {
    await new Promise((resolve) => setTimeout(resolve, 1));
    (globalThis as Loose).gc();
  }
  return process.memoryUsage().heapUsed;
}
