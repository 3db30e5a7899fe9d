// Times TypeScript on 100 classes with 3 mixins and 5 hooks each, and on the same written by hand.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { npmFolder } from "../runtimes/install.ts";
import { type Bench, median } from "./setup.ts";

const range = (count: number): number[] => [...Array(count).keys()];
const lines = (count: number, line: (at: number) => string): string =>
  range(count).map(line).join("\n");
const members = (at: number): string => `{ field${at} = ${at}; part${at}(): number { return 1; } }`;
const methods = (at: number): string =>
  lines(5, (m) => `m${m}(a: number, b: string): number { return a + b.length + ${at}; }`);
const parts = (at: number): string[] => range(3).map((step) => `M${(at + step) % 10}`);
const use = (at: number): string => `new C${at}().part${at % 10}();`;

const HOOKMIX = `import { after, before, mix, mixin } from "./hookmix.js";
class Model { seen = 0; }
${lines(10, (at) => `const M${at} = mixin("M${at}", (Base) => class extends Base ${members(at)});`)}
${
  lines(100, (at) =>
    `class C${at} extends mix(Model, ${parts(at).join(", ")}) { ${methods(at)} }\n` +
    lines(5, (m) =>
      m % 2
        ? `after(C${at}, "m${m}", (self, { result }) => { self.seen += result; });`
        : `before(C${at}, "m${m}", (self, { args }) => { self.seen += args[0]; });`) +
    use(at))
}`;

const BY_HAND = `export {};
type Class = new (...args: any[]) => object;
class Model { seen = 0; }
${
  lines(10, (at) =>
    `const M${at} = <B extends Class>(Base: B) => class extends Base ${members(at)};`)
}
${
  lines(100, (at) =>
    `class C${at} extends ${parts(at).join("(")}(Model))) { ${methods(at)} }\n` +
    lines(5, (m) =>
      `{ const old = C${at}.prototype.m${m}; C${at}.prototype.m${m} = function (a, b) { ` +
      (m % 2
        ? "const result = old.call(this, a, b); this.seen += result; return result;"
        : "this.seen += a; return old.call(this, a, b);") +
      " }; }") +
    use(at))
}`;

/** Median milliseconds of the whole `tsc` run, and of its checking phase. */
export interface CheckTime {
  readonly total: number;
  readonly check: number;
}

export function timeTypes(bench: Bench): Record<"hookmix" | "hand", CheckTime> {
  // The version that Deno's own checker has.
  const folder = npmFolder("typescript", { typescript: Deno.version.typescript });
  const time = (name: string, source: string): CheckTime => {
    writeFileSync(join(bench.root, name), source);
    const args = "--ignoreConfig --noEmit --strict --skipLibCheck --diagnostics --lib esnext,dom";
    const reports = range(bench.rounds).map(() =>
      execFileSync(join(folder, "node_modules/.bin/tsc"), [...args.split(" "), name], {
        cwd: bench.root,
        encoding: "utf8",
      })
    );
    const phase = (label: string): number =>
      median(reports.map((report) => 1000 * parseFloat(report.split(`${label} time:`)[1]!)));
    return { total: phase("Total"), check: phase("Check") };
  };
  return { hookmix: time("mixed.ts", HOOKMIX), hand: time("by_hand.ts", BY_HAND) };
}
