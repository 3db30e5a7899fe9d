import { assertEquals, assertThrows } from "@std/assert";
import { mix } from "@hookmix/core";
import { Comparable } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

class Size extends mix(Comparable) {
  value = 0;
  compareTo(other: Size) {
    return this.value - other.value;
  }
}
const size = (value: number) => Object.assign(new Size(), { value });

Deno.test("comparisons agree with those of numbers", () => {
  const [two, four] = [size(2), size(4)];
  for (const n of [1, 2, 3, 4, 5]) {
    const it = size(n);
    assertEquals(
      [it.equals(two), it.lessThan(two), it.atMost(two), it.greaterThan(two), it.atLeast(two)],
      [n === 2, n < 2, n <= 2, n > 2, n >= 2],
    );
    assertEquals(it.between(two, four), n >= 2 && n <= 4);
    assertEquals(it.clamp(two, four).value, Math.min(4, Math.max(2, n)));
  }
  assertEquals([10, 9, 1].map(size).sort(Size.compare).map((it) => it.value), [1, 9, 10]);
});

Deno.test("a missing or wrong compareTo, or swapped bounds, is refused", () => {
  assertThrows(() => new (class extends loose(mix(Comparable)) {})(), TypeError, '"compareTo"');
  assertThrows(() => size(NaN).lessThan(size(1)), TypeError, "a number from compareTo");
  assertThrows(() => size(1).clamp(size(2), size(0)), TypeError, "swap them");
});
