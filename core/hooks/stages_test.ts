import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { warningsOf } from "../../tests/helpers/warnings.ts";
import { after, around, before, halt, type HookOptions, onError } from "@hookmix/core";
import { reservePlace } from "@hookmix/core/authoring";
import { explain } from "@hookmix/core/inspect";

function job() {
  const log: string[] = [];
  const target = { run() {} };
  const add = (name: string, options: Omit<HookOptions, "async"> = {}) =>
    before(target, "run", () => log.push(name), { name, ...options });
  return { target, add, order: () => (target.run(), log.splice(0).join("")) };
}

Deno.test("lower stages come first, prepend is first in its own, and names then move a hook", () => {
  const { add, order } = job();
  add("a", { stage: 1 });
  add("b");
  add("c", { stage: -1 });
  add("d", { prepend: true });
  assertEquals(order(), "cdba");
  add("e", { stage: 5, before: "b" });
  assertEquals(order(), "cdeba");
});

Deno.test("a hook answers to its plugin's name, which explain shows with its stage", () => {
  const { target, add, order } = job();
  add("z", { after: "auth" });
  reservePlace().fill("auth", () => {
    add("a", { after: "auth" });
    add("b", { after: "auth", stage: -1 });
  });
  add("y", { before: "auth", stage: 1, parallel: true });
  assertEquals(order(), "ybaz");
  assertEquals(explain(target, "run").split("\n  ").slice(1, 4), [
    "before y [stage 1, parallel]",
    "before b [plugin auth, stage -1]",
    "before a [plugin auth]",
  ]);
  const cycle = () => reservePlace().fill("auth", () => add("c", { after: "z" }));
  assertThrows(cycle, TypeError, "is a cycle");
});

Deno.test("a stage that is no number, and a parallel around or error hook, are refused", () => {
  const { target, add } = job();
  assertThrows(() => add("a", { stage: NaN }), TypeError, "a number as the stage");
  const options = { parallel: true };
  assertThrows(() => around(target, "run", () => {}, options), TypeError, "can't be parallel");
  assertThrows(() => onError(target, "run", () => {}, options), TypeError, "can't be parallel");
});

Deno.test("parallel neighbours start together, and then the first error or halt counts", async () => {
  const spec = fc.record({
    parallel: fc.constantFrom(true, true, false),
    ends: fc.constantFrom("", "", "", "halt", "throw"),
    waits: fc.constantFrom(true, true, false),
  });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.constantFrom("before", "after"),
    fc.array(spec, { maxLength: 6 }),
    async (scheduler, kind, specs) => {
      const groups: number[][] = [];
      specs.forEach(({ parallel }, id) => {
        if (parallel && specs[id - 1]?.parallel) groups.at(-1)!.push(id);
        else groups.push([id]);
      });
      const counts = (id: number) =>
        specs[id]!.ends === "throw" || (specs[id]!.ends && kind === "before");
      const last = groups.findIndex((group) => group.some(counts));
      const due = last < 0 ? groups : groups.slice(0, last + 1);
      const first = due.flat().find(counts);

      const target = { run: async () => await "ran" };
      const started: number[][] = [];
      let open = 0;
      for (const [id, { parallel, ends, waits }] of specs.entries()) {
        const end = () => {
          open--;
          if (ends === "throw") throw `throw ${id}`;
          return ends === "halt" ? halt(`halt ${id}`) : undefined;
        };
        const hook = () => {
          started.push([id, open++]);
          return waits ? scheduler.schedule(Promise.resolve()).then(end) : end();
        };
        if (kind === "before") before(target, "run", hook, { parallel });
        else after(target, "run", hook as () => void, { parallel });
      }
      const outcome = await scheduler.waitFor(target.run().catch((error) => error));
      assertEquals([outcome, open], [
        first === undefined ? "ran" : `${specs[first]!.ends} ${first}`,
        0,
      ]);
      // Each begins while just its earlier neighbours that wait are still open.
      const openAt = (group: number[], at: number) =>
        group.slice(0, at).filter((id) => specs[id]!.waits).length;
      assertEquals(started, due.flatMap((group) => group.map((id, at) => [id, openAt(group, at)])));
    },
  );
  // An after hook that halts is warned of.
  await warningsOf(() => fc.assert(property, { seed: 19, numRuns: 500 }));
});
