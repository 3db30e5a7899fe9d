import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { before, mix } from "@hookmix/core";
import { AcceptsInput, attributes, flags, type Permitted, statuses } from "@hookmix/concerns";
import { boolean, custom, date, integer, list, many, one, text } from "@hookmix/concerns/types";
import { type Loose, loose } from "../../../tests/helpers/loose.ts";

class Address extends mix(attributes({ city: text(), floor: integer() })) {}
class Line extends mix(
  attributes({ id: integer(), sku: text(), quantity: integer({ default: 1 }) }),
  AcceptsInput,
) {}
class Order extends mix(
  attributes({
    id: integer(),
    note: text(),
    dueAt: date(),
    gift: boolean({ default: false }),
    tags: list(text()),
    site: custom({ cast: (given) => new URL(String(given)), dump: (url) => url.href }),
    address: one(Address),
    lines: many(Line, { key: "id" }),
    rank: 0,
  }),
  statuses("state", ["open", "paid"]),
  flags("marks", ["rush", "fragile"]),
  AcceptsInput,
) {}

const PERMITTED: Permitted<Order> = [
  "note",
  "dueAt",
  "gift",
  "tags",
  "site",
  "rank",
  "state",
  "marks",
  { address: ["city", "floor"], lines: ["id", "sku", "quantity"] },
];

const stored = () =>
  Order.hydrate({
    id: 1,
    note: "old",
    gift: true,
    tags: ["a"],
    marks: ["rush"],
    lines: [{ id: 1, sku: "pen" }, { id: 2, sku: "ink" }],
  });
const posted = (query: string) => stored().accept(new URLSearchParams(query), PERMITTED);
const pathsOf = (record: Pick<Order, "isValid" | "errorDetails">) => {
  record.isValid();
  return record.errorDetails.map(({ path }) => path.join("."));
};

Deno.test("only permitted keys are written, and what JSON leaves out is untouched", () => {
  const body = '{ "id": 9, "csrf": 1, "__proto__": { "rank": 5 }, "note": "new" }';
  const order = stored().accept(JSON.parse(body), PERMITTED);
  assertEquals([order.changes(), order.isValid()], [{ note: ["old", "new"] }, true]);
});

Deno.test("a form leaves out what is not ticked, and may name its parts in three ways", () => {
  assertEquals(posted("").changes(), {
    gift: [true, false],
    tags: [["a"], []],
    marks: [["rush"], []],
  });
  const form = new FormData();
  const query = "note=1&note=2&gift=0&gift=on&tags=x&tags[]=y&marks[]=&marks[]=fragile&" +
    "lines[99999999999999999999][sku]=last&lines.10.id=2&lines[9].sku=first&address.city=Oslo";
  for (const [key, value] of new URLSearchParams(query)) form.append(key, value);
  for (const order of [posted(query), stored().accept(form, PERMITTED)]) {
    const { note, gift, tags, marks, address, lines } = order;
    assertEquals([note, gift, tags, marks, address?.city], [
      "2",
      true,
      ["x", "y"],
      ["fragile"],
      "Oslo",
    ]);
    assertEquals(lines.map(({ id, sku }) => [id, sku]), [[null, "first"], [2, "ink"], [
      null,
      "last",
    ]]);
  }
  assertEquals(posted("lines=").lines, []);
});

Deno.test("whatever is wrong is an error at its path, and is not stored", () => {
  const cases: [unknown, string[]][] = [
    [null, [""]],
    ["text", [""]],
    [[{}], [""]],
    [Promise.resolve({}), [""]],
    [{ dueAt: 5, state: "gone", marks: ["slow"], rank: "" }, ["dueAt", "rank", "state", "marks"]],
    [{ note: ["a"], tags: ["a", {}], address: [] }, ["note", "tags.1", "address"]],
    [{ lines: {} }, ["lines"]],
    [{ lines: [{ id: 3 }, { id: 1, sku: "nib" }, { id: "1" }, null, { id: "x" }] }, [
      "lines.0.id",
      "lines.2.id",
      "lines.3",
      "lines.4.id",
    ]],
  ];
  for (const [input, paths] of cases) {
    const order = stored().accept(input, PERMITTED);
    assertEquals([pathsOf(order), order.isChanged()], [paths, false]);
    order.restoreAttributes();
    assert(order.isValid());
  }
  assertEquals(pathsOf(posted("note[]=a&tags[x]=a&lines[][sku]=a&address=a")), [
    "note",
    "tags",
    "address",
    "lines",
  ]);
});

