// Runs the workloads: each contender in a process of its own, in turn.

import { WORKLOADS as ASYNC } from "./cases/async.ts";
import { COMPILED, OURS } from "./cases/case.ts";
import { WORKLOADS as MODELS } from "./cases/models.ts";
import { WORKLOADS as MIXINS } from "./cases/mixins.ts";
import { WORKLOADS as SYNC } from "./cases/sync.ts";
import type { Bench } from "./setup.ts";

export interface Row {
  readonly runtime: string;
  readonly workload: string;
  readonly setting: "alone" | "crowded";
  /** The nanoseconds of a call in the best round, by contender. */
  readonly times: Readonly<Record<string, number>>;
}

export function* timeCalls(
  bench: Bench,
  only: RegExp,
  who: RegExp,
  setting: Row["setting"],
): Generator<Row> {
  for (
    const [file, workloads] of Object.entries({
      sync: SYNC,
      async: ASYNC,
      mixins: MIXINS,
      models: MODELS,
    })
  ) {
    for (const [workload, { contenders }] of Object.entries(workloads)) {
      if (!only.test(workload)) continue;
      const names = Object.keys(contenders)
        .flatMap((name) => name === OURS && file !== "mixins" ? [name, COMPILED] : name).filter(
          (name) => who.test(name),
        );
      for (const runtime of bench.runtimes) {
        const rounds = Array.from(
          { length: bench.rounds },
          () =>
            names.map((name) =>
              Number(bench.run(runtime, "tools/bench/worker.js", [file, workload, name, setting]))
            ),
        );
        const times = names.map((
          name,
          at,
        ) => [name, Math.min(...rounds.map((round) => round[at]!))]);
        yield { runtime, workload, setting, times: Object.fromEntries(times) };
      }
    }
  }
}
