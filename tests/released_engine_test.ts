// Today's mixin engine gives the chains that the one of f62c700 gave, alone and together with it.

import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import * as today from "@hookmix/core";
import * as released from "./fixtures/released/core_f62c700.js";
import type { Loose } from "./helpers/loose.ts";
import { tracedClass } from "./helpers/mixins.ts";

const dependencies = fc.array(fc.array(fc.nat(), { maxLength: 2 }), { minLength: 5, maxLength: 5 });
const step = fc.record({
  kind: fc.constantFrom(
    "include",
    "include",
    "prepend",
    "extend",
    "exclude",
    "exclude",
    "undo",
    "subclass",
  ),
  on: fc.nat(7),
  picks: fc.array(fc.nat(4), { minLength: 1, maxLength: 2 }),
  byOther: fc.boolean(),
});
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

/** Gives each host's ancestors after each step. `other` is the copy for the steps that ask for one. */
function run(core: Loose, other: Loose, needs: number[][], steps: Step[]): string[] {
  const mixins: Loose[] = [];
  for (const [at, list] of needs.entries()) {
    const includes = at === 0 ? [] : list.map((each) => mixins[each % at]);
    mixins.push(core.mixin(`M${at}`, (Base: Loose) => tracedClass(`M${at}`, Base), { includes }));
  }
  const A = tracedClass("A", core.mix());
  const classes = [A, tracedClass("B", A)];
  const objects = classes.map((cls) => new cls());
  const handles: Loose[] = [];
  return steps.map(({ kind, on, picks, byOther }, at) => {
    const copy = byOther ? other : core;
    const chosen = picks.map((pick) => mixins[pick]);
    const hosts = kind === "extend"
      ? objects
      : kind === "exclude"
      ? [...classes, ...objects]
      : classes;
    const host = hosts[on % hosts.length];
    let outcome = kind;
    try {
      if (kind === "undo") handles.pop()?.remove();
      else if (kind === "subclass") {
        classes.push(copy.finalize(tracedClass(`C${at}`, copy.mix(host, ...chosen))));
      } else {
        const given = kind === "exclude" ? chosen.slice(0, 1) : chosen;
        handles.push(copy.reversible(() => copy[kind](host, ...given)));
      }
    } catch {
      outcome += " refused";
    }
    const chains = [...classes.map((cls) => new cls()), ...objects].map((each) =>
      each.trace().join(" ")
    );
    return `${outcome}: ${chains.join(" | ")}`;
  });
}

const programs = fc.tuple(
  dependencies,
  fc.array(step, { minLength: 3, maxLength: 12, size: "max" }),
);

// About one program in 800 meets a fault of that release. `core/mixins/requests_test.ts` has each kind.
for (const [copies, other] of [["alone", today], ["with the released copy", released]] as const) {
  Deno.test(`${copies}, random programs give the released chains`, () => {
    const property = fc.property(programs, ([needs, steps]) => {
      assertEquals(run(today, other, needs, steps), run(released, released, needs, steps));
    });
    fc.assert(property, { seed: 34, numRuns: 200 });
  });
}
