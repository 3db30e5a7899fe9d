import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { before, mix } from "@hookmix/core";
import { attributes, Serializable, serialize, Validations } from "@hookmix/concerns";
import {
  boolean,
  custom,
  date,
  integer,
  list,
  many,
  number,
  one,
  text,
} from "@hookmix/concerns/types";
import { loose } from "../../tests/helpers/loose.ts";

class Address extends mix(attributes({ city: text() })) {}
class Line extends mix(attributes({ id: integer(), sku: text() }), Validations) {
  static {
    this.validates("sku", { presence: true });
  }
}
class Order extends mix(
  attributes({ note: text(), address: one(Address), lines: many(Line, { key: "id" }) }),
  Validations,
) {}
class Topic extends mix(attributes({ name: text(), next: one((): new () => Topic => Topic) })) {}

const STORED = {
  note: null,
  address: { city: "Oslo" },
  lines: [{ id: 1, sku: "pen" }, { id: 2, sku: "ink" }],
};
const pathsOf = (order: Order) => (order.isValid(), order.errorDetails.map(({ path }) => path));

Deno.test("an edit in a nested record is a change of its owner, which committing ends in both", () => {
  const order = Order.hydrate(STORED);
  const [pen] = order.lines;
  assert(pen instanceof Line && !order.isChanged());
  pen.sku = "nib";
  assertEquals(order.changes().lines?.map((lines) => lines[0]!.sku), ["pen", "nib"]);
  assertEquals(order.changes().lines?.[1].map((line) => line.changes()), [pen.changes(), {}]);
  order.commitChanges();
  assertEquals([order.isChanged(), pen.isChanged()], [false, false]);
  assertEquals(pen.previousChanges(), { sku: ["pen", "nib"] });
  assertEquals(order.previousChanges().lines?.[0][0]?.sku, "pen");
  assert(!order.assign({ address: Address.build({ city: "Oslo" }) }).isChanged());
});

Deno.test("what is edited during a save stays a change, in the owner and in the record", () => {
  const order = Order.hydrate(STORED);
  const [pen, ink] = order.lines;
  pen!.sku = "nib";
  ink!.sku = "pad";
  const saved = order.changes();
  pen!.sku = "pen";
  order.lines.reverse();
  order.commitChanges(saved);
  assertEquals([pen!.changes(), ink!.changes()], [{ sku: ["nib", "pen"] }, {}]);
  order.restoreAttributes();
  assert(order.lines[0] === pen && order.lines[1] === ink);
  assertEquals([pen!.sku, order.isChanged()], ["nib", false]);
});

Deno.test("plain objects update the records that are there, and restoring brings the others back", () => {
  const order = Order.hydrate(STORED);
  const [address, pen, ink] = [order.address, ...order.lines];
  order.assign(loose({ address: { city: "Rome" }, lines: [{ sku: "new" }, { id: "2", sku: {} }] }));
  assert(order.address === address && order.lines[1] === ink);
  assertEquals([order.lines.length, pathsOf(order)], [2, [["lines", 1, "sku"]]]);
  order.address = null;
  order.restoreAttributes();
  assert(order.address === address && order.lines[0] === pen);
  assertEquals([order.toObject(), order.isValid()], [STORED, true]);
});

Deno.test("a list with a bad item is refused whole", () => {
  const order = Order.hydrate(STORED);
  order.assign(loose({ lines: [{ id: 1, sku: "nib" }, null, { id: 1 }, new Address(), 3] }));
  assertEquals([order.isChanged(), pathsOf(order)], [false, [
    ["lines", 1],
    ["lines", 2, "id"],
    ["lines", 3],
    ["lines", 4],
  ]]);
  assertThrows(() => Order.hydrate({ lines: [null] }), TypeError, "0: can't be blank");
  assertThrows(() => Order.hydrate({ lines: [{ id: "x" }] }), TypeError, '"id" of Line');
});

Deno.test("an assignment that throws leaves the nested records as they were", () => {
  class Strict extends Order {}
  before(Strict, "note=", () => {
    throw new RangeError("no notes");
  });
  const order = Strict.hydrate(STORED);
  const edits = { address: { city: "Rome" }, lines: [{ id: 1, sku: "nib" }] };
  assertThrows(() => order.assign({ ...edits, note: "a" }), RangeError);
  assertThrows(() => order.lines = loose([...edits.lines, { id: 2, skew: 1 }]), TypeError, "skew");
  assertEquals([order.toObject(), order.isChanged()], [STORED, false]);
});

