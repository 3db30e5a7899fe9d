// What the library costs apart from calls: memory, start-up, bytes and type-checking.

import { execFileSync } from "node:child_process";
import { ROOT } from "../build/packages.ts";
import { type Bench, median } from "./setup.ts";
import { gzippedSize, minifyAll, TYPICAL } from "./size.ts";
import { figure, table } from "./table.ts";
import { timeTypes } from "./types.ts";

function costsOn(bench: Bench, runtime: string): Record<string, string> {
  const measure = (...args: string[]): { ms: number; bytes: number } => {
    const runs = Array.from(
      { length: bench.rounds },
      () => JSON.parse(bench.run(runtime, "tools/bench/memory.js", args)),
    );
    return { ms: median(runs.map((run) => run.ms)), bytes: median(runs.map((run) => run.bytes)) };
  };
  const [few, many] = [measure("classes", "1000"), measure("classes", "10000")];
  const perClass = ({ ms, bytes }: typeof few): string =>
    `${figure(ms * 1000)} µs, ${figure(bytes / 1024)} KiB`;
  return {
    "Heap growth over 10 million calls": `${figure(measure("calls").bytes / 1024)} KiB`,
    "An instance, mixed and by hand": ["mixed", "hand"]
      .map((kind) => `${Math.round(measure("instances", kind).bytes)} B`).join(", "),
    ...Object.fromEntries(["new", "changed"].map((setting) => [
      `A ${setting} record, and by hand`,
      ["mixed", "hand"].map((kind) => `${Math.round(measure("records", kind, setting).bytes)} B`)
        .join(", "),
    ])),
    "A class with 5 mixins and 5 hooks": perClass(many),
    "The 5 subclasses by hand, no hooks": perClass(measure("plainClasses", "10000")),
    "10,000 classes ÷ 1,000: time, heap": [many.ms / few.ms, many.bytes / few.bytes]
      .map((ratio) => `${figure(10 * ratio)}×`).join(", "),
    "Importing core as one module": `${figure(measure("import").ms)} ms`,
  };
}

export function reportCosts(bench: Bench): string {
  execFileSync(Deno.execPath(), ["task", "--quiet", "bundle", bench.root], { cwd: ROOT });
  const columns = bench.runtimes.map((runtime) => costsOn(bench, runtime));
  const rows = Object.keys(columns[0]!).map((row) => [row, ...columns.map((each) => each[row]!)]);
  const sizes = Object.entries(TYPICAL).map(([name, program]) => {
    return [name, `${figure(gzippedSize(minifyAll([program])[0]!) / 1024)} KiB`];
  });
  const { hookmix, hand } = timeTypes(bench);
  const checks = ([["The whole run", "total"], ["Checking alone", "check"]] as const)
    .map(([name, phase]) => [
      name,
      `${figure(hookmix[phase])} ms`,
      `${figure(hand[phase])} ms`,
      `${figure(hookmix[phase] / hand[phase])}×`,
    ]);
  return [
    table([["Cost", ...bench.runtimes], ...rows]),
    table([["Program", "Minified and gzipped"], ...sizes]),
    table([["`tsc`", "hookmix", "By hand", "Ratio"], ...checks]),
  ].join("\n\n");
}
