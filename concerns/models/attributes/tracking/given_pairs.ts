// Remembers the pairs that were handed out, so that a commit knows them again and casts no value twice.

import type { Bag } from "../../../support/dynamic.ts";
import { isEqual } from "../../values/equal.ts";

export type Pair = readonly [from: unknown, to: unknown];

/** Whether the values are as the record holds them, or as `dump` gives them. */
export type Form = "held" | "dumped";

const given = /* @__PURE__ */ new WeakMap<object, { form: Form; values: Pair }>();
/** A pair may come back as a clone or behind a proxy, and can then be known only by its values. */
const latest = /* @__PURE__ */ new WeakMap<object, Map<string, Pair>>();

export function handOut(form: Form, from: unknown, to: unknown): Pair {
  const pair: Pair = [from, to];
  given.set(pair, { form, values: [from, to] });
  return pair;
}

export function noteLatest(self: Bag, name: string, [from, to]: Pair): void {
  latest.set(self, (latest.get(self) ?? new Map()).set(name, [from, to]));
}

export function forgetLatest(self: Bag): void {
  latest.delete(self);
}

export function latestOf(self: Bag, name: string): Pair | undefined {
  return latest.get(self)?.get(name);
}

export function wasHandedOut(self: Bag, name: string, value: unknown): value is Pair {
  return Array.isArray(value) && (given.has(value) || isEqual(latestOf(self, name), value));
}

/** The form of one of a pair's values, unless someone else has put that there. */
export function formOf(pair: Pair, at: 0 | 1): Form | undefined {
  const known = given.get(pair);
  return known && Object.is(known.values[at], pair[at]) ? known.form : undefined;
}
