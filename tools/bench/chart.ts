// Draws the time of a call, for each contender, as a dot on a logarithmic scale.

import type { Row } from "./calls.ts";
import { COMPILED, HAND, OURS } from "./cases/case.ts";
import { figure } from "./table.ts";

const [LEFT, PANEL, GAP, TOP, STEP] = [370, 220, 30, 86, 26];
const DECADES = [0.1, 1, 10, 100, 1000, 10_000, 100_000];
const [BLUE, GREY, ORANGE] = ["#1f6feb", "#57606a", "#d9730d"];

function text(x: number, y: number, words: string, anchor = "middle"): string {
  const escaped = words.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

function dot(x: number, y: number, colour: string, filled: boolean): string {
  const paint = filled ? `r="4.5" fill="${colour}"` : `r="6" fill="none" stroke="${colour}"`;
  return `<circle cx="${x.toFixed(1)}" cy="${y}" ${paint} stroke-width="1.5"/>`;
}

type Mark = [time: number, colour: string, filled: boolean];

function marks({ times }: Row): Mark[] {
  const { [OURS]: ours, [COMPILED]: compiled, [HAND]: hand, ...peers } = times;
  const [best] = Object.values(peers).sort((a, b) => a - b);
  const all: [number | undefined, string, boolean][] = [
    [best, ORANGE, true],
    [hand, GREY, true],
    [ours, BLUE, true],
    [compiled, BLUE, false],
  ];
  return all.filter((mark): mark is Mark => mark[0] !== undefined);
}

export function chart(rows: readonly Row[]): string {
  const runtimes = [...new Set(rows.map((row) => row.runtime))];
  const workloads = [...new Set(rows.map((row) => row.workload))];
  const [width, bottom] = [LEFT + runtimes.length * (PANEL + GAP), TOP + workloads.length * STEP];
  const x = (runtime: string, time: number): number =>
    LEFT + runtimes.indexOf(runtime) * (PANEL + GAP) +
    PANEL * Math.log10(time / DECADES[0]!) / (DECADES.length - 1);
  const y = (workload: string): number => TOP + workloads.indexOf(workload) * STEP;
  const rule = (x1: number, y1: number, x2: number, y2: number): string =>
    `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="#e4e7eb"/>`;
  const legend: [string, string, boolean][] = [
    [HAND, GREY, true],
    [OURS, BLUE, true],
    [`${OURS}, ${COMPILED}`, BLUE, false],
    ["fastest peer", ORANGE, true],
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${bottom + 20}"` +
    ` font-family="sans-serif" font-size="12" fill="#24292f">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT - 15, 26, "Nanoseconds for a call", "end"),
    ...legend.flatMap(([name, colour, filled], at) => [
      dot(LEFT + 6 + at * 160, 22, colour, filled),
      text(LEFT + 18 + at * 160, 26, name, "start"),
    ]),
    ...workloads.map((workload) => text(LEFT - 15, y(workload) + 4, workload, "end")),
    ...runtimes.flatMap((runtime) => [
      text(x(runtime, 100), TOP - 26, runtime),
      ...workloads.map((each) =>
        rule(x(runtime, 0.1), y(each), x(runtime, DECADES.at(-1)!), y(each))
      ),
      ...DECADES.flatMap((time) => [
        rule(x(runtime, time), TOP - 14, x(runtime, time), bottom - 12),
        text(x(runtime, time), bottom + 4, time < 1000 ? figure(time) : `${time / 1000}k`),
      ]),
    ]),
    ...rows.flatMap((row) =>
      marks(row).map(([time, ...paint]) => dot(x(row.runtime, time), y(row.workload), ...paint))
    ),
    "</svg>\n",
  ].join("\n");
}
