import { type Constructor, type Mixin, mixin } from "@hookmix/core";
import { expect } from "../support/checks.ts";
import { declared } from "../support/dynamic.ts";

/** @internal Is told each item and its position. */
export type Visitor<Item, Result = unknown> = ((item: Item, index: number) => Result) & unknown;

/** @internal It is a class so that the iterator can be abstract. */
declare abstract class Enumerated {
  abstract [Symbol.iterator](): Iterator<unknown>;
}

/** What the `Enumerable` mixin gives instances. The host defines `[Symbol.iterator]()`. */
export interface Enumerable extends Enumerated {
  /** All items. */
  toArray<Item>(this: Iterable<Item>): Item[];
  /** What `visit` makes of each item. */
  map<Item, Made>(this: Iterable<Item>, visit: Visitor<Item, Made>): Made[];
  /** The items that pass. */
  filter<Item>(this: Iterable<Item>, test: Visitor<Item>): Item[];
  /** The first item that passes. It reads no further. */
  find<Item>(this: Iterable<Item>, test: Visitor<Item>): Item | undefined;
  /** Whether any item passes. It reads no further. */
  some<Item>(this: Iterable<Item>, test: Visitor<Item>): boolean;
  /** Whether all items pass. It stops at the first that fails. */
  every<Item>(this: Iterable<Item>, test: Visitor<Item>): boolean;
  /** Whether the item is there, as `Array.prototype.includes` judges. */
  includes<Item>(this: Iterable<Item>, item: Item): boolean;
  /** The first `count` items. It reads no further, so the iterator may be endless. */
  take<Item>(this: Iterable<Item>, count: number): Item[];
  /** How many items there are, or how many pass. */
  count<Item>(this: Iterable<Item>, test?: Visitor<Item>): number;
  /** Folds the items into one value. */
  reduce<Item, Sum>(this: Iterable<Item>, add: (sum: Sum, item: Item) => Sum, start: Sum): Sum;
  /** The items under each key, in the order in which the keys appear. */
  groupBy<Item, Key>(this: Iterable<Item>, keyOf: Visitor<Item, Key>): Map<Key, Item[]>;
  /** The items by rising key. Level ones keep their order. */
  sortBy<Item>(this: Iterable<Item>, keyOf: Visitor<Item, number | bigint | string | Date>): Item[];
}

function checkVisitor(name: string, visit: unknown): void {
  expect(`call ${name}`, typeof visit === "function", "a function", visit);
}

/** The first item that passes, in an array so that an `undefined` item still counts. */
function first(items: Iterable<unknown>, test: Visitor<unknown>): [unknown] | undefined {
  let index = 0;
  for (const item of items) {
    if (test(item, index)) return [item];
    index++;
  }
  return undefined;
}

function compareKeys(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return 0;
}

/**
 * A mixin that derives collection methods from the host's `[Symbol.iterator]()`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { Enumerable } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Squares extends mix(Enumerable) {
 *   *[Symbol.iterator]() {
 *     for (let n = 1;; n++) yield n * n;
 *   }
 * }
 * assertEquals(new Squares().take(3), [1, 4, 9]);
 * ```
 */
export const Enumerable: Mixin<Enumerable> = /* @__PURE__ */ declared(/* @__PURE__ */ mixin(
  "Enumerable",
  (Base: Constructor<Iterable<unknown>>) =>
    class extends Base {
      toArray(): unknown[] {
        return [...this];
      }
      map(visit: Visitor<unknown>): unknown[] {
        checkVisitor("map", visit);
        return Array.from(this, visit);
      }
      filter(test: Visitor<unknown>): unknown[] {
        checkVisitor("filter", test);
        return [...this].filter((item, index) => test(item, index));
      }
      find(test: Visitor<unknown>): unknown {
        checkVisitor("find", test);
        return first(this, test)?.[0];
      }
      some(test: Visitor<unknown>): boolean {
        checkVisitor("some", test);
        return first(this, test) !== undefined;
      }
      every(test: Visitor<unknown>): boolean {
        checkVisitor("every", test);
        return first(this, (item, index) => !test(item, index)) === undefined;
      }
      includes(wanted: unknown): boolean {
        return first(this, (item) => item === wanted || Object.is(item, wanted)) !== undefined;
      }
      take(count: number): unknown[] {
        expect("call take", Number.isInteger(count) && count >= 0, "a whole number", count);
        const taken: unknown[] = [];
        if (count === 0) return taken;
        for (const item of this) {
          taken.push(item);
          if (taken.length === count) break;
        }
        return taken;
      }
      count(test: Visitor<unknown> = () => true): number {
        checkVisitor("count", test);
        let count = 0;
        let index = 0;
        for (const item of this) {
          if (test(item, index)) count++;
          index++;
        }
        return count;
      }
      reduce(add: (sum: unknown, item: unknown) => unknown, sum: unknown): unknown {
        checkVisitor("reduce", add);
        for (const item of this) sum = add(sum, item);
        return sum;
      }
      groupBy(keyOf: Visitor<unknown>): Map<unknown, unknown[]> {
        checkVisitor("groupBy", keyOf);
        const groups = new Map<unknown, unknown[]>();
        [...this].forEach((item, index) => {
          const key = keyOf(item, index);
          const group = groups.get(key);
          if (group) group.push(item);
          else groups.set(key, [item]);
        });
        return groups;
      }
      sortBy(keyOf: Visitor<unknown, number>): unknown[] {
        checkVisitor("sortBy", keyOf);
        const keyed = Array.from(this, (item, index) => ({ item, key: keyOf(item, index) }));
        keyed.sort((a, b) => compareKeys(a.key, b.key));
        return keyed.map(({ item }) => item);
      }
    },
  { requires: [Symbol.iterator] },
));
