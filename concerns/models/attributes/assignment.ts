// Writes several attributes at once: all of them or, on an error, none.

import { checkChoice, expect, isRecord, refuse, show } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { HISTORY } from "../history.ts";
import { fill, setters, type Table, tableOf } from "./store.ts";

/** Refuses a class field with an attribute's name, since writes would go to it instead. */
export function checkUnhidden(self: object, names: readonly string[]): void {
  for (const name of names) {
    if (!Object.hasOwn(self, name) || !("value" in Object.getOwnPropertyDescriptor(self, name)!)) {
      continue;
    }
    refuse(
      `use ${show(name)} of ${show(self.constructor)}`,
      `a class field hides that attribute; write "declare ${name}", or remove the field`,
    );
  }
}

/** The keys of `given`, which must all be attributes. */
export function keysFor(verb: string, self: object, table: Table, given: unknown): string[] {
  const action = (): string => `${verb} ${show(self.constructor)}`;
  if (!isRecord(given)) expect(action(), false, "an object of attributes", given);
  const keys = Object.keys(given as object);
  for (const key of keys) {
    if (!table.names.includes(key)) checkChoice(action(), "attribute", key, table.names);
  }
  return keys;
}

/** What {@linkcode rollBack} needs. */
export function saveState(self: Bag, table: Table): unknown[] {
  const { slots } = table;
  const saved = new Array(slots.length + 1);
  for (let at = 0; at < slots.length; at++) {
    const { key } = slots[at]!;
    if ((saved[at] = self[key]) !== undefined || key in self || !Object.isExtensible(self)) {
      continue;
    }
    fill(self, table);
    saved[at] = self[key];
  }
  saved[slots.length] = self[HISTORY];
  return saved;
}

export function rollBack(self: Bag, { slots }: Table, saved: unknown[]): void {
  [...slots.map((slot) => slot.key), HISTORY].forEach((key, at) => {
    if (!Object.is(self[key], saved[at])) self[key] = saved[at];
  });
}

export function assign(self: Bag, given: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("assign to", self, table, given);
  const cls = self.constructor ?? self;
  if (!table.searched.has(cls)) checkUnhidden(self, table.names), table.searched.add(cls);
  const saved = saveState(self, table);
  try {
    for (const name of keys) {
      const runs = setters.runs;
      self[name] = given[name];
      if (setters.runs === runs) checkUnhidden(self, [name]);
    }
  } catch (error) {
    rollBack(self, table, saved);
    throw error;
  }
}
