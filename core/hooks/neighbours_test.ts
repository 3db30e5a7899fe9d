// Hooks beside other realms, mocks and other people's wrappers.

import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import {
  after,
  around,
  before,
  defineMethod,
  halt,
  HookChain,
  methodMissing,
  trace,
} from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

const foreign = (value: unknown): Promise<never> => runInNewContext("Promise").resolve(value);

Deno.test("a promise of another realm is awaited, or refused, like any other", async () => {
  const store = { remove: async () => await "removed", count: () => 1 };
  before(store, "remove", () => foreign(halt("denied")));
  assertEquals(await store.remove(), "denied");
  before(store, "count", loose(() => foreign(halt(0))));
  assertThrows(() => store.count(), TypeError, "not an async function");
});

Deno.test("a pattern of another realm is a pattern", () => {
  const target: { go(): void; findOne?(): string } = { go() {} };
  const seen: string[] = [];
  trace(target, ({ type }) => seen.push(type), { match: runInNewContext("/go/") });
  methodMissing(target, runInNewContext("/^find/"), () => "found");
  assertEquals([target.go(), seen, target.findOne?.()], [undefined, ["call", "result"], "found"]);
});

Deno.test("a hook's thenable is awaited with { async: true }, and untouched without", async () => {
  let reads = 0;
  const lazy = (value: unknown) => ({
    then: (resolve: (value: unknown) => void) => (reads++, resolve(value)),
  });
  const store = { a: () => Promise.resolve("ran"), b: () => Promise.resolve("ran") };
  before(store, "a", () => lazy(halt("denied")), { async: true });
  before(store, "b", () => lazy(halt("denied")));
  assertEquals([await store.a(), await store.b(), reads], ["denied", "ran", 1]);
});

Deno.test("a wrapper shows the live properties of its method, and leaves new ones with it", () => {
  const stub = Object.assign(() => void stub.calls++, { calls: 0 });
  const target: { go: typeof stub & { label?: string } } = { go: stub };
  const first = before(target, "go", () => {});
  target.go();
  target.go.label = "kept";
  after(target, "go", () => {}).remove();
  assertEquals([target.go.calls, target.go.label], [1, "kept"]);
  first.remove();
  assertStrictEquals(target.go, stub);
  assertEquals(target.go.label, "kept");
});

Deno.test("an async hook goes on working when a plain mock replaces the parent's method", async () => {
  class Store {
    async load() {
      return await "real";
    }
  }
  class Guarded extends Store {}
  before(Guarded, "load", async () => void await 1);
  Store.prototype.load = () => Promise.resolve("mock");
  assertEquals(await new Guarded().load(), "mock");
});

Deno.test("a new definition may call the hooked method that it saved, and each runs once", async () => {
  for (const waits of [false, true]) {
    const log: string[] = [];
    const job = { run: (): unknown => log.push("old") };
    around(job, "run", (_job, proceed) => (log.push("hook"), proceed()));
    const saved = job.run;
    const plain = () => (log.push("new"), saved.call(job));
    defineMethod(job, "run", waits ? async () => (await null, plain()) : plain);
    await job.run();
    assertEquals(log, ["hook", "new", "old"]);
  }
});

Deno.test("a condition may be the name of a method", () => {
  const door = { locked: true, isLocked: () => door.locked, open: () => "open" };
  before(door, "open", () => halt("shut"), { if: "isLocked" });
  assertEquals([door.open(), (door.locked = false, door.open())], ["shut", "open"]);
  assertThrows(
    () => before(door, "open", () => {}, { unless: loose("locked") }),
    TypeError,
    "a method's name",
  );
});

Deno.test("in a chain, an around that gives nothing leaves the result, and is waited for", async () => {
  const log: string[] = [];
  const chain = new HookChain("save");
  chain.add("around", (_self, proceed) => void proceed());
  chain.add("after", () => log.push("after"));
  assertEquals(chain.run(null, () => 1), 1);
  assertEquals(await chain.run(null, async () => (await null, log.push("body"), 2)), 2);
  await assertRejects(
    () => chain.run(null, async () => await Promise.reject(new RangeError())),
    RangeError,
  );
  assertEquals(log, ["after", "body", "after"]);

  const target = { go: (): number | undefined => 1 };
  around(target, "go", (_self, proceed) => void proceed());
  assert(target.go() === undefined);
});
