// Seeded random values for the record of programs/trips/model.js, as JSON.

import * as fc from "fast-check";

const COLOURS = ["red", "green", "blue"];
const MARKS = [
  "&amp;",
  '"',
  "<",
  "</textarea>",
  "+",
  "%41",
  " ",
  "[0]",
  "'",
  "\\",
  "NULL",
  "{",
  ",",
];

const piece = fc.oneof(fc.string({ unit: "grapheme", maxLength: 2 }), fc.constantFrom(...MARKS));
const line = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const word = line.filter((text) => text.trim() !== "");
const moment = fc.date({
  min: new Date("1800-01-01"),
  max: new Date("2200-01-01"),
  noInvalidDate: true,
})
  .map((date) => date.toISOString());

function itemOf(
  optional: <Value>(value: fc.Arbitrary<Value>) => fc.Arbitrary<Value | null>,
  least: number,
) {
  return fc.record({
    title: line,
    note: optional(fc.tuple(line, word, line).map((lines) => lines.join("\n"))),
    price: optional(fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0)),
    count: optional(fc.maxSafeInteger()),
    gift: fc.boolean(),
    rush: fc.boolean(),
    sentAt: optional(moment),
    seenAt: optional(moment),
    born: optional(moment.map((iso) => iso.slice(0, 10))),
    size: optional(fc.constantFrom(1, 2.5, 3)),
    colours: fc.subarray(COLOURS, { minLength: least }),
    tags: fc.array(word, { minLength: least, maxLength: 3 }),
    photo: optional(word),
    site: optional(fc.webUrl({ withQueryParameters: true }).map((url) => new URL(url).href)),
    token: optional(fc.uuid({ version: 4 })),
    look: optional(fc.record({ theme: line })),
    wishes: optional(
      fc.record({ quiet: fc.boolean(), colours: fc.subarray(COLOURS, { minLength: least }) }),
    ),
    lines: fc.uniqueArray(fc.record({ id: fc.nat(5), sku: optional(word), wrap: fc.boolean() }), {
      selector: ({ id }) => id,
      minLength: least,
      maxLength: 3,
    }),
    state: fc.constantFrom("open", "paid"),
    marks: fc.subarray(["new", "sale"]),
  });
}

const sparse = itemOf((value) => fc.option(value, { freq: 3 }), 0);
const full = itemOf((value) => value, 1);

export type Sample = typeof sparse extends fc.Arbitrary<infer Value> ? Value : never;

/** A full sample has a value for every attribute. */
export function samples(kind: "sparse" | "full", count: number): Sample[] {
  const made = fc.sample(kind === "full" ? full : sparse, { seed: 25, numRuns: count });
  return JSON.parse(JSON.stringify(made));
}
