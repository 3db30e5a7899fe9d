// An entry is an error as a run finds it and a record keeps it.

import { expect, isRecord, show } from "../../support/checks.ts";
import type { MessageKey } from "../../support/message_key.ts";
import { withPath } from "../../support/schema.ts";
import { isEqual } from "../values/equal.ts";
import type { ErrorDetail } from "./errors.ts";

export interface Entry {
  /** The way to the value, or to the nested record that has the error. */
  readonly place: readonly PropertyKey[];
  /** That record's own entry. Paths are joined only when read, or depth would cost its square. */
  readonly inner?: Entry | undefined;
  readonly code: string;
  readonly message: string;
  /** Absent if the message is a schema's or the user's. */
  readonly key?: MessageKey | undefined;
  readonly parameters?: object | undefined;
  /** Whether the message stands alone in `errors`, without the part that it is about. */
  readonly standsAlone?: boolean;
}

/** The options by which a rule replaces what its errors say. */
export interface Wording {
  readonly message?: string | ((detail: ErrorDetail) => string) | undefined;
  readonly code?: string | undefined;
}

export function reworded(entry: Entry, { message: given, code }: Wording): Entry {
  const coded = code === undefined ? entry : { ...entry, code };
  if (!given) return coded;
  if (typeof given === "string") {
    return { ...coded, message: given, key: undefined, standsAlone: true };
  }
  const message = given(detailOf(coded));
  expect("report an error", typeof message === "string", "a string as the message", message);
  return { ...coded, message, key: undefined };
}

/** An error of a nested record, as one of the record that has it at `place`. */
export function nestedEntry(place: readonly PropertyKey[], inner: Entry): Entry {
  const { code, message, key, parameters } = inner;
  return { place, inner, code, message, key, parameters };
}

/** The entry for the arguments of an `addError`. */
export function addedEntry(
  self: object,
  where: unknown,
  message: unknown,
  options: unknown = {},
): Entry {
  const action = `add an error to ${show(self.constructor)}`;
  const place = placeOf(action, where);
  expect(action, isRecord(options), "options", options);
  const { code = "invalid", ...parameters } = options;
  expect(action, typeof code === "string", "a string as the code", code);
  if (typeof message === "function") {
    return reworded({ place, code, parameters, message: "is invalid" }, { message } as Wording);
  }
  expect(action, typeof message === "string" && message !== "", "a message", message);
  return { place, code, parameters, message };
}

function placeOf(action: string, where: unknown): PropertyKey[] {
  if (where === "base") return [];
  if (!Array.isArray(where)) {
    expect(action, typeof where === "string" && where !== "", "a name or a path", where);
    return [where];
  }
  for (const part of where) {
    const isKey = ["string", "number", "symbol"].includes(typeof part);
    expect(action, isKey, "names and positions in the path", part);
  }
  return [...where];
}

function pathOf(entry: Entry): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (let link: Entry | undefined = entry; link; link = link.inner) {
    for (const part of link.place) path.push(part);
  }
  return path;
}

export function detailOf(entry: Entry): ErrorDetail {
  return { ...entry.parameters, path: pathOf(entry), code: entry.code, message: entry.message };
}

export function byAttribute(entries: readonly Entry[]): Record<string, string[]> {
  const texts = new Map<PropertyKey, Set<string>>();
  for (const entry of entries) {
    const [name = "base", ...path] = pathOf(entry);
    const text = entry.standsAlone ? entry.message : withPath({ path, message: entry.message });
    texts.set(name, (texts.get(name) ?? new Set<string>()).add(text));
  }
  return Object.fromEntries([...texts].map(([name, set]) => [name, [...set]]));
}

/** A record keeps its old entries when the new are the same, so `inner` can go by identity. */
export function isSameEntry(a: Entry, b: Entry): boolean {
  return a.inner === b.inner && a.code === b.code && a.message === b.message && a.key === b.key &&
    a.standsAlone === b.standsAlone && a.place.length === b.place.length &&
    a.place.every((part, at) => part === b.place[at]) && isEqual(a.parameters, b.parameters);
}
