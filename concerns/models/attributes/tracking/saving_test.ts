// What `commitChanges` makes of its argument.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { mix } from "@hookmix/core";
import { attributes, dumpChanges, flags } from "@hookmix/concerns";
import { custom, date, integer, list, many, one, text } from "@hookmix/concerns/types";
import { loose } from "../../../../tests/helpers/loose.ts";
import { warningsOf } from "../../../../tests/helpers/warnings.ts";

const cents = custom({
  cast: (given) => Math.round(Number(given) * 100),
  dump: (value) => (value / 100).toFixed(2),
});
const json = custom({ cast: (given) => JSON.parse(String(given)), dump: JSON.stringify });
const big = custom({ cast: (given) => BigInt(String(given)), dump: String });

class Line extends mix(attributes({ id: integer(), fee: cents })) {}
class Bill extends mix(
  attributes({
    id: integer(),
    fee: cents,
    fees: list(cents),
    data: json,
    big,
    tags: list(text()),
    dueAt: date(),
    first: one(Line),
    lines: many(Line, { key: "id" }),
  }),
  flags("marks", ["a", "b"]),
) {}

const TYPED = {
  fee: "5",
  fees: ["5"],
  data: '{"a":1}',
  first: { fee: "5" },
  lines: [{ fee: "5" }],
};
const WAYS: Record<string, (bill: Bill) => unknown> = {
  "changes()": (bill) => bill.changes(),
  "dumpChanges()": dumpChanges,
  "dumpChanges() after JSON": (bill) => JSON.parse(JSON.stringify(dumpChanges(bill))),
  "a clone of changes()"(bill) {
    const { first, lines, ...others } = bill.changes();
    return { ...structuredClone(others), first, lines };
  },
};

for (const [way, take] of Object.entries(WAYS)) {
  Deno.test(`committing ${way} casts no value twice`, () => {
    const bill = Bill.build(loose(TYPED));
    const dumped = bill.toObject();
    const saved = take(bill);
    bill.assign({ fee: "500", fees: ["500"], first: { fee: "500" } });
    bill.commitChanges(saved);
    assertEquals(Object.keys(bill.changes()), ["fee", "fees", "first"]);
    assertEquals(bill.previousChanges().fee, [null, 500]);
    bill.restoreAttributes();
    assertEquals([bill.toObject(), bill.fee, bill.data], [dumped, 500, { a: 1 }]);
  });
}

Deno.test("a restore and a copy give a value back without its cast, whatever its dump loses", () => {
  let casts = 0;
  const moment = custom({
    cast: (given) => (casts++, { at: String(given) }),
    dump: ({ at }) => at.slice(0, 10),
  });
  class Visit extends mix(attributes({ moment })) {}
  const visit = Visit.hydrate({ moment: "2026-03-01 09:30" }).assign({ moment: "2026-03-02" });
  assertEquals(visit.changes().moment?.[0], { at: "2026-03-01 09:30" });
  visit.restoreAttributes();
  assertEquals([visit.moment, casts], [{ at: "2026-03-01 09:30" }, 2]);
});

Deno.test("a bare value beside a pair is saved, and an edit made since stays a change", () => {
  const bill = Bill.build({ big: "1" });
  const saved = bill.changes();
  bill.assign({ id: 7, big: "2", fee: "5", tags: ["a", "b"], marks: ["a", "b"] });
  bill.dueAt = new Date(0);
  const row = { id: "7", fee: bill.fee, tags: ["a", "b"], marks: ["b", "a"], dueAt: "1970-01-01" };
  bill.commitChanges({ ...saved, ...row });
  assertEquals(bill.changes(), { big: [1n, 2n] });
  assertEquals([bill.previousChanges().id, bill.previousChanges().tags], [[null, 7], [
    [],
    row.tags,
  ]]);
});

Deno.test("an unknown name or a bad value beside a pair is refused, and nothing is committed", () => {
  const bill = Bill.build(loose(TYPED));
  const saved = bill.changes();
  assertThrows(() => bill.commitChanges({ ...saved, ID: 7 }), TypeError, 'unknown attribute "ID"');
  assertThrows(() => bill.commitChanges({ ...saved, id: "x" }), TypeError, "is not a number");
  assertThrows(() => bill.commitChanges({ ...saved, lines: [3] }), TypeError, "is not an object");
  assertEquals([Object.keys(bill.changes()), bill.first?.isChanged()], [Object.keys(saved), true]);
});

Deno.test("a row counts as no argument, even if it has a list of two", () => {
  const bill = Bill.build({ id: 1, tags: ["a", "b"] });
  bill.commitChanges({ tags: ["a", "b"] });
  assert(!bill.isChanged());
});

Deno.test("dumpChanges gives plain data, in the form of toObject", () => {
  const bill = Bill.hydrate({ lines: [{ id: 1, fee: "1" }] }).assign({ big: "3" });
  const before = bill.toObject().lines;
  bill.lines[0]!.assign({ fee: "2" });
  assertEquals(dumpChanges(bill), { big: [null, "3"], lines: [before, [{ id: 1, fee: "2.00" }]] });
  assertThrows(() => dumpChanges(loose({})), TypeError, "a record with attributes");
});

Deno.test("a row of dumpChanges that was given its id commits the record that it is of", () => {
  const bill = Bill.build({ lines: [{ fee: "1" }, { fee: "2" }] });
  const [first, second] = bill.lines;
  const saved = dumpChanges(bill);
  bill.lines.reverse();
  for (const [at, row] of saved.lines![1].entries()) row.id = at + 1;
  first!.id = 1;
  bill.commitChanges(saved);
  assertEquals([first!.changes(), second!.changes()], [{}, { id: [2, null] }]);
});

for (const way of ["changes()", "dumpChanges()"]) {
  Deno.test(`committing ${way} keeps what a nested record has saved alone since`, () => {
    const bill = Bill.hydrate({ lines: [{ id: 1, fee: "1" }, { id: 2, fee: "1" }] });
    bill.lines[0]!.assign({ fee: "2" });
    const saved = WAYS[way]!(bill);
    bill.lines[1]!.assign({ fee: "3" }).commitChanges();
    bill.commitChanges(saved);
    assert(!bill.isChanged());
  });
}

Deno.test("an instance whose cast does not undo its dump is restored as it was, with a warning", async () => {
  class Money {
    cents: number;
    constructor(cents: number) {
      this.cents = cents;
    }
  }
  const price = custom({
    cast: (given) => new Money(Number(given) * 100),
    dump: ({ cents }) => cents,
  });
  class Item extends mix(attributes({ price })) {}
  const item = Item.hydrate({ price: 1.5 }).assign({ price: new Money(200) });
  const warnings = await warningsOf(() => {
    assertEquals(dumpChanges(item), { price: [150, 200] });
    item.restoreAttributes();
  });
  assertEquals([item.price?.cents, warnings.length], [150, 1]);
});
