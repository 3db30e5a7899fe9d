// Times one contender on one workload, and prints nanoseconds for each call. It runs compiled.

import process from "node:process";
import { compileHooks } from "@hookmix/core/compile";
import { COMPILED, HAND, OURS, type Workload } from "./cases/case.ts";

const [file, name, entrant, setting] = process.argv.slice(2) as [string, string, string, string];
const contender = entrant === COMPILED ? OURS : entrant;
if (entrant === COMPILED && !compileHooks().active) throw new Error("Hooks are not compiled");
const CALLS = 4096;
const CROWD = 40;

let copies = 0;

/** A new query gives a new copy of the module, whose classes and hooks are other code to the JIT. */
async function workloadsIn(module: string): Promise<Record<string, Workload>> {
  return (await import(`./cases/${module}.js?copy=${copies++}`)).WORKLOADS;
}

/** Makes a function that runs a batch of calls for that long, checks them, and gives their time. */
async function prepare(module: string, name: string): Promise<(ms: number) => Promise<number>> {
  const peer = contender === OURS || contender === HAND ? undefined : await import(contender);
  const workload = (await workloadsIn(module))[name]!;
  const { loop, counts, classes = 1, calls = CALLS, contenders } = workload;
  const subjects = [contenders[contender]!(peer)];
  while (subjects.length < classes) {
    subjects.push((await workloadsIn(module))[name]!.contenders[contender]!(peer));
  }
  return async (ms) => {
    for (const subject of subjects) subject.count = 0;
    const start = performance.now();
    let [batches, elapsed] = [0, 0];
    for (; elapsed < ms; elapsed = performance.now() - start, batches++) {
      const pending = loop(subjects, calls);
      const sum = typeof pending === "number" ? pending : await pending;
      if (sum !== calls * (calls + 1) / 2) throw new Error(`The results add up to ${sum}`);
    }
    const counted = subjects.reduce((all, subject) => all + subject.count, 0);
    if (counted !== batches * calls * counts) throw new Error(`The hooks counted ${counted}`);
    return elapsed * 1e6 / (batches * calls);
  };
}

async function heatCrowd(): Promise<void> {
  const kinds: [string, string][] = [];
  for (const module of file.endsWith("sync") ? ["sync", "async"] : [file]) {
    for (const [each, { contenders, classes }] of Object.entries(await workloadsIn(module))) {
      if (contender in contenders && !classes) kinds.push([module, each]);
    }
  }
  for (let at = 0; at < CROWD; at++) await (await prepare(...kinds[at % kinds.length]!))(8);
}

if (setting === "crowded") await heatCrowd();
const time = await prepare(file, name);
const samples: number[] = [];
for (let at = 0; at < 25; at++) samples.push(await time(10));
// The first samples are the warm-up.
console.log(samples.slice(14).sort((a, b) => a - b)[5]);
