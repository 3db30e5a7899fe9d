// Times one job at one size, and prints the milliseconds of its best run. It runs compiled.

import process from "node:process";
import { JOBS } from "./cases/growth.ts";

const [name, size] = process.argv.slice(2) as [string, string];
const times: number[] = [];
for (let at = 0; at < 7; at++) {
  const work = JOBS[name]!.prepare(Number(size));
  const start = performance.now();
  if (!await work()) throw new Error(`"${name}" gave a wrong result`);
  times.push(performance.now() - start);
}
console.log(Math.min(...times));
