// A record with every type, for the round trips through a form and through a database.

import { type } from "arktype";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes, flags, statuses } from "@hookmix/concerns";
import * as t from "@hookmix/concerns/types";

export const COLOURS = ["red", "green", "blue"];
export const SIZES = [1, 2.5, 3];

class Wishes extends mix(attributes({
  quiet: t.boolean({ default: false }),
  colours: t.list(t.choice(COLOURS)),
})) {}

export class Line extends mix(attributes({
  id: t.integer(),
  sku: t.text({ blank: null }),
  wrap: t.boolean({ default: false }),
})) {}

export class Item extends mix(
  attributes({
    title: t.text({ default: "" }),
    note: t.text({ blank: null }),
    price: t.number(),
    count: t.integer(),
    gift: t.boolean({ default: false }),
    rush: t.boolean({ default: true }),
    sentAt: t.date(),
    seenAt: t.date(),
    born: t.day(),
    size: t.choice(SIZES),
    colours: t.list(t.choice(COLOURS)),
    tags: t.list(t.text()),
    photo: t.file(),
    site: t.custom({ cast: (given) => new URL(given), dump: (url) => url.href }),
    token: t.schema(type("string.uuid")),
    look: t.schema(type({ theme: "string" })),
    wishes: t.one(Wishes),
    lines: t.many(Line, { key: "id", skipBlank: true }),
  }),
  statuses("state", ["open", "paid"]),
  flags("marks", ["new", "sale"]),
  AcceptsInput,
) {}

export const PERMITTED = [
  ...Item.attributeNames().filter((name) => name !== "wishes" && name !== "lines"),
  { wishes: ["quiet", "colours"], lines: ["id", "sku", "wrap"] },
];

/** A sample is JSON, with a file as its text. */
export function valuesOf(sample) {
  return { ...sample, photo: sample.photo === null ? null : new File([sample.photo], "photo.txt") };
}

export async function sampleOf(item) {
  const photo = await item.photo?.text() ?? null;
  return JSON.parse(JSON.stringify({ ...item.toObject(), photo }));
}
