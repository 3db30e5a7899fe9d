import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { mix } from "@hookmix/core";
import { attributes, Validations } from "@hookmix/concerns";
import { boolean, custom, date, integer, list, number, text } from "@hookmix/concerns/types";
import * as allTypes from "@hookmix/concerns/types";
import { loose } from "../../tests/helpers/loose.ts";
import { assertRefuses, assertTakes, holderOf, row } from "../../tests/helpers/types.ts";

Deno.test("text keeps what it gets, and takes a number", () => {
  assertTakes(text(), [[" a ", " a "], ["", ""], [1.5, "1.5"], [7n, "7"], [null, null]]);
  assertRefuses(text(), "is not text", [{}, ["a"], true, NaN, new Blob([])]);
});

Deno.test("numbers are read as people and databases write them, and never guessed at", () => {
  assertTakes(number(), [[" -1.5 ", -1.5], ["+.5", 0.5], ["1e3", 1000], [5n, 5], [" ", null]]);
  assertRefuses(number(), "comma", ["1,5", "1,000", "1.000,5"]);
  assertRefuses(number(), "not a number", ["12abc", "0x10", ".", "1 2", true, [1], NaN, Infinity]);
  assertRefuses(number(), "too large", ["9007199254740993", 2n ** 53n, "1e999"]);
  assertRefuses(number(), "too small", ["1e-999"]);
  assertTakes(integer(), [["+7", 7], ["2.00", 2], ["1.5e1", 15], ["-0", 0], [-3n, -3]]);
  assertRefuses(integer(), "whole", [1.5, "1.5", "15e-1", "1.00000000000000000001"]);
  assertRefuses(integer(), "too large", [2 ** 53, "9007199254740992"]);
});

Deno.test("booleans are read from their usual words, in any case", () => {
  const cases = (values: unknown[], value: boolean) =>
    values.map((given): [unknown, unknown] => [given, value]);
  assertTakes(boolean(), cases(["on", " YES", "True", "1", 1, 1n, true], true));
  assertTakes(boolean(), cases(["OFF", "no", "false", "0", 0, false], false));
  assertRefuses(boolean(), "neither", ["maybe", 2, ["on"]]);
});

Deno.test("dates are read with the year first, and without a zone as UTC", () => {
  const cases = {
    "2026-03-01": "2026-03-01T00:00:00Z",
    "2026-03-01T09:30": "2026-03-01T09:30:00Z",
    "2026-03-01 09:30:15": "2026-03-01T09:30:15Z",
    "2026-03-01 09:30:15.123456+01": "2026-03-01T08:30:15.123Z",
    "2026-03-01T00:30:00.5-05:30": "2026-03-01T06:00:00.500Z",
    "2024-02-29T23:59:59Z": "2024-02-29T23:59:59Z",
    "0050-01-01": "0050-01-01T00:00:00Z",
    "+012026-01-01T00:00:00.000Z": "+012026-01-01T00:00:00Z",
  };
  assertTakes(date(), Object.entries(cases).map(([given, iso]) => [given, new Date(iso)]));
  assertRefuses(date(), "day or the month first", ["01/02/2026", "1.2.26"]);
  assertRefuses(date(), "seconds or milliseconds", [0, 1767225600, "1767225600"]);
  assertRefuses(date(), "calendar", ["2026-02-30", "2026-02-29", "2026-13-01", "2026-01-00"]);
  assertRefuses(date(), "time", ["2026-01-01T24:00", "2026-01-01T09:60", "2026-01-01 9:30 PM"]);
  assertRefuses(date(), "not a date", ["soon", new Date(NaN), true]);
});

Deno.test("a list casts each item, and reports each that it refuses", () => {
  assertTakes(list(integer()), [[["1", 2], [1, 2]]]);
  assertRefuses(list(integer()), "not a list", ["1", {}]);
  const holder = holderOf(list(integer())).build(row({ value: [1, "x", ""] }));
  assertEquals([holder.isValid(), holder.value, holder.errors], [false, [], {
    value: ["1: is not a number", "2: can't be blank"],
  }]);
});

