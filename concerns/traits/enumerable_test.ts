import { assertEquals, assertThrows } from "@std/assert";
import { mix } from "@hookmix/core";
import { Enumerable } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

class Upto extends mix(Enumerable) {
  last = Infinity;
  closed = 0;
  *[Symbol.iterator]() {
    try {
      for (let n = 1; n <= this.last; n++) yield n;
    } finally {
      this.closed++;
    }
  }
}

Deno.test("each method reads the host's iterator", () => {
  const four = Object.assign(new Upto(), { last: 4 });
  const even = (n: number) => n % 2 === 0;
  assertEquals([four.toArray(), four.map((n, at) => n * at)], [[1, 2, 3, 4], [0, 2, 6, 12]]);
  assertEquals([four.filter(even), four.count(), four.count(even)], [[2, 4], 4, 2]);
  assertEquals([four.includes(5), four.every((n) => n), four.find((n) => n > 4)], [
    false,
    true,
    undefined,
  ]);
  assertEquals(four.reduce((text, n) => text + n, ""), "1234");
  assertEquals([...four.groupBy(even)], [[false, [1, 3]], [true, [2, 4]]]);
  assertEquals(four.sortBy((n) => n % 2), [2, 4, 1, 3]);
});

Deno.test("searches stop early and close the iterator", () => {
  const all = new Upto();
  const found = [all.take(2), all.find((n) => n > 2), all.some((n) => n > 2), all.includes(9)];
  assertEquals([...found, all.every((n) => n < 3), all.take(0)], [
    [1, 2],
    3,
    true,
    true,
    false,
    [],
  ]);
  assertEquals(all.closed, 5);
});

Deno.test("a missing iterator or a bad argument is refused", () => {
  assertThrows(() => new (class extends loose(mix(Enumerable)) {})(), TypeError, "Symbol.iterator");
  assertThrows(() => new Upto().take(-1), TypeError, "a whole number");
  assertThrows(() => new Upto().map(loose(undefined)), TypeError, "expected a function");
});
