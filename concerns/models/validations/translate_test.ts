import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes, translateErrors } from "@hookmix/concerns";
import { integer, list, many, text } from "@hookmix/concerns/types";
import { loose } from "../../../tests/helpers/loose.ts";

class Line extends mix(attributes({ sku: text(), sizes: list(integer()) }), AcceptsInput) {}
Line.validates("sku", { length: { min: 2, max: 3 } });
class Order extends mix(attributes({ note: text(), lines: many(Line) }), AcceptsInput) {}

function invalid(Class: typeof Order, input: unknown): Order {
  const order = new Class().accept(input, ["note", { lines: ["sku", "sizes"] }]);
  order.isValid();
  return order;
}

const LINES = [{ sku: "a", sizes: ["x", "1.5"] }, { sku: "abcd" }];

Deno.test("messages with one code are translated apart, also in nested records and lists", () => {
  const details = translateErrors(invalid(Order, { lines: LINES }), {
    not_a_number: "ist keine Zahl",
    too_short: ({ min }) => `braucht ${min} Zeichen`,
    too_long: "ist zu lang",
  });
  assertEquals(details.map(({ path, message }) => `${path.join(".")} ${message}`), [
    "lines.0.sizes.0 ist keine Zahl",
    "lines.0.sizes.1 is not a whole number",
    "lines.0.sku braucht 2 Zeichen",
    "lines.1.sku ist zu lang",
  ]);
});

Deno.test("translating leaves the record's own details as they are, with no key in them", () => {
  const order = invalid(Order, { lines: [{ sku: "a" }] });
  const [translated] = translateErrors(order, { too_short: "kurz" });
  const detail = { path: ["lines", 0, "sku"], code: "length", min: 2, max: 3 };
  assertEquals(translated, { ...detail, message: "kurz" });
  assertEquals(order.errorDetails, [{ ...detail, message: "is too short (minimum is 2)" }]);
});

Deno.test("a message of the user's or of a schema's is not translated, whatever it says", () => {
  class Own extends Order {}
  Own.validates("note", { presence: true, message: "Say something" });
  Own.validates("note", { with: () => "can't be blank", schema: z.string("is invalid") });
  Own.validates("note", { with: () => false });
  const details = translateErrors(invalid(Own, {}), { blank: "fehlt", invalid: "ungültig" });
  assertEquals(details.map(({ message }) => message), [
    "Say something",
    "can't be blank",
    "is invalid",
    "ungültig",
  ]);
});

Deno.test("what is no record, or no message, is refused", () => {
  assertThrows(() => translateErrors(loose({}), {}), TypeError, "a record with Validations");
  const messages = { unreadable_input: loose(() => 1) };
  assertThrows(() => translateErrors(invalid(Order, 1), messages), TypeError, "unreadable_input");
});
