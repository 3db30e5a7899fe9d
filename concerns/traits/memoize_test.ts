import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { memoize } from "@hookmix/concerns";
import { loose } from "../../tools/testing/loose.ts";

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
