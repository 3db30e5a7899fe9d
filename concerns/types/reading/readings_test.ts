// What people, browsers and databases write for a number, a date or a day.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { boolean, date, day, integer, number } from "@hookmix/concerns/types";
import { assertRefuses, assertTakes, holderOf, row } from "../../../tests/helpers/types.ts";

Deno.test("a number may have a Unicode minus, wide digits and invisible marks", () => {
  const cases: [string, number][] = [["−5", -5], ["－１２．０", -12], [
    "\u200e\u202a12\u202c\ufeff",
    12,
  ]];
  assertTakes(number(), cases);
  assertTakes(integer(), cases);
  assertRefuses(number(), "not a number", ["2²", "½"]);
});

Deno.test("a number with spaces between its thousands is told why it is refused", () => {
  assertRefuses(number(), "has a space", ["1 000", "12\u202f000\u00a0000", "-1 000,5"]);
});

Deno.test("a large number is never rounded, however it is written", () => {
  assertRefuses(number(), "too large", [
    "9007199254740993.00",
    "9.007199254740993e15",
    "9007199254740992.5",
  ]);
  assertTakes(number(), [["9007199254740992.00", 2 ** 53], ["09223372036854775808", 2 ** 63]]);
});

Deno.test("every finite number is read back from its own text", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      assertTakes(number(), [[String(value), value + 0]]);
    }),
    { seed: 25, numRuns: 200 },
  );
});

Deno.test("a boolean may be one letter", () => {
  assertTakes(boolean(), [["y", true], ["T", true], ["N", false], ["f", false]]);
});

Deno.test("a date with the year first may have slashes, points, short parts and a named zone", () => {
  const cases = {
    "2026/03/01": "2026-03-01T00:00Z",
    "2026.03.01": "2026-03-01T00:00Z",
    "2026-3-1 9:30": "2026-03-01T09:30Z",
    "2026-03-01 09:30:00 UTC": "2026-03-01T09:30Z",
    "2026-03-01 UTC": "2026-03-01T00:00Z",
    "2026-03-01T09:30:00+01:00[Europe/Paris]": "2026-03-01T08:30Z",
    "２０２６／３／１": "2026-03-01T00:00Z",
  };
  assertTakes(date(), Object.entries(cases).map(([given, iso]) => [given, new Date(iso)]));
});

Deno.test("what is nearly a date is told what it is", () => {
  for (const type of [date(), day()]) {
    assertRefuses(type, "is a month", ["2026-03", "2026/3"]);
    assertRefuses(type, "is a week", ["2026-W09"]);
    assertRefuses(type, "leap second", ["2016-12-31T23:59:60Z"]);
    assertRefuses(type, "is infinite", ["infinity", "-infinity", Infinity]);
    assertRefuses(type, "no offset", ["2026-10-25T02:30[Europe/Paris]"]);
    assertRefuses(type, "not a date", ["2026/03-01", new Date(NaN)]);
  }
});

Deno.test("a day is read from text, and from a Date at midnight in UTC or in this zone", () => {
  const given = [
    "2026/3/1",
    "2026-03-01T00:00:00+09:00",
    new Date("2026-03-01"),
    new Date(2026, 2, 1),
  ];
  assertTakes(day(), given.map((each) => [each, "2026-03-01"]));
  assertRefuses(day(), "has a time", ["2026-03-01T09:30", new Date("2026-03-01T09:41Z")]);
  assertRefuses(day(), "years 0 to 9999", ["+012026-01-01"]);
});

Deno.test("a range bounds a day, by days or by dates", () => {
  for (const end of [(day: string) => day, (day: string) => new Date(`${day}T09:30Z`)]) {
    const Holder = holderOf(day());
    Holder.validates("value", { range: { min: end("2026-03-01"), max: end("2026-03-31") } });
    const errors = ["2026-02-28", "2026-03-01", "2026-03-31", "2026-04-01"].map((value) => {
      const holder = Holder.build(row({ value }));
      holder.isValid();
      return holder.errors.value?.[0];
    });
    assertEquals(errors, [
      "must be at least 2026-03-01",
      undefined,
      undefined,
      "must be at most 2026-03-31",
    ]);
  }
  for (const range of [{ min: "soon" }, { min: "2026-03-01", max: 5 }]) {
    assertThrows(() => holderOf(day()).validates("value", { range }), TypeError, "min ≤ max");
  }
});