Deno.test("a default refuses a blank, and is each record's own", () => {
  assertRefuses(integer({ default: 1 }), "blank", [null, "", " "]);
  assertTakes(text({ default: "a" }), [["", ""], [undefined, "a"]]);
  const Holder = holderOf(date({ default: new Date(0) }));
  const holder = new Holder();
  loose(holder.value).setTime(1);
  assertEquals([holder.isChanged(), new Holder().value], [true, new Date(0)]);
  assertThrows(() => integer({ default: 1.5 }), TypeError, "its default is not a whole number");
  assertThrows(() => text(loose({ trim: true })), TypeError, 'unknown option "trim"');
});

Deno.test("a type casts before any normalizer, and a refusal lasts until a good value comes", () => {
  class User extends mix(attributes({ age: integer(), name: "" }), Validations) {}
  User.normalizes("age", (age) => age + 1);
  User.normalizes("age", z.number().max(100, "is too old"));
  const user = User.build(row({ age: "41" }));
  const after = (
    age: unknown,
  ) => (user.assign(row({ age })).isValid(), [user.age, user.errors.age]);
  assertEquals([after("x"), after(undefined), after("100"), after(1)], [
    [42, ["is not a number"]],
    [42, ["is not a number"]],
    [42, ["is too old"]],
    [2, undefined],
  ]);
  class Bare extends mix(attributes({ age: integer() })) {}
  assertThrows(
    () => Bare.build(row({ age: "x" })),
    TypeError,
    'set "age" of Bare: is not a number',
  );
});

Deno.test("a subclass gives a typed attribute another default, but can't drop its type", () => {
  class Line extends mix(attributes({ quantity: integer() }), Validations) {}
  class Bulk extends mix(Line, attributes({ quantity: integer({ default: 10 }) })) {}
  const blank = row({ quantity: "" });
  assertEquals([Bulk.build(blank).quantity, Bulk.build(blank).isValid()], [10, false]);
  assert(Line.build(blank).isValid());
  assertThrows(() => mix(Line, attributes({ quantity: 1 })), TypeError, 'overwrite "quantity"');
});

Deno.test("a value object compares by its dump or its equals, also after an edit in place", () => {
  const cast = (given: unknown) => {
    if (typeof given !== "string") throw new RangeError("is no address");
    return new URL(given);
  };
  const dump = (url: URL) => url.href;
  const equals = (a: URL, b: URL) => a.pathname === b.pathname;
  for (const site of [custom({ cast, dump }), custom({ cast, dump, equals })]) {
    class Page extends mix(attributes({ site }), Validations) {}
    const page = Page.hydrate({ site: "https://example.com/a" });
    const same = new URL("https://example.com/a");
    assert(page.assign({ site: same }).site === same && !page.isChanged());
    same.pathname = "/b";
    assertEquals(page.changes().site?.map((url) => url?.pathname), ["/a", "/b"]);
    page.restoreAttributes();
    assertEquals(page.toObject(), { site: "https://example.com/a" });
    assertEquals([page.assign(row({ site: { href: "a:b" } })).isValid(), page.errors], [false, {
      site: ["is no address"],
    }]);
  }
  const Holder = holderOf(custom({ cast, dump, equals }));
  assert(!Holder.hydrate({ value: "a:b?1" }).assign({ value: "a:b?2" }).isChanged());
});

Deno.test("a value object with neither dump nor equals is refused", () => {
  assertThrows(() => custom({ cast: String }), TypeError, 'give "dump", "equals" or both');
});

Deno.test("the rules of an attribute wait until its type has taken a value", () => {
  const Holder = holderOf(integer());
  Holder.validates("value", { presence: true });
  const errorsFor = (value: unknown) => {
    const holder = Holder.build(row({ value }));
    return [holder.isValid(), holder.errors.value];
  };
  assertEquals([errorsFor("x"), errorsFor("")], [[false, ["is not a number"]], [false, [
    "can't be blank",
  ]]]);
});

Deno.test("a type that is not called, or that a factory gives, is refused", () => {
  for (const type of Object.values(allTypes)) {
    assertThrows(() => attributes({ name: type }), TypeError, `write name: ${type.name}(`);
  }
  class User extends mix(attributes({ name: () => text() })) {}
  assertThrows(() => new User(), TypeError, "its factory gives a type");
});
