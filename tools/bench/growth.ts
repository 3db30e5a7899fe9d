// Whether time grows in step with the input: each job at one size, and at ten times that.

import { JOBS } from "./cases/growth.ts";
import { type Bench, median } from "./setup.ts";
import { figure, table } from "./table.ts";

export function reportGrowth(bench: Bench): string {
  const rows = Object.entries(JOBS).map(([name, { size }]) => {
    const cells = bench.runtimes.map((runtime) =>
      [size, 10 * size].map((each) => {
        const time = (): number =>
          Number(bench.run(runtime, "tools/bench/growth_worker.js", [name, String(each)]));
        return figure(median(Array.from({ length: bench.rounds }, time)));
      }).join(", ")
    );
    return [name, figure(size), ...cells];
  });
  return table([["Milliseconds for n and for 10 n", "n", ...bench.runtimes], ...rows]);
}
