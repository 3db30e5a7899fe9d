// Wraps the runtime in the way that its argument names, and prints what each use then gives.

import { mkdtempSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { counts, wrapAll, wrapRuntime } from "./wrap.js";

const way = process.argv[2];
wrapRuntime(way);
const { serve } = await import("./server.js");
const { USES } = await import("./uses.js");

const unhandled = [];
process.on("unhandledRejection", (error) => unhandled.push(String(error)));

const folder = mkdtempSync(`${tmpdir()}/hookmix-`);
const context = { folder, url: await serve(), wrap: (...holders) => wrapAll(way, holders) };
const results = {};
for (const [name, use] of Object.entries(USES)) {
  try {
    results[name] = { gave: await use(context) };
  } catch (error) {
    results[name] = { threw: error.stack };
  }
}
await new Promise((resolve) => setTimeout(resolve, 10));
rmSync(folder, { recursive: true });
writeSync(1, JSON.stringify({ results, unhandled, counts }));
process.exit();
