import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { before, halt } from "@hookmix/core";
import { memoize } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

function counter() {
  let runs = 0;
  return class Counter {
    next(..._args: unknown[]) {
      return ++runs;
    }
    get first() {
      return ++runs;
    }
    static make() {
      return void ++runs;
    }
  };
}

Deno.test("results are kept for each instance, member and list of arguments", () => {
  const Counter = counter();
  const memo = memoize(Counter, ["next", "first"]);
  const [a, b, key] = [new Counter(), new Counter(), {}];
  const lists = [[], [undefined], [1], ["1"], [1, 2], [key], [{}], [NaN]];
  const round = () => [...lists.map((args) => a.next(...args)), a.first, b.next()];
  assertEquals([round(), round()], [1, 2].map(() => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));
  memo.clear(a);
  assertEquals([a.next(), b.next()], [11, 10]);
  memo.clear();
  assertEquals(b.next(), 12);
  memo.remove();
  assertEquals(b.next(), 13);
});

Deno.test("undefined from a static method is kept too", () => {
  const Counter = counter();
  memoize(Counter, "make", { static: true });
  assertEquals([Counter.make(), Counter.make(), new Counter().next()], [undefined, undefined, 2]);
});

Deno.test("overlapping calls share one run, and a rejection is not kept", async () => {
  let runs = 0;
  const api = {
    async load() {
      if (await ++runs === 1) throw new RangeError("down");
      return runs;
    },
  };
  memoize(api, "load");
  await Promise.all([1, 2].map(() => assertRejects(() => api.load(), RangeError)));
  assertEquals([await api.load(), await api.load()], [2, 2]);
});

Deno.test("a setter, an unknown name or an unknown option is refused", () => {
  assertThrows(() => memoize(counter(), loose("first=")), TypeError, "is a setter");
  assertThrows(() => memoize(counter(), loose("nxt")), TypeError, 'did you mean "next"');
  assertThrows(() => memoize(counter(), "next", loose({ ttl: 1 })), TypeError, 'use "static"');
});

Deno.test("hooks run on every call, so a halt is not kept and a guard is not passed by", () => {
  let allowed = false;
  const vault = { open: () => "gold" };
  memoize(vault, "open");
  before(vault, "open", () => halt("denied"), { unless: () => allowed });
  assertEquals([false, true, false].map((now) => (allowed = now, vault.open())), [
    "denied",
    "gold",
    "denied",
  ]);
});

Deno.test("a getter forgets when its setter runs, also through a proxy", () => {
  class Box {
    stored = 1;
    get size() {
      return this.stored;
    }
    set size(size) {
      this.stored = size;
    }
  }
  memoize(Box, "size");
  const box = new Box();
  assertEquals([box.size, (box.stored = 2, box.size), (box.size = 3, box.size)], [1, 1, 3]);
  new Proxy(box, {}).size = 4;
  assertEquals([box.size, Object.keys(box)], [4, ["stored"]]);
});

Deno.test("an iterator is not kept, nor a foreign rejection, and a promise keeps its members", async () => {
  let runs = 0;
  const api = {
    *list() {
      yield 1;
    },
    load: () => runInNewContext("Promise")[runs++ ? "resolve" : "reject"](new RangeError()),
    fetch: () => Object.assign(Promise.resolve(), { cancel: () => "cancelled" }),
  };
  memoize(api, ["list", "load", "fetch"]);
  assertEquals([[...api.list()], [...api.list()], api.fetch().cancel(), api.fetch().cancel()], [
    [1],
    [1],
    "cancelled",
    "cancelled",
  ]);
  await assertRejects(async () => await api.load(), RangeError);
  await api.load();
});

Deno.test("a promise of an iterator is not kept once it has settled", async () => {
  const api = { rows: () => Promise.resolve([1, 2].values()) };
  memoize(api, "rows");
  assertEquals([[...await api.rows()], [...await api.rows()]], [[1, 2], [1, 2]]);
});

Deno.test("a call that threw is forgotten, and those around it are kept", () => {
  let runs = 0;
  const api = {
    load(...keys: string[]) {
      runs++;
      if (keys.includes("bad")) throw new RangeError();
      return keys.join();
    },
  };
  memoize(api, "load");
  const round = () => {
    api.load("a");
    assertThrows(() => api.load("a", "bad"), RangeError);
    api.load("a", "b");
  };
  round();
  round();
  assertEquals(runs, 4);
});
