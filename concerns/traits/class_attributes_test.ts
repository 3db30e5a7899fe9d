import { assert, assertEquals, assertMatch, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { ancestors, mix, reversible } from "@hookmix/core";
import { attributes, classAttributes } from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

Deno.test("a class reads the nearest value that was set or added to on its line", () => {
  const step = fc.record({ op: fc.constantFrom("set", "push", "read"), at: fc.nat(4) });
  const parents = fc.array(fc.nat(), { minLength: 4, maxLength: 4 });
  const property = fc.property(parents, fc.array(step, { maxLength: 30 }), (picks, steps) => {
    const classes: Loose[] = [class extends mix(classAttributes({ list: () => [] })) {}];
    for (const [at, pick] of picks.entries()) {
      classes.push(class extends classes[pick % (at + 1)] {});
    }
    const own = new Map<number, number[]>([[0, []]]);
    const model = (at: number): number[] => own.get(at) ?? model(picks[at - 1]! % at);
    for (const [id, { op, at }] of steps.entries()) {
      if (op === "set") classes[at].list = [id];
      if (op === "push") classes[at].list.push(id);
      if (op !== "read") own.set(at, op === "set" ? [id] : [...model(at), id]);
      assertEquals(new classes[at]().list, model(at));
    }
    assertEquals(classes.map((cls) => cls.list), classes.map((_, at) => model(at)));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

Deno.test("a factory runs once for each host, also when hosts share a base", () => {
  const Base = mix(classAttributes({ cache: () => new Map() }));
  class A extends Base {}
  class B extends Base {}
  class Child extends A {}
  assert(A.cache !== B.cache);
  assertStrictEquals(Child.cache, A.cache);
});

Deno.test("undefined is a value of its own, and an instance can't set one", () => {
  class Job extends mix(classAttributes({ queue: "main" as string | undefined })) {}
  class Local extends Job {}
  Local.queue = undefined;
  assertEquals([Job.queue, Local.queue], ["main", undefined]);
  assertThrows(() => loose(new Job()).queue = "other", TypeError);
});

Deno.test("assignments made reversibly come off in any order", () => {
  class Job extends mix(classAttributes({ retries: 0 })) {}
  const [one, two] = [1, 2].map((value) => reversible(() => Job.retries = value));
  one!.remove();
  assertEquals(Job.retries, 2);
  two!.remove();
  assertEquals(Job.retries, 0);
});

Deno.test("a shared default, or a name that is taken, is refused", () => {
  assertThrows(() => classAttributes({ tags: [] }), TypeError, '"tags" would be shared');
  assertThrows(() => classAttributes(loose(["tags"])), TypeError, "found an array");
  assertThrows(() => mix(classAttributes({ name: "" })), TypeError, 'overwrite static "name"');
  assertThrows(() => mix(Map, classAttributes({ size: 0 })), TypeError, 'overwrite "size"');
});

Deno.test("a static field is the class's assignment from when the class is seen", () => {
  class Job extends mix(classAttributes({ tags: (): string[] => [] })) {}
  class Backup extends Job {
    static {
      ancestors(this);
    }
    static override tags = ["a"];
  }
  class Nightly extends Backup {}
  ancestors(Nightly);
  Nightly.tags.push("b");
  const change = reversible(() => Backup.tags = ["c"]);
  change.remove();
  assertEquals([Job.tags, Backup.tags, new Nightly().tags], [[], ["a"], ["a", "b"]]);
});

Deno.test("a default that takes parameters is warned of, unless it is a built-in", async () => {
  const warnings = await warningsOf(() => {
    classAttributes({ slugger: (title: string) => title, list: Array, make: () => String });
    attributes({ format: (value: number) => value });
  });
  assertEquals(warnings.length, 2);
  assertMatch(warnings[0]!, /"slugger".*slugger: \(\) => theFunction/);
});

Deno.test("what was added to a list reversibly goes, also from under later additions", () => {
  class App extends mix(classAttributes({ origins: (): string[] => [] })) {}
  const add = (origin: string) => App.origins = [...App.origins, origin];
  const [a, b] = ["a", "b"].map((origin) => reversible(() => add(origin)));
  add("app");
  a!.remove();
  assertEquals(App.origins, ["b", "app"]);
  b!.remove();
  assertEquals(App.origins, ["app"]);
});
