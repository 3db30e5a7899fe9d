// Reading a record, or loading one, changes nothing else.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { mix } from "@hookmix/core";
import { attributes, dumpChanges } from "@hookmix/concerns";
import { file, integer, many, one, text } from "@hookmix/concerns/types";
import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { loose } from "../../../tests/helpers/loose.ts";

function shop() {
  const counts = { ids: 0, built: 0 };
  const id = () => ++counts.ids;
  class Line extends mix(attributes({ id: integer({ default: id }), serial: id, sku: text() })) {
    #mark = ++counts.built;
    get hasMark(): boolean {
      return this.#mark > 0;
    }
  }
  class Order extends mix(attributes({ note: "", first: one(Line), lines: many(Line) })) {}
  return { counts, Line, Order };
}
const ROW = { id: 7, serial: 8, sku: "pen" };

Deno.test("hydrate runs only the defaults of what it is not given", () => {
  const { counts, Line, Order } = shop();
  Order.hydrate({ lines: [ROW] });
  assertEquals(counts.ids, 0);
  assertEquals([Line.hydrate({ id: 7 }).serial, counts.ids], [1, 1]);
});

Deno.test("no copy runs a default, and only changes() constructs one", () => {
  const { counts, Order } = shop();
  const order = Order.hydrate({ lines: [ROW] });
  order.lines[0]!.sku = "ink";
  const dumped = dumpChanges(order);
  assertEquals(dumped, { lines: [[ROW], [{ ...ROW, sku: "ink" }]] });
  assertEquals([order.isChanged(), counts.built], [true, 1]);
  assert(order.changes().lines![0][0]!.hasMark);
  const { built } = counts;
  order.commitChanges(dumped);
  assertEquals([order.isChanged(), counts.built], [false, built]);
  order.previousChanges();
  assertEquals(counts.ids, 0);
});

Deno.test("dumpChanges still serves a toObject that reads private state", () => {
  class Line extends mix(attributes({ sku: "" })) {}
  const Prefixed = class extends loose(Line) {
    #prefix = "x-";
    toObject() {
      return { sku: this.#prefix + this.sku };
    }
  };
  class Order extends mix(attributes({ line: one(Line) })) {}
  const order = Order.build({ line: loose(Prefixed).build({ sku: "a" }) });
  assertEquals(dumpChanges(order), { line: [null, { sku: "x-a" }] });
});

Deno.test("hydrate leaves the edits of a record that was loaded or saved, and marks a built one", () => {
  const { Line, Order } = shop();
  const [loaded, saved, built] = [Line.hydrate(ROW), new Line(), new Line()];
  saved.commitChanges();
  for (const line of [loaded, saved, built]) line.sku = "ink";
  Order.hydrate({ first: loaded, lines: [saved, built] });
  assertEquals([loaded, saved, built].map((line) => line.isChanged()), [true, true, false]);
});

Deno.test("a saved record is deeply equal to its row, loaded again", () => {
  const { Order } = shop();
  const order = Order.build({ note: "a", lines: [{ sku: "pen" }] });
  order.commitChanges();
  const again = Order.hydrate(order.toObject());
  assertEquals(order, again);
  deepStrictEqual(order, again);
  assertEquals(Object.keys(order.previousChanges()), ["note", "lines"]);
  notDeepStrictEqual(order, again.assign({ note: "b" }));
});

Deno.test("hydrate can ignore unknown columns, also of nested rows", () => {
  const { Order } = shop();
  const row = { added: 1, lines: [{ ...ROW, added: 2 }] };
  assertEquals(Order.hydrate(row, { unknown: "ignore" }).toObject().lines, [ROW]);
  assertThrows(() => Order.hydrate(row), TypeError, "added");
  assertThrows(() => Order.hydrate({}, loose({ unknown: "keep" })), TypeError, '"ignore"');
  assertEquals([{ note: "a" }].map(Order.hydrate.bind(Order)).length, 1);
});

Deno.test("a file loads from an ArrayBuffer or an array of bytes", async () => {
  class Upload extends mix(attributes({ body: file() })) {}
  for (const body of [Uint8Array.of(104, 105).buffer, [104, 105]]) {
    assertEquals(await Upload.hydrate({ body }).body?.text(), "hi");
  }
  assertThrows(() => Upload.hydrate({ body: [256] }), TypeError, "is not a file");
});
