import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { mix } from "@hookmix/core";
import { attributes, ValidationError, Validations } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

const link = () =>
  class Link extends mix(attributes({ name: "", next: (): unknown => null }), Validations) {
    static {
      this.validates("name", { presence: true });
      this.validates("next", { valid: true });
    }
  };

/** A chain whose last record is invalid. */
function chainOf(Link: ReturnType<typeof link>, length: number) {
  let first = new Link();
  for (let at = 1; at < length; at++) first = Link.build({ name: "a", next: first });
  return first;
}

Deno.test("a chain of records may be of any length", async () => {
  const first = chainOf(link(), 20_000);
  for (const method of ["isValid", "isValidAsync"] as const) {
    assertEquals([await first[method](), first.errorDetails[0]!.path.length], [false, 20_000]);
  }
});

Deno.test("with callbacks, isValid refuses a chain that the stack can't hold, and isValidAsync takes it", async () => {
  const Link = link();
  Link.beforeValidation(() => {});
  assertEquals(chainOf(Link, 400).isValid("create"), false);
  const long = chainOf(Link, 20_000);
  assertThrows(
    () => long.isValid("create"),
    TypeError,
    "deeper than the stack allows; use isValidAsync()",
  );
  assertEquals([await long.isValidAsync(), long.errorDetails[0]!.path.length], [false, 20_000]);
});

Deno.test("a callback's own RangeError reaches the caller, however deep its record is", () => {
  const Link = link();
  Link.beforeValidation((record) => record.next || (1).toFixed(200));
  assertThrows(() => chainOf(Link, 200).isValid("create"), RangeError, "toFixed");
});

Deno.test("all of many errors are kept, and the message tells of the first few", async () => {
  class List extends mix(attributes({ items: (): unknown[] => [] }), Validations) {}
  List.validates("items", { schema: z.array(z.string("is no text")) });
  const list = List.build({ items: Array(45_000).fill(1) });
  const error = assertThrows(() => list.assertValid(), ValidationError, "and 44995 more");
  assertEquals([error.details.length, error.message.length < 200], [45_000, true]);
  assertEquals([await list.isValidAsync(), list.errorDetails.length], [false, 45_000]);
});

Deno.test("a message quotes only the start of a long key or text", () => {
  const long = "k".repeat(100_000);
  class Form extends mix(attributes({ name: "" }), Validations) {}
  Form.validates("name", { with: () => long });
  for (const work of [() => new Form().assertValid(), () => Form.build({ [long]: 1 })]) {
    const { message } = assertThrows(work, Error, "kkk…");
    assert(message.length < 250, message);
  }
});

Deno.test("a copy of a record does not get the errors that are added to the record later", () => {
  const record = new (link())();
  record.addError("name", "is one");
  const copy: typeof record = Object.assign(Object.create(Object.getPrototypeOf(record)), record);
  record.addError("name", "is two");
  copy.addError("name", "is three");
  assertEquals([record.errors.name, copy.errors.name], [["is one", "is two"], [
    "is one",
    "is three",
  ]]);
});

Deno.test("a schema that is a function is refused as a check", () => {
  const schema = Object.assign(() => [], { "~standard": { validate: () => ({ issues: [] }) } });
  const Link = link();
  for (
    const declare of [
      () => Link.validate(schema),
      () => Link.validates("name", { with: schema }),
      () => Link.validates("name", { presence: true, if: schema }),
      () => Link.validates("name", { with: loose(z.string()) }),
    ]
  ) assertThrows(declare, TypeError, 'use the "schema" rule');
});
