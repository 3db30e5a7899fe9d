// What parsers make of a form, and what stored values make of an untouched one.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes } from "@hookmix/concerns";
import { custom, date, list, many, schema, text } from "@hookmix/concerns/types";
import { z } from "zod";
import { type Loose, loose } from "../../../tests/helpers/loose.ts";

class Line extends mix(attributes({ code: text(), sku: text() })) {}
class Order extends mix(
  attributes({
    name: text(),
    plain: "",
    at: date(),
    tags: list(text()),
    lines: many(Line, { key: "code" }),
    site: custom({ cast: (given) => new URL(String(given)), dump: (url) => url.href }),
    pair: custom({ cast: (given) => [given].flat().map(String), dump: (pair) => pair }),
    mail: schema(z.email()),
    words: schema(z.array(z.string())),
    look: schema(z.object({ motto: z.string().trim() })),
    kinds: schema(v.set(v.string())),
  }),
  AcceptsInput,
) {}
const asForm = (record: Loose, body: object, permitted: unknown[] = Object.keys(body)) =>
  record.accept(body, permitted, { form: true });

/** An array with these indexes, which throws if it is gone through by its length. */
function sparse(items: Record<string, unknown>): unknown[] {
  let looks = 0;
  const count = (): void => assert(looks++ < 10_000, "it was walked by its length");
  return new Proxy(Object.assign([], items), {
    has: (array, key) => (count(), Reflect.has(array, key)),
    get: (array, key) => (count(), Reflect.get(array, key)),
  });
}

Deno.test("an array's indexes only order its items, however large they are", () => {
  for (const form of [true, false]) {
    const body = {
      lines: sparse({
        1700000000001: { sku: "d" },
        1700000000000: { sku: "c" },
        500000000: { sku: "b" },
        0: { sku: "a" },
      }),
      tags: sparse({ 500000000: "x" }),
      words: sparse({ 500000000: "y" }),
    };
    const order = new Order().accept(body, ["tags", "words", { lines: ["sku"] }], { form });
    assertEquals(order.lines.map(({ sku }) => sku), ["a", "b", "c", "d"]);
    assertEquals([order.tags, order.words, order.isValid()], [["x"], ["y"], true]);
  }
});

Deno.test("an array of holes is refused by a list, and tracked without being walked", () => {
  assertThrows(() => Order.hydrate({ tags: sparse({ 500000000: "x" }) }), TypeError, "holes");
  class Bag extends mix(attributes({ items: (): unknown[] => [] })) {}
  const bag = Bag.hydrate({ items: sparse({ 500000000: "x" }) });
  assert(!bag.isChanged());
  bag.items[7] = "y";
  assert(bag.isChanged());
});

Deno.test("a blank field before the rows is no row", () => {
  const order = asForm(new Order(), { lines: { "": "", 0: { sku: "a" } } }, [{ lines: ["sku"] }]);
  assertEquals([order.lines.length, order.isValid()], [1, true]);
});

Deno.test("a repeated name gives one value or a list, as the type wants, from any parser", () => {
  const body = {
    site: ["http://a.test/", "http://b.test/"],
    mail: ["", "b@b.test"],
    words: ["a", "b"],
  };
  const form = new URLSearchParams(
    Object.entries(body).flatMap(([name, all]) => all.map((each) => [name, each])),
  );
  for (
    const order of [asForm(new Order(), body), new Order().accept(form, ["site", "mail", "words"])]
  ) {
    assertEquals([order.site.href, order.mail, order.words], ["http://b.test/", "b@b.test", [
      "a",
      "b",
    ]]);
  }
  assertEquals(asForm(new Order(), { pair: ["a", "b"] }).pair, ["a", "b"]);
});

Deno.test("an untouched form keeps what a normalizer or a browser would change", () => {
  class Trimmed extends Order {}
  Trimmed.normalizes(["name", "plain"], (value) => value.trim());
  const row = { name: " Ann ", plain: " a\rb ", tags: ["a\r\nb"], look: { motto: "a\r\nb" } };
  const body = { ...row, plain: " a\r\nb " };
  assertEquals(asForm(Trimmed.hydrate(row), body).changes(), {});
  const edited = asForm(Trimmed.hydrate(row), { ...body, name: " Bo ", tags: ["c\r\nd"] });
  assertEquals(edited.changes(), { name: [" Ann ", "Bo"], tags: [row.tags, ["c\nd"]] });
});

Deno.test("an untouched value is still refused by its schema", () => {
  class Strict extends Order {}
  Strict.normalizes("plain", z.string().min(1));
  assert(!asForm(new Strict(), { plain: "" }).isValid());
});

Deno.test("text refuses a number that has lost digits", () => {
  const order = new Order().accept(JSON.parse('{"name":1234567890123456789}'), ["name"]);
  assertEquals([order.isValid(), order.name], [false, null]);
  assertEquals(Order.hydrate({ name: Number.MAX_SAFE_INTEGER }).name, "9007199254740991");
});

Deno.test("null is neither a key nor a part of a path", () => {
  const order = Order.hydrate({ lines: [{ code: null, sku: "a" }] });
  order.accept({ lines: [{ code: "null", sku: "b" }] }, [{ lines: ["code", "sku"] }]);
  loose(order).kinds = new Set([1]);
  order.isValid();
  assertEquals(order.errorDetails.map(({ path }) => path.join()).sort(), ["kinds", "lines,0,code"]);
});

Deno.test("any space may stand between a date and its time", () => {
  for (const space of ["\u00a0", "\u202f", "\u3000"]) {
    const { at } = Order.hydrate({ at: `2026-03-01${space}09:30${space}UTC` });
    assertEquals(at?.toISOString(), "2026-03-01T09:30:00.000Z");
  }
});
