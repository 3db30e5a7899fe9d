import { assert, assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import * as fc from "fast-check";
import { following, mix } from "@hookmix/core";
import { attributes, callbacks } from "@hookmix/concerns";
import { type Loose, loose } from "../../../../tests/helpers/loose.ts";

const DEFAULTS = {
  count: () => 0,
  list: () => [] as number[],
  table: () => ({ rows: [] as number[] }),
  map: () => new Map<number, number[]>(),
  set: () => new Set<number>(),
  date: () => new Date(0),
};
const MUTATIONS: Record<string, (value: Loose, n: number) => unknown> = {
  count: () => {},
  list: (list, n) => n ? list.push(n) : list.pop(),
  table: (table, n) => n ? table.rows.push(n) : table.rows.pop(),
  map: (map, n) => map.has(n) ? map.delete(n) : map.set(n, [n]),
  set: (set, n) => set.delete(n) || set.add(n),
  date: (date, n) => date.setTime(n),
};
const NAMES = Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[];

/** A text that is the same for equal values. */
function show(value: unknown): string {
  return JSON.stringify(
    value,
    (_key, each) => each instanceof Map || each instanceof Set ? [...each].sort() : each,
  );
}

Deno.test("any series of assign, mutate, commit and restore agrees with a plain model", () => {
  class Row extends mix(attributes({ ...DEFAULTS, count: 0 })) {}
  const step = fc.record({
    op: fc.constantFrom("assign", "mutate", "mutate", "commit", "clear", "restore", "restoreAll"),
    name: fc.constantFrom(...NAMES),
    n: fc.nat(2),
  });
  const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
    const row = new Row();
    let now: Loose = Object.fromEntries(NAMES.map((name) => [name, DEFAULTS[name]()]));
    let [then, previous] = [structuredClone(now), "{}"];
    const changes = () =>
      Object.fromEntries(
        NAMES.filter((name) => show(now[name]) !== show(then[name])).map((
          name,
        ) => [name, [then[name], now[name]]]),
      );
    for (const { op, name, n } of steps) {
      if (op === "assign") {
        now[name] = name === "count" ? n : DEFAULTS[name]();
        if (n) MUTATIONS[name]!(now[name], n);
        row.assign({ [name]: structuredClone(now[name]) });
      } else if (op === "mutate") {
        for (const each of [row, now]) MUTATIONS[name]!(each[name], n);
      } else if (op === "restore") {
        row.restoreAttributes([name]), now[name] = structuredClone(then[name]);
      } else if (op === "restoreAll") row.restoreAttributes(), now = structuredClone(then);
      else {
        row[op === "commit" ? "commitChanges" : "clearChanges"]();
        [previous, then] = [op === "commit" ? show(changes()) : "{}", structuredClone(now)];
      }
      assertEquals([row.toObject(), row.changes(), row.previousChanges()].map(show), [
        show(now),
        show(changes()),
        previous,
      ]);
      assertEquals(row.isChanged(name), name in changes());
    }
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});

Deno.test("values of another realm and cycles compare by value, and instances by identity", () => {
  class Point {}
  class Row extends mix(attributes({ value: (): unknown => null })) {}
  const cycle = () => {
    const node: { self?: unknown } = {};
    node.self = node;
    return node;
  };
  const differs = (a: unknown, b: unknown) =>
    Row.hydrate({ value: a }).assign({ value: b }).isChanged();
  assert(
    !differs(
      { at: [new Date(1), new Set([{ a: NaN }])] },
      runInNewContext("({ at: [new Date(1), new Set([{ a: NaN }])] })"),
    ),
  );
  assertEquals([
    differs(cycle(), cycle()),
    differs(new Point(), new Point()),
    differs({ a: undefined }, { b: undefined }),
  ], [false, true, true]);
});

Deno.test("a map has changed when a key that it had holds another value", () => {
  class Stock extends mix(attributes({ counts: () => new Map([["pens", [1]]]) })) {}
  const [replaced, mutated, same] = [new Stock(), new Stock(), new Stock()];
  replaced.counts.set("pens", [2]);
  mutated.counts.get("pens")!.push(2);
  same.counts.set("pens", [1]);
  assertEquals([replaced, mutated, same].map((stock) => stock.isChanged()), [true, true, false]);
  assertEquals(replaced.changes(), {
    counts: [new Map([["pens", [1]]]), new Map([["pens", [2]]])],
  });
});

Deno.test("a cycle differs from a value that only starts like it", () => {
  class Row extends mix(attributes({ value: (): unknown => null })) {}
  const ring: { id: number; next?: unknown } = { id: 1 };
  ring.next = ring;
  const line = { id: 1, next: { id: 2, next: null } };
  assert(Row.hydrate({ value: ring }).assign({ value: line }).isChanged());
  assert(Row.hydrate({ value: line }).assign({ value: ring }).isChanged());
});

Deno.test("what changes and previousChanges give is no way into the record's past", () => {
  class Post extends mix(attributes({ tags: (): string[] => [] })) {}
  const post = Post.build({ tags: ["a"] });
  post.changes().tags![0].push("x");
  post.commitChanges();
  post.previousChanges().tags![1].push("y");
  post.tags.push("b");
  assertEquals([post.previousChanges(), new Post().isChanged()], [{ tags: [[], ["a"]] }, false]);
});

Deno.test("restoring tells the setter's hooks, and gives back the very value that was stored", () => {
  class User extends mix(attributes({ name: "" })) {}
  const seen: string[] = [];
  User.normalizes("name", (name) => name.trim());
  following(User, "name=", (user) => seen.push(user.name));
  const user = User.hydrate({ name: " a " }).assign({ name: " b " });
  user.restoreAttributes("name");
  assertEquals([seen, user.isChanged()], [["b", " a "], false]);
  assertThrows(() => user.restoreAttributes(loose(["nam"])), TypeError, 'use "name"');
});

Deno.test("commitChanges serves as a callback, after which others see the previous changes", () => {
  const seen: unknown[] = [];
  class User extends mix(attributes({ name: "" }), callbacks("save")) {
    static {
      this.afterSave("commitChanges");
      this.afterSave((user) => seen.push(user.previousChanges()));
    }
  }
  User.build({ name: "a" }).runCallbacks("save");
  assertEquals(seen, [{ name: ["", "a"] }]);
});
