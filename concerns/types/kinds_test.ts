// The types `choice`, `file` and `schema`, and the options of others.

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { z } from "zod";
import { mix } from "@hookmix/core";
import { attributes, flags } from "@hookmix/concerns";
import { choice, custom, file, integer, list, many, schema, text } from "@hookmix/concerns/types";
import { loose } from "../../tests/helpers/loose.ts";
import { assertRefuses, assertTakes, holderOf, row } from "../../tests/helpers/types.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

Deno.test("a choice is one of its values, however a form or a database writes it", () => {
  const type = choice(["a", "7", 0, 1.5]);
  assertTakes(type, [["a", "a"], [7, "7"], ["0", 0], ["1.50", 1.5], [0n, 0], ["", null]]);
  assertRefuses(type, "not one of the choices", ["A", "07", 2, ["a"], true]);
  assertRefuses(choice(["a"], { default: "a" }), "blank", [""]);
});

Deno.test("choices that can't be told apart, or from none, are refused", () => {
  assertThrows(() => choice([]), TypeError, "an array with a choice");
  assertThrows(() => choice(["1", 1]), TypeError, "given twice");
  assertThrows(() => choice([""]), TypeError, "not blank");
});

Deno.test("a file is kept as it is, and a file input that was left alone is not given", async () => {
  const photo = new File([], "empty.png");
  assertRefuses(file(), "not a file", ["photo.png", {}]);
  const holder = holderOf(file()).hydrate({ value: photo }).assign({ value: new File([], "") });
  assert(holder.value === photo && holder.isValid() && !holder.isChanged());
  assert(holder.assign({ value: new Blob(["a"]) }).isChanged());
  const stored = holderOf(file()).hydrate({ value: new TextEncoder().encode("bytes") });
  assertEquals(await loose(stored.value).text(), "bytes");
});

Deno.test("the issues of a schema keep their paths, and an edit in place is a change", () => {
  const Holder = holderOf(schema(z.object({ sizes: z.array(z.coerce.number("is no size")) })));
  const holder = Holder.hydrate({ value: { sizes: ["1"] } }).assign(
    row({ value: { sizes: [1, "x"] } }),
  );
  holder.isValid();
  assertEquals(holder.errorDetails, [{
    path: ["value", "sizes", 1],
    code: "type",
    message: "is no size",
  }]);
  loose(holder.value).sizes.push(2);
  assertEquals(holder.changes(), { value: [{ sizes: [1] }, { sizes: [1, 2] }] });
});

Deno.test("a schema that gives a promise refuses the value, with one warning", async () => {
  const type = schema(z.string().refine(() => Promise.resolve(true)));
  const warnings = await warningsOf(() => assertRefuses(type, "is invalid", ["a", "b"]));
  assertEquals(warnings.length, 1);
  assertStringIncludes(warnings[0]!, "either it is async");
});

Deno.test("a schema is refused where a default or a function belongs, also if it is a function", () => {
  const object = z.string();
  const callable = Object.assign(() => ["errors"], { "~standard": object["~standard"] });
  for (const given of [loose(object), loose(callable)]) {
    const slips = [
      () => attributes({ name: given }),
      () => text({ default: given }),
      () => custom({ cast: given, dump: String }),
      () => custom(given),
      () => list(given),
    ];
    for (const slip of slips) assertThrows(slip, TypeError, "schema(…)");
    assertTakes(schema(given), [["a", "a"]]);
  }
});

Deno.test("text with blank: null turns blank text into null, and trims no other", () => {
  assertTakes(text({ blank: null }), [["", null], [" \n", null], [" a", " a"]]);
  assertThrows(() => text(loose({ blank: "" })), TypeError, 'null for "blank"');
  assertThrows(() => text(loose({ blank: null, default: "a" })), TypeError, "not both");
});

Deno.test("hydrate takes NULL as an empty list, and an assignment does not", () => {
  class Line extends mix(attributes({ id: integer() })) {}
  class Order
    extends mix(attributes({ ids: list(integer()), lines: many(Line) }), flags("marks", ["a"])) {}
  const order = Order.hydrate(row({ ids: null, lines: null, marks: null }));
  assertEquals([order.toObject(), order.isChanged()], [{ ids: [], lines: [], marks: [] }, false]);
  assertThrows(() => order.assign(row({ ids: null })), TypeError, "is not a list");
});
