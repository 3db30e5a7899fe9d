// Writes several attributes at once: all of them or, on an error, none.

import { refuse, show } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { HISTORY } from "../history.ts";
import { keysFor } from "./given.ts";
import { type Table, tableOf } from "./slots.ts";
import { fill } from "./store.ts";

/** Refuses a class field with an attribute's name, since writes would go to it instead. */
export function checkUnhidden(self: object, names: readonly string[]): void {
  for (const name of names) {
    if (!Object.hasOwn(self, name)) continue;
    // A hook on this one object is an accessor.
    if (!("value" in Object.getOwnPropertyDescriptor(self, name)!)) continue;
    refuse(
      `use ${show(name)} of ${show(self.constructor)}`,
      `a class field hides that attribute; write "declare ${name}", or remove the field`,
    );
  }
}

export function assign(self: Bag, given: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("assign to", self, table, given);
  const cls = self.constructor ?? self;
  if (table.searched.has(cls)) {
    checkUnhidden(self, keys);
  } else {
    checkUnhidden(self, table.names);
    table.searched.add(cls);
  }
  allOrNothing(self, table, () => {
    for (const name of keys) self[name] = given[name];
  });
}

/** Runs `work`, and if that throws, puts back all that the record stores. */
export function allOrNothing(self: Bag, { slots }: Table, work: () => void): void {
  const values = slots.map(({ key }) => self[key] ?? filledIn(self, key));
  const history = self[HISTORY];
  try {
    work();
  } catch (error) {
    slots.forEach(({ key }, at) => putBack(self, key, values[at]));
    putBack(self, HISTORY, history);
    throw error;
  }
}

/** A record that is older than an attribute gets its default now, to have it after a failure too. */
function filledIn(self: Bag, key: symbol): unknown {
  if (!Object.hasOwn(self, key) && Object.isExtensible(self)) fill(self);
  return self[key];
}

function putBack(self: Bag, key: symbol, value: unknown): void {
  if (!Object.is(self[key], value)) self[key] = value;
}
