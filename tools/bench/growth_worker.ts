// Runs one job at one size, and prints its best time and the heap that it keeps. It runs compiled.

import process from "node:process";
import { JOBS, kept } from "./cases/growth.ts";
import { heap } from "./heap.ts";

const [name, size] = process.argv.slice(2) as [string, string];
const times: number[] = [];
for (let at = 0; at < 7; at++) {
  const work = JOBS[name]!.prepare(Number(size));
  const start = performance.now();
  if (!await work()) throw new Error(`"${name}" gave a wrong result`);
  times.push(performance.now() - start);
}
const isKept = kept.order !== undefined;
const full = await heap();
kept.order = undefined;
console.log(JSON.stringify({ ms: Math.min(...times), bytes: isKept ? full - await heap() : 0 }));
