// Whether time grows in step with the input: each job at one size, and at ten times that.

import { JOBS } from "./cases/growth.ts";
import { type Bench, median } from "./setup.ts";
import { figure, table } from "./table.ts";

interface Cost {
  readonly ms: number;
  readonly bytes: number;
}

export function reportGrowth(bench: Bench): string {
  const rows = Object.entries(JOBS).flatMap(([name, { size }]) => {
    const costs = bench.runtimes.map((runtime) =>
      [size, 10 * size].map((each) => measure(bench, runtime, name, each))
    );
    const row = (title: string, pick: (cost: Cost) => number): string[] => [
      title,
      figure(size),
      ...costs.map((pair) => pair.map((cost) => figure(pick(cost))).join(", ")),
    ];
    const time = row(name, ({ ms }) => ms);
    if (costs.flat().every(({ bytes }) => bytes === 0)) return [time];
    return [time, row("the KiB that it keeps", ({ bytes }) => bytes / 1024)];
  });
  return table([["Milliseconds for n and for 10 n", "n", ...bench.runtimes], ...rows]);
}

function measure(bench: Bench, runtime: string, name: string, size: number): Cost {
  const run = (): Cost =>
    JSON.parse(bench.run(runtime, "tools/bench/growth_worker.js", [name, String(size)]));
  const runs = Array.from({ length: bench.rounds }, run);
  return { ms: median(runs.map(({ ms }) => ms)), bytes: median(runs.map(({ bytes }) => bytes)) };
}
