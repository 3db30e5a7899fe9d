// The cold start of a bundled application: from its import, in a new process, until each model has saved.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { tool } from "../runtimes/install.ts";
import { type Bench, median } from "./setup.ts";
import { figure, table } from "./table.ts";

const APPLICATIONS = ["ours", "peer"];

/** One start is short, so a round has several. */
const STARTS_PER_ROUND = 7;

const TIMER = `import process from "node:process";
const started = performance.now();
await import("./" + process.argv[2] + ".js");
console.log(performance.now() - started);`;

export function reportStart(bench: Bench): string {
  for (const name of APPLICATIONS) {
    const flags = ["--bundle", "--minify", "--format=esm", "--log-level=error"];
    const args = [`tools/bench/cases/start_${name}.js`, ...flags, `--outfile=start/${name}.js`];
    execFileSync(tool("esbuild"), args, { cwd: bench.root });
  }
  writeFileSync(join(bench.root, "start/timer.js"), TIMER);
  const rows = bench.runtimes.map((runtime) => {
    const starts = Array.from(
      { length: bench.rounds * STARTS_PER_ROUND },
      () => APPLICATIONS.map((name) => Number(bench.run(runtime, "start/timer.js", [name]))),
    );
    const [ours, peer] = APPLICATIONS.map((_, at) => median(starts.map((each) => each[at]!)));
    return [runtime, `${figure(ours!)} ms`, `${figure(peer!)} ms`, `${figure(ours! / peer!)}×`];
  });
  return table([["Cold start", "hookmix", "Factories and Zod", "Ratio"], ...rows]);
}
