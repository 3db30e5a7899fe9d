// Change tracking. A write records nothing: a change is a value that differs from its original now.

import { checkChoice, show } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { noteRefusal, updateHistory } from "../history.ts";
import { checkUnhidden, keysFor, rollBack, saveState } from "./assignment.ts";
import { withoutNormalizers } from "./normalizers.ts";
import { checkWritable, originalIn, type Slot, tableOf, valueIn } from "./store.ts";
import { copyOf, isEqual } from "./values.ts";

export type Changes = Record<string, readonly [from: unknown, to: unknown]>;

/** The attributes that have changed, of all or of those with the given names. */
export function changedSlots(self: Bag, given?: readonly string[]): Slot[] {
  const { slots, names } = tableOf(self);
  for (const name of given ?? []) checkChoice("look for a change", "attribute", name, names);
  checkUnhidden(self, names);
  return slots.filter((slot) => {
    if (given && !given.includes(slot.name)) return false;
    // An attribute that was never stored has its default, which a factory need not make twice alike.
    return slot.key in self && !isEqual(self[slot.key], originalIn(self, slot));
  });
}

export function changesOf(self: Bag): Changes {
  return Object.fromEntries(
    changedSlots(self).map((slot) => [slot.name, [copyOf(originalIn(self, slot)), self[slot.key]]]),
  );
}

/** Makes the present values the originals, and `previous` the last committed changes. */
export function settle(self: Bag, previous: Changes): void {
  checkWritable(`reset the changes of ${show(self.constructor)}`, self);
  const originals: Bag = {};
  for (const slot of tableOf(self).slots) {
    // The descriptor has the value as it is stored, without the proxies that a reactive read adds.
    const value = Object.getOwnPropertyDescriptor(self, slot.key)?.value ?? valueIn(self, slot);
    if (slot.factory || !Object.is(value, slot.constant)) originals[slot.name] = copyOf(value);
  }
  updateHistory(self, { originals, previous: copyOf(previous) as Changes });
}

export function restore(self: Bag, names?: readonly string[]): void {
  const table = tableOf(self);
  const changed = changedSlots(self, names);
  const saved = saveState(self, table);
  try {
    for (const slot of changed) {
      const original = copyOf(originalIn(self, slot));
      // Hooks hear of it through the setter, but neither they nor an override choose the value.
      withoutNormalizers(self, slot.name, () => self[slot.name] = original);
      self[slot.key] = original;
    }
    for (const name of names ?? table.names) noteRefusal(self, name);
  } catch (error) {
    rollBack(self, table, saved);
    throw error;
  }
}

export function hydrate(self: Bag, stored: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("hydrate", self, table, stored);
  checkUnhidden(self, table.names);
  for (const { name, key, accept } of table.slots) {
    if (keys.includes(name)) self[key] = accept ? accept(stored[name]) : stored[name];
  }
  settle(self, {});
}
