// Writes several attributes at once: all of them or, on an error, none.

import { refuse, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { keysFor } from "./given.ts";
import { type Slot, type Table, tableOf } from "./slots.ts";
import { fill, originalIn, valueIn } from "./store.ts";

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
  checkReachable(self, table, keys);
  const { places, accessors: { writers } } = table;
  allOrNothing(self, table, keys, () => {
    for (const name of keys) writers[places.get(name)!]!(self, given[name]);
  });
}

/** Checks all the attributes for the first record of a class, and from then on those `named`. */
export function checkReachable(self: object, table: Table, named: readonly string[]): void {
  const cls = self.constructor ?? self;
  if (table.searched.has(cls)) return checkUnhidden(self, named);
  checkUnhidden(self, table.names);
  table.searched.add(cls);
}

/** If `work` throws, puts back all that the record stores, and the records that it holds at `names`. */
export function allOrNothing(
  self: Bag,
  table: Table,
  names: readonly string[],
  work: () => void,
): void {
  const own = stateOf(self, table);
  const held = table.nested.filter(({ name }) => names.includes(name));
  try {
    if (held.length === 0) work();
    else withNested(held.flatMap((slot) => recordsAt(self, slot)), work);
  } catch (error) {
    putBack(own);
    throw error;
  }
}

/** The same for these records, and all that they hold. */
export function withNested<Result>(records: readonly Bag[], work: () => Result): Result {
  const states: State[] = [];
  // A set's loop also reaches what is added meanwhile.
  const reached = new Set(records);
  for (const record of reached) {
    const table = tableOf(record);
    states.push(stateOf(record, table));
    for (const slot of table.nested) {
      for (const each of recordsAt(record, slot)) reached.add(each);
    }
  }
  try {
    return work();
  } catch (error) {
    states.forEach(putBack);
    throw error;
  }
}

/** The records that the slot holds, and those that restoring it would bring back. */
function recordsAt(self: Bag, slot: Slot): Bag[] {
  const { recordsIn } = slot.type!.nested!;
  return [...recordsIn(valueIn(self, slot)), ...recordsIn(originalIn(self, slot))];
}

interface State {
  readonly self: Bag;
  readonly table: Table;
  /** In the order of the table's `storage`. */
  readonly stored: readonly unknown[];
}

function stateOf(self: Bag, table: Table): State {
  const stored = table.storage.readAll(self);
  // A record that is older than an attribute gets its default now, to have it after a failure too.
  if (!stored.includes(undefined) || !Object.isExtensible(self)) return { self, table, stored };
  if (table.slots.some(({ key }) => !Object.hasOwn(self, key))) fill(self);
  return { self, table, stored: table.storage.readAll(self) };
}

function putBack({ self, table: { storage }, stored }: State): void {
  for (const [at, value] of storage.readAll(self).entries()) {
    if (!Object.is(value, stored[at])) storage.writers[at]!(self, stored[at]);
  }
}