Deno.test("validation reaches nested records once, unless a rule of the class says when", () => {
  class Ruled extends Order {}
  Ruled.validates("lines", { valid: true, on: "checkout" });
  const [order, ruled] = [Order, Ruled].map((cls) => cls.build({ lines: [{}] }));
  assertEquals([pathsOf(order!), pathsOf(ruled!)], [[["lines", 0, "sku"]], []]);
  assertEquals([ruled!.isValid("checkout"), ruled!.errorDetails.length], [false, 1]);
});

Deno.test("a cycle is tracked, and what is too deep is refused", () => {
  const ring = Topic.build({ name: "a", next: { name: "b" } });
  ring.next!.next = ring;
  ring.commitChanges();
  ring.next!.name = "c";
  assertEquals(ring.changes().next?.map((topic) => topic?.name), ["b", "c"]);
  ring.restoreAttributes();
  assertEquals([ring.next!.name, ring.isChanged()], ["b", false]);
  assertThrows(() => ring.toObject(), TypeError, "holds itself");

  const chain = (length: number): Record<string, unknown> =>
    Array.from({ length }).reduce((next: Record<string, unknown>) => ({ next }), {});
  for (const make of ["build", "hydrate"] as const) {
    assert(Topic[make](chain(200)).toObject().next);
    assertThrows(() => Topic[make](chain(5000)), TypeError, "200 levels deep, the limit");
  }
});

Deno.test("what is no class of records, or no key of it, is refused", () => {
  assertThrows(() => one(Date), TypeError, "a class with attributes");
  assertThrows(() => one(loose(undefined)), TypeError, "found undefined");
  assertThrows(() => many(Line, { key: "ID" }), TypeError, 'unknown key "ID"');
  assertThrows(() => list(loose(one(Line))), TypeError, "use many");
  const order = new Order();
  order.lines.push(loose({ sku: "pen" }));
  assertThrows(() => order.toObject(), TypeError, "build one before you push it");
});

Deno.test("JSON and views keep hidden what any nested class hides", () => {
  class Card extends mix(attributes({ brand: text(), digits: text() }), Serializable) {}
  class Wallet extends mix(attributes({ cards: many(Card) })) {}
  class User extends mix(attributes({ name: "", pin: 0, wallet: one(Wallet) }), Serializable) {
    initial() {
      return this.name[0];
    }
  }
  Card.serializes({ except: ["digits"] });
  User.serializes({ except: ["pin"] });
  const user = User.build({ name: "Ann", wallet: { cards: [{ brand: "a", digits: "1" }] } });
  assertEquals(JSON.stringify(user), '{"name":"Ann","wallet":{"cards":[{"brand":"a"}]}}');
  assertEquals<unknown>(serialize(user, { only: ["name", "pin"], methods: ["initial", "pin"] }), {
    name: "Ann",
    initial: "A",
  });
  assertEquals(Object.keys(serialize(user, { except: ["name"] })), ["wallet"]);
  assertThrows(() => serialize(user, loose({ only: ["nam"] })), TypeError, '"nam"');
  assertThrows(() => serialize(user, loose({ methods: ["nope"] })), TypeError, '"nope"');
  assertThrows(() => serialize(loose(new Wallet())), TypeError, "Serializable");
});

Deno.test("hydrate takes back what toObject gives, also after JSON and structuredClone", () => {
  const site = custom({ cast: (given) => new URL(String(given)), dump: (url) => url.href });
  class All extends mix(attributes({
    text: text(),
    number: number(),
    integer: integer({ default: 0 }),
    boolean: boolean(),
    dates: list(date()),
    site,
    one: one((): new () => All => All),
    many: many((): new () => All => All),
  })) {}
  const { values } = fc.letrec<{ values: Record<string, unknown> }>((tie) => ({
    values: fc.record({
      text: fc.option(fc.string({ unit: "binary" })),
      number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0),
      integer: fc.maxSafeInteger(),
      boolean: fc.option(fc.boolean()),
      dates: fc.array(fc.date({ noInvalidDate: true }), { maxLength: 2 }),
      site: fc.constantFrom(null, "https://example.com/a?b", new URL("mailto:a@example.com")),
      one: fc.option(tie("values"), { maxDepth: 2, depthIdentifier: "all" }),
      many: fc.oneof(
        { maxDepth: 2, depthIdentifier: "all" },
        fc.constant([]),
        fc.array(tie("values"), { maxLength: 2 }),
      ),
    }, { requiredKeys: [] }),
  }));
  const property = fc.property(values, (given) => {
    const plain = All.build(given).toObject();
    for (const stored of [plain, structuredClone(plain), JSON.parse(JSON.stringify(plain))]) {
      const record = All.hydrate(stored);
      assertEquals([record.toObject(), record.assign(plain).isChanged()], [plain, false]);
    }
  });
  fc.assert(property, { seed: 18, numRuns: 200 });
});
