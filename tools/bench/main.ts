// `deno task bench` prints the tables of docs/performance.md, which describes its flags.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Row, timeCalls } from "./calls.ts";
import { COMPILED, HAND, OURS } from "./cases/case.ts";
import { chart } from "./chart.ts";
import { reportCosts } from "./costs.ts";
import { reportGrowth } from "./growth.ts";
import { type Bench, setUp } from "./setup.ts";
import { reportStart } from "./start.ts";
import { figure, table } from "./table.ts";

function reportCalls(runtime: string, setting: string, rows: readonly Row[]): string {
  const cells = rows.filter((row) => row.runtime === runtime && row.setting === setting).map(
    (row) => {
      const { [OURS]: ours, [COMPILED]: compiled, [HAND]: hand, ...peers } = row.times;
      return [
        row.workload,
        ...[hand, ours, compiled].map((time) => time ? figure(time) : ""),
        Object.entries(peers).sort((a, b) => a[1] - b[1]).map(([name, time]) =>
          `${name} ${figure(time)}`
        ).join(", "),
      ];
    },
  );
  return table([[`${runtime}, ${setting}, ns`, HAND, OURS, COMPILED, "Peers"], ...cells]);
}

function report(bench: Bench, only: RegExp, chartFile: string | undefined): void {
  const rows: Row[] = [];
  const setting = values.alone ? "alone" : "crowded";
  for (const row of timeCalls(bench, only, new RegExp(values.who), setting)) {
    console.error(`Timed ${row.workload}, ${row.setting}, on ${row.runtime}`);
    rows.push(row);
  }
  if (!rows.length && !["costs", "growth", "cold start"].some((name) => only.test(name))) {
    throw new TypeError(`No workload matches ${only}`);
  }
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores; ${bench.rounds} rounds`);
  for (const runtime of rows.length ? bench.runtimes : []) {
    console.log(`\n${reportCalls(runtime, setting, rows)}`);
  }
  if (chartFile) writeFileSync(chartFile, chart(rows));
  if (only.test("growth")) console.log(`\n${reportGrowth(bench)}`);
  if (only.test("cold start")) console.log(`\n${reportStart(bench)}`);
  if (only.test("costs")) console.log(`\n${reportCosts(bench)}`);
}

const { values } = parseArgs({
  args: Deno.args,
  options: {
    only: { type: "string", default: "" },
    runtimes: { type: "string", default: "Deno,Node,Bun" },
    rounds: { type: "string", default: "5" },
    who: { type: "string", default: "" },
    alone: { type: "boolean", default: false },
    chart: { type: "string" },
  },
});
if (!/^[1-9]\d*$/.test(values.rounds)) throw new TypeError("--rounds takes a whole number from 1");
const root = mkdtempSync(join(tmpdir(), "hookmix-"));
try {
  const bench = setUp(root, values.runtimes.split(","), Number(values.rounds));
  report(bench, new RegExp(values.only), values.chart);
} finally {
  rmSync(root, { recursive: true });
}
