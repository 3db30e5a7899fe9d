// Splits names such as `lines[0][sku]`, `lines[0].sku` and `lines.0.sku`, one level at a time. So a name
// that is not permitted costs nothing beyond its first part.

import { isPlainObject } from "../../support/checks.ts";

/** A name, or what is left of one, and its value. */
export type Entry = readonly [name: string, value: unknown];

/** All that the input has under one name. */
export interface Part {
  /** The values of `name` itself, and of `name[]`. */
  readonly values: unknown[];
  /** Whether it came as `name[]`. */
  isList: boolean;
  /** Those whose names go on, each with the rest of its name. */
  readonly entries: Entry[];
}

const SEPARATOR = /[.[]/;

export function hasParts(name: string): boolean {
  return SEPARATOR.test(name);
}

/** The first part of a name, and the rest after its separator, if there is any. */
export function split(name: string): [first: string, rest: string | undefined] {
  const at = name.search(SEPARATOR);
  const first = at < 0 ? name : name.slice(0, at);
  return [
    first.endsWith("]") ? first.slice(0, -1) : first,
    at < 0 ? undefined : name.slice(at + 1),
  ];
}

/** Groups the entries by the first part of their names, and passes over all that are not `wanted`. */
export function partsOf(entries: Iterable<Entry>, wanted?: ReadonlySet<string>): Map<string, Part> {
  const parts = new Map<string, Part>();
  for (const [name, value] of entries) {
    // An attribute's own name may have a point in it.
    const [first, rest] = wanted?.has(name) ? [name] : split(name);
    if (wanted && !wanted.has(first)) continue;
    if (!parts.has(first)) parts.set(first, { values: [], isList: false, entries: [] });
    const part = parts.get(first)!;
    const isMarker = rest === "]" || rest === "";
    if (isMarker) part.isList = true;
    if (rest === undefined || isMarker) part.values.push(value);
    else part.entries.push([rest, value]);
  }
  return parts;
}

/** What lies under the part, also in the objects that a parser has made, and its other values. */
export function contentsOf({ values, entries }: Part): { entries: Entry[]; values: unknown[] } {
  const all = values.flat();
  const objects = all.filter(isPlainObject);
  return {
    entries: [...objects.flatMap((object) => Object.entries(object)), ...entries],
    values: all.filter((value) => !isPlainObject(value)),
  };
}
