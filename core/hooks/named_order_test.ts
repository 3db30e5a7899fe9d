import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { after, around, before, HookChain, type HookOptions } from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";

function job() {
  const log: string[] = [];
  const target = { run() {} };
  const add = (name: string, options: Pick<HookOptions, "before" | "after" | "prepend"> = {}) =>
    before(target, "run", () => log.push(name), { name, ...options });
  return { target, add, order: () => (target.run(), log.splice(0).join("")) };
}

Deno.test("a hook moves just as far as it must, whichever was added first", () => {
  const { add, order } = job();
  add("e", { after: ["b", "nobody"] });
  for (const name of "abc") add(name);
  const d = add("d", { before: "c" });
  assertEquals(order(), "abedc");
  add("f", { before: ["c", "b"] });
  d.remove();
  assertEquals(order(), "afbec");
});

Deno.test("a cycle is refused with its names, and changes nothing", () => {
  const { add, order } = job();
  add("a", { before: "b" });
  add("b", { before: "c" });
  const error = assertThrows(() => add("c", { before: "a" }), TypeError, "is a cycle");
  assert([..."abc"].every((name) => error.message.includes(`"${name}"`)));
  assertEquals(order(), "ab");
});

Deno.test("explain shows the order, for arounds and after hooks too", () => {
  const { target, add } = job();
  add("check");
  around(target, "run", (_self, proceed) => proceed(), { name: "lock", before: "check" });
  after(target, "run", () => {}, { name: "mail", after: "audit" });
  after(target, "run", () => {}, { name: "audit" });
  const lines = explain(target, "run").split("\n").slice(1);
  assertEquals([lines[0], lines[1], ...lines.slice(3)], [
    "  around lock",
    "    before check",
    "  after audit",
    "  after mail",
  ]);
});

Deno.test("names reach across a chain's parents, and a cycle in a child stops the parent's hook", () => {
  const parent = new HookChain<string[]>("save");
  const child = new HookChain("save", parent);
  child.add("before", (log) => log.push("child"), { name: "child", after: "late" });
  parent.add("before", (log) => log.push("late"), { name: "late" });
  assertThrows(
    () => parent.add("before", () => {}, { before: "late", after: "child" }),
    TypeError,
    "cycle",
  );
  const log: string[] = [];
  child.run(log, () => {});
  assertEquals(log, ["late", "child"]);
});

Deno.test("any constraints hold or are a cycle, and hooks without any keep their order", () => {
  const names = fc.subarray([..."abcdefg"], { maxLength: 2 });
  const specs = fc.array(fc.record({ before: names, after: names, free: fc.boolean() }), {
    maxLength: 7,
    size: "max",
  });
  fc.assert(
    fc.property(specs, (list) => {
      const { add, order } = job();
      const kept: { name: string; before: string[]; after: string[] }[] = [];
      const edges = () =>
        kept.flatMap((
          { name, before, after },
        ) => [...before.map((b) => [name, b]), ...after.map((a) => [a, name])])
          .filter(([a, b]) =>
            a !== b && [a, b].every((end) => kept.some(({ name }) => name === end))
          );
      const reaches = (from: string, to: string, steps = 7): boolean =>
        steps > 0 &&
        edges().some(([a, b]) => a === from && (b === to || reaches(b!, to, steps - 1)));
      list.forEach(({ before, after, free }, at) => {
        const spec = { name: "abcdefg"[at]!, before: free ? [] : before, after: free ? [] : after };
        kept.push(spec);
        const adding = () => add(spec.name, { before: spec.before, after: spec.after });
        if (reaches(spec.name, spec.name)) assertThrows(adding, TypeError, "cycle"), kept.pop();
        else adding();
        const ran = order();
        assertEquals([...ran].sort(), kept.map(({ name }) => name));
        for (const [a, b] of edges()) assert(ran.indexOf(a!) < ran.indexOf(b!), ran);
        const bound = edges().flat();
        const others = [...ran].filter((name) => !bound.includes(name));
        assertEquals(others, [...others].sort());
      });
    }),
    { seed: 12, numRuns: 400 },
  );
});

Deno.test("a cycle through a skipped hook is refused, since the skip may be taken back", () => {
  const chain = new HookChain("go");
  chain.add("before", () => {}, { name: "a", before: "b" });
  const skip = chain.skip("a");
  assertThrows(() => chain.add("before", () => {}, { name: "b", before: "a" }), TypeError, "cycle");
  skip.remove();
  assertEquals(chain.run(null, () => 1), 1);
});

Deno.test("hooks that are fetched ahead keep their order, however they are listed", () => {
  const { add, order } = job();
  for (const name of "abc") add(name);
  add("d", { before: "a", after: ["c", "b"] });
  assertEquals(order(), "bcda");
});
