// Change tracking. A write records nothing: a change is a value that differs from its original now.

import { checkChoice, show } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { historyOf, noteRefusal, updateHistory } from "../history.ts";
import { copyOf } from "../values/copy.ts";
import { isEqual } from "../values/equal.ts";
import { isPlainObject } from "../values/kinds.ts";
import { allOrNothing, checkUnhidden } from "./assignment.ts";
import { keysFor } from "./given.ts";
import { withoutNormalizers } from "./normalizers.ts";
import { type Slot, tableOf } from "./slots.ts";
import { checkWritable, originalIn, rawValueIn } from "./store.ts";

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

/** Both values are copies, so that they still tell what was saved when the record has moved on. */
export function changesOf(self: Bag): Changes {
  const changes: Changes = {};
  for (const slot of changedSlots(self)) {
    changes[slot.name] = [copyOf(originalIn(self, slot)), copyOf(self[slot.key])];
  }
  return changes;
}

/** Makes the present values the originals, and `previous` the last committed changes. */
export function settle(self: Bag, previous: Changes): void {
  checkWritable(`reset the changes of ${show(self.constructor)}`, self);
  const originals: Bag = {};
  for (const slot of tableOf(self).slots) setOriginal(originals, slot, rawValueIn(self, slot));
  updateHistory(self, { originals, previous });
}

/** Commits what was saved, or if `saved` is something else, all that has changed. */
export function commit(self: Bag, saved: unknown): void {
  if (!areChangesOf(self, saved)) return settle(self, changesOf(self));
  checkWritable(`commit the changes of ${show(self.constructor)}`, self);
  const originals: Bag = { ...historyOf(self).originals };
  for (const [name, [_from, to]] of Object.entries(saved)) {
    setOriginal(originals, tableOf(self).byName.get(name)!, to);
  }
  updateHistory(self, { originals, previous: copyOf(saved) as Changes });
}

/** `commitChanges` may be a listener or a callback, and be given anything. */
function areChangesOf(self: Bag, given: unknown): given is Changes {
  const { byName } = tableOf(self);
  return isPlainObject(given) &&
    Object.entries(given).every(([name, pair]) =>
      byName.has(name) && Array.isArray(pair) && pair.length === 2
    );
}

/** A constant default is left out, so that a record that has it equals a new one. */
function setOriginal(originals: Bag, slot: Slot, value: unknown): void {
  if (!slot.factory && Object.is(value, slot.constant)) delete originals[slot.name];
  else originals[slot.name] = copyOf(value);
}

export function restore(self: Bag, names?: readonly string[]): void {
  const table = tableOf(self);
  const changed = changedSlots(self, names);
  allOrNothing(self, table, () => {
    for (const slot of changed) {
      const original = copyOf(originalIn(self, slot));
      // Hooks hear of it through the setter, but neither they nor an override choose the value.
      withoutNormalizers(self, slot.name, () => {
        self[slot.name] = original;
      });
      self[slot.key] = original;
    }
    for (const name of names ?? table.names) noteRefusal(self, name);
  });
}

export function hydrate(self: Bag, stored: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("hydrate", self, table, stored);
  checkUnhidden(self, table.names);
  for (const name of keys) {
    const { key, accept } = table.byName.get(name)!;
    self[key] = accept ? accept(stored[name]) : stored[name];
  }
  settle(self, {});
}
