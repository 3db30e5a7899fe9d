import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { runInNewContext } from "node:vm";
import { after, around, before, halt, onError } from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));
const newStore = () => ({
  async load(id: number) {
    await tick();
    return id * 10;
  },
  fetch: (id: number) => Promise.resolve(id),
  count: () => 1,
});

Deno.test("overlapping async calls keep their own arguments and halts", async () => {
  const store = newStore();
  const seen: number[][] = [];
  before(store, "load", async (_store, { args: [id] }) => (await tick(), id === 2 && halt(-1)));
  after(store, "load", (_store, { args, result }) => seen.push([...args, result]));
  assertEquals(await Promise.all([1, 2, 3].map((id) => store.load(id))), [10, -1, 30]);
  assertEquals(seen, [[1, 10], [3, 30]]);
});

Deno.test("an async method gives a promise when halted, answered or thrown from", async () => {
  const [halted, answered, thrown] = [newStore(), newStore(), newStore()];
  before(halted, "load", () => halt(1));
  around(answered, "load", () => 2);
  before(thrown, "load", () => JSON.parse("{"));
  assertEquals(await halted.load(0).then(String), "1");
  assertEquals(await answered.load(0).then(String), "2");
  await assertRejects(() => thrown.load(0), SyntaxError);
});

Deno.test("a promise from a hook on a sync method is an error with the remedy", () => {
  for (const add of [before, after, around]) {
    const store = newStore();
    loose(add)(store, "count", async (_store: unknown, proceed: unknown) => {
      await (typeof proceed === "function" && proceed());
    });
    const { message } = assertThrows(() => store.count(), TypeError, '"count"');
    assert(message.includes("{ async: true }"));
  }
});

Deno.test("async: true awaits a before hook on a plain function that returns a promise", async () => {
  const store = newStore();
  const refused = before(store, "fetch", tick);
  assertThrows(() => store.fetch(1), TypeError, "not an async function");
  refused.remove();
  before(store, "fetch", async () => (await tick(), halt(7)), { async: true });
  assertEquals(await store.fetch(1), 7);
});

Deno.test("after and error hooks wait for a returned promise, and are awaited", async () => {
  const log: unknown[] = [];
  const api = { get: (ok: boolean) => ok ? Promise.resolve(1) : Promise.reject("no") };
  after(api, "get", async (_api, { result }) => (await tick(), log.push(result)));
  onError(api, "get", async (_api, { error }) => (await tick(), log.push(error), halt(0)));
  assertEquals([await api.get(true), await api.get(false), log], [1, 0, [1, "no"]]);
});

Deno.test("with sync before hooks the caller gets the very promise", () => {
  const promise = Object.assign(Promise.resolve(), { cancel() {} });
  const api = { start: () => promise };
  for (let count = 0; count < 12; count++) {
    before(api, "start", () => {});
    assertStrictEquals(api.start(), promise);
  }
});

Deno.test("a lazy thenable comes back untouched", () => {
  const query = { then: spy() };
  const db = { select: () => query };
  const hook = spy();
  after(db, "select", hook);
  assertStrictEquals(db.select(), query);
  around(db, "select", (_db, proceed) => proceed());
  assertStrictEquals(db.select(), query);
  assertSpyCalls(query.then, 0);
  assertSpyCalls(hook, 2);
});

Deno.test("a promise from another realm is a real promise", async () => {
  const api: { get(): Promise<number> } = runInNewContext("({ get: async () => 4 })");
  const results: number[] = [];
  after(api, "get", (_api, { result }) => results.push(result));
  await api.get();
  assertEquals(results, [4]);
});

Deno.test("a subclass's hook knows that a hooked parent method is async", async () => {
  class Parent {
    async save() {}
  }
  class Child extends Parent {}
  const hook = spy();
  before(Parent, "save", hook);
  before(Child, "save", tick);
  await new Child().save();
  assertSpyCalls(hook, 1);
});

Deno.test("an async condition is refused, since a promise is always truthy", () => {
  const store = newStore();
  before(store, "count", () => {}, { if: () => Promise.resolve(false) });
  assertThrows(() => store.count(), TypeError, "its condition returned a promise");
});
