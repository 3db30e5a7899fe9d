// Checks what `build`, `assign` and `hydrate` are given.

import {
  checkChoice,
  expect,
  isPlainObject,
  isRecord,
  refuse,
  show,
} from "../../../support/checks.ts";
import { hasThen } from "../../../support/schema.ts";
import { HISTORY } from "../../history.ts";
import { SLOTS } from "../../marks.ts";
import { isUnchosenFile } from "../../values/files.ts";
import { builtInNameOf } from "../../values/kinds.ts";
import type { Table } from "./slots.ts";

/** The keys of `given`, which must all be attributes. For a typed one, `undefined` and an unchosen file are not given. */
export function keysFor(
  verb: string,
  self: object,
  table: Table,
  given: unknown,
  unknown: "refuse" | "ignore" = "refuse",
): string[] {
  const action = (): string => `${verb} ${show(self.constructor)}`;
  if (!isRecord(given)) expect(action(), false, "an object of attributes", given);
  let keys = Object.keys(given);
  if (keys.length === 0 || !isPlainObject(given)) {
    const reason = whyUnreadable(given, keys);
    if (reason) refuse(action(), reason);
  }
  if (unknown === "ignore") keys = keys.filter((key) => table.byName.has(key));
  for (const key of keys) {
    if (!table.byName.has(key)) checkChoice(action(), "attribute", key, table.names);
  }
  if (table.typed.length === 0) return keys;
  const isGiven = (value: unknown): boolean =>
    value !== undefined && (verb === "hydrate" || !isUnchosenFile(value));
  return keys.filter((key) => isGiven(given[key]) || !table.byName.get(key)!.type);
}

/** Some objects hold their values elsewhere than in their keys, and reading those would set nothing. */
export function whyUnreadable(given: object, keys: readonly string[]): string | undefined {
  if (hasThen(given)) return "it was given a promise; await that first";
  if (SLOTS in given || HISTORY in given) return "it was given a record; pass its toObject()";
  const tag = builtInNameOf(given);
  const remedy = "pass Object.fromEntries() of that";
  if (tag === "FormData" || tag === "URLSearchParams") {
    return `it was given a ${tag}; ${remedy}, or use accept from the mixin AcceptsInput`;
  }
  if (tag === "Map" || tag === "Headers") return `it was given a ${tag}; ${remedy}`;
  if (tag === "Object" || keys.length > 0) return undefined;
  return `it was given a ${tag}, which has no keys; pass an object of attributes`;
}