Deno.test("inputFor gives what was typed until a good value comes, in nested records too", () => {
  const order = posted("dueAt=soon&rank=x&address[floor]=top&lines[0][quantity]=1,5");
  assertEquals(pathsOf(order), ["dueAt", "rank", "address.floor", "lines.0.quantity"]);
  const typed = [order.inputFor("dueAt"), order.lines[0]!.inputFor("quantity")];
  assertEquals([...typed, order.inputFor("note")], ["soon", "1,5", "old"]);
  order.accept({ dueAt: "", address: null, lines: [] }, PERMITTED).rank = 1;
  assertEquals([order.isValid(), order.inputFor("dueAt")], [true, null]);
});

Deno.test("an attribute without a type is cast by its schema, or else as its default is", () => {
  class Form extends mix(
    attributes({ name: "", age: 0, news: true, terms: false, site: "", rest: (): unknown => null }),
    AcceptsInput,
  ) {}
  Form.normalizes("name", (name) => name.trim());
  Form.normalizes("news", z.stringbool());
  Form.normalizes("terms", z.coerce.boolean().refine((agreed) => agreed, "must be accepted"));
  Form.normalizes("site", z.string().transform((site) => new URL(site).href));
  const names = ["name", "age", "news", "terms", "site"] as const;
  const form = new Form().accept(new URLSearchParams("name=+a+&age=4&site=nowhere"), names);
  assertEquals([form.toArray().slice(0, 4), pathsOf(form)], [["a", 4, false, false], [
    "terms",
    "site",
  ]]);
  assertEquals(pathsOf(new Form().accept({ name: {}, age: null }, names)), ["name", "age"]);
  assertThrows(() => form.accept({}, ["rest"]), TypeError, 'how to cast "rest"');
});

Deno.test("a slip in the permitted names throws, whatever the input", () => {
  const slips: [unknown, string][] = [
    [undefined, "an array of permitted names"],
    [["nope"], 'unknown attribute "nope"'],
    [["lines"], "list their names"],
    [[{ lines: ["nope"] }], 'for Line: unknown attribute "nope"'],
    [[{ note: [] }], "by its name alone"],
  ];
  for (const [permitted, message] of slips) {
    assertThrows(() => stored().accept(null, loose(permitted)), TypeError, message);
  }
});

Deno.test("if a hook throws, nothing has been accepted", () => {
  class Locked extends Order {}
  before(Locked, "note=", () => {
    throw new RangeError("locked");
  });
  const order = Locked.hydrate(stored().toObject());
  const input = { lines: [{ id: 1, sku: "nib" }], note: "a" };
  assertThrows(() => order.accept(input, [{ lines: ["id", "sku"] }, "note"]), RangeError);
  assert(!order.isChanged());
});

Deno.test("input that is nested too deeply is an error", () => {
  class Topic extends mix(attributes({ next: one((): new () => Topic => Topic) }), AcceptsInput) {}
  const permitted: Loose = [];
  permitted.push({ next: permitted });
  const json = Array.from({ length: 5000 }).reduce((next) => ({ next }), {});
  for (const input of [json, new URLSearchParams(`next${".next".repeat(5000)}=1`)]) {
    const topic = new Topic().accept(input, permitted);
    assertEquals([topic.isValid(), topic.errorDetails[0]!.message], [
      false,
      "is nested too deeply",
    ]);
    assert(topic.isChanged());
  }
});

Deno.test("no JSON and no form makes accept throw, or reaches a prototype or another name", () => {
  const name = fc.constantFrom(
    ...Order.attributeNames(),
    ...["sku", "quantity", "city", "__proto__", "constructor", "prototype", "toString", "length"],
    ...["", "0", "1", "4294967295", "-1"],
  );
  const word = fc.oneof(fc.string(), fc.constantFrom("1", "2", "on", "paid", "rush", "2026-01-01"));
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 1 }),
      word,
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(name, tie("json")),
    ),
  }));
  const part = fc.tuple(name, fc.constantFrom("[_]", "._", "[_", "_]"))
    .map(([each, style]) => style.replace("_", each));
  const key = fc.tuple(name, fc.array(part, { maxLength: 3 })).map((parts) =>
    parts.flat().join("")
  );
  const form = fc.array(fc.tuple(key, word)).map((pairs) => new URLSearchParams(pairs));
  const shared = () => [Object, Array, Order, Line].map((cls) => Reflect.ownKeys(cls.prototype));
  const before = shared();
  const property = fc.property(fc.oneof(json, fc.dictionary(name, json), form), (input) => {
    const order = stored().accept(input, PERMITTED);
    order.isValid();
    assert(order.errorDetails.every(({ code }) => code === "type"));
    assert(order.id === 1 && order.lines.every(({ id }) => [null, 1, 2].includes(id)));
    assertEquals(Order.hydrate(order.toObject()).toObject(), order.toObject());
  });
  fc.assert(property, { seed: 18, numRuns: 1500 });
  assertEquals(shared(), before);
});
