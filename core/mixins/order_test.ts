// Holds the order of mixins to a plain model of Ruby's rule. The programs have few hosts and mixins
// and many steps, so that one mixin often meets a host by several routes.

import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { extend, include, mix, type Mixin, prepend } from "@hookmix/core";
import { type Cases, readCases } from "../../tests/oracle/cases.ts";
import type { Loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type Program = Omit<Cases["ancestry"], "expect">;
type Step = Program["steps"][number];
type Verb = Step[0];
type Orders = Cases["ancestry"]["expect"];

/** Adds a mixin's chain to a list of includes or of prepends. */
function weave(list: string[], chain: string[], prepended: string[], inherited: string[]): void {
  let cursor = 0;
  for (const entry of chain) {
    if (prepended.includes(entry)) continue;
    if (list.includes(entry)) {
      cursor = Math.max(cursor, list.indexOf(entry) + 1);
    } else if (!inherited.includes(entry)) {
      list.splice(cursor, 0, entry);
      cursor++;
    }
  }
}

function model({ modules, classes, steps }: Program): Orders {
  const chains: Record<string, string[]> = {};
  for (const [name, includes] of Object.entries(modules)) {
    const dependencies: string[] = [];
    for (const other of includes) weave(dependencies, chains[other]!, [], []);
    chains[name] = [name, ...dependencies];
  }
  const lists: Record<string, Record<Verb, string[]>> = {};
  for (const name in classes) lists[name] = { include: [], prepend: [], extend: [] };

  function ancestorsOf(name: string | null | undefined): string[] {
    if (!name) return [];
    return [...lists[name]!.prepend, name, ...lists[name]!.include, ...ancestorsOf(classes[name])];
  }
  for (const [verb, host, mixin] of steps) {
    const own = lists[host]!;
    const chain = chains[mixin]!;
    if (verb === "include") weave(own.include, chain, own.prepend, ancestorsOf(classes[host]));
    if (verb === "prepend") weave(own.prepend, chain, [], []);
    if (verb === "extend") weave(own.extend, chain, [], ancestorsOf(host));
  }
  const orders: Orders = {};
  for (const name in classes) {
    const ancestors = ancestorsOf(name);
    orders[name] = { ancestors, object: [...lists[name]!.extend, ...ancestors] };
  }
  return orders;
}

function run({ modules, classes, steps }: Program, Root?: object): Orders {
  const mixins: Record<string, Mixin> = {};
  for (const [name, includes] of Object.entries(modules)) {
    mixins[name] = traced(name, { includes: includes.map((other) => mixins[other]!) });
  }
  const hosts: Record<string, Loose> = {};
  const objects: Record<string, Loose> = {};
  for (const [name, parent] of Object.entries(classes)) {
    hosts[name] = tracedClass(name, parent ? hosts[parent] : Root);
    objects[name] = new hosts[name]();
  }
  for (const [verb, host, mixin] of steps) {
    if (verb === "include") include(hosts[host], mixins[mixin]!);
    if (verb === "prepend") prepend(hosts[host], mixins[mixin]!);
    if (verb === "extend") extend(objects[host], mixins[mixin]!);
  }
  const orders: Orders = {};
  for (const name in classes) {
    orders[name] = { ancestors: names(hosts[name]), object: objects[name].trace() };
  }
  return orders;
}

/** One step, or the two that make a mixin stand twice in a class. */
const moves = fc.tuple(
  fc.constantFrom<Verb[]>(["include"], ["include"], ["prepend"], ["extend"], [
    "include",
    "prepend",
  ]),
  fc.constantFrom("A", "A", "A", "B", "B", "C"),
  fc.constantFrom("M1", "M1", "M2", "M2", "M3", "M4", "M5"),
).map(([verbs, host, mixin]) => verbs.map((verb): Step => [verb, host, mixin]));

const programs: fc.Arbitrary<Program> = fc.record({
  modules: fc.record({
    M1: fc.constant([]),
    M2: fc.shuffledSubarray(["M1"]),
    M3: fc.shuffledSubarray(["M1", "M2"]),
    M4: fc.shuffledSubarray(["M1", "M2", "M3"], { minLength: 2 }),
    M5: fc.shuffledSubarray(["M1", "M2", "M3", "M4"], { minLength: 2 }),
  }),
  classes: fc.constantFrom<Program["classes"]>({ A: null, B: "A", C: "B" }, {
    A: null,
    B: "A",
    C: "A",
  }),
  steps: fc.array(moves, { minLength: 4, maxLength: 10 }).map((each) => each.flat()),
});

Deno.test("the model of the order gives what Ruby recorded", () => {
  for (const each of readCases("ancestry")) assertEquals(model(each), each.expect);
});

Deno.test("include, prepend and extend give the model's order, in subclasses too", () => {
  fc.assert(
    fc.property(programs, fc.boolean(), (program, onMix) => {
      assertEquals(run(program, onMix ? mix() : undefined), model(program));
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("a dependency that the host has prepended does not move what comes after it", () => {
  const [M1, M2] = [traced("M1"), traced("M2")];
  const A = tracedClass("A");
  include(A, M1);
  prepend(A, M1);
  include(A, traced("M3", { includes: [M2, M1] }));
  assertEquals(names(A), ["M1", "A", "M3", "M2", "M1"]);
});
