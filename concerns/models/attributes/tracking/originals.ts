// Reads and moves the originals of one record. An original is a value as it was kept.

import type { Bag } from "../../../support/dynamic.ts";
import { asideHistoryOf, HISTORY, updateHistory } from "../../history.ts";
import { createLastSave, type Pairs } from "../../last_save.ts";
import { copyOf } from "../../values/copy.ts";
import { isEqual } from "../../values/equal.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { keep, originalIn, valueIn } from "../storing/store.ts";

/** Whether an attribute that holds no records has another value than its original. */
export function differs(self: Bag, slot: Slot): boolean {
  const original = originalIn(self, slot);
  // An attribute that was never stored has its default, which a factory need not make twice alike.
  if (!(slot.key in self)) return false;
  const value = self[slot.key];
  return !isEqual(slot.type ? slot.type.keep(value) : value, original);
}

/** An untyped value may hold instances, which compare by identity, so no reactive proxy may be kept. */
export function keptValue(self: Bag, slot: Slot): unknown {
  const value = valueIn(self, slot);
  if (slot.type) return keep(slot, value);
  const raw = Object.getOwnPropertyDescriptor(self, slot.key)?.value ?? value;
  // The proxy must still learn that all of it was read, since an owner's changes depend on it.
  if (raw !== value) copyOf(value);
  return keep(slot, raw);
}

/** The original, in the form that compares with {@linkcode keptValue}. */
export function keptOriginal(self: Bag, slot: Slot): unknown {
  const original = originalIn(self, slot);
  if (slot.type) return original;
  const originals = rawOriginals(self);
  return Object.hasOwn(originals, slot.name) ? originals[slot.name] : original;
}

/** A descriptor has them without the proxies that a reactive read adds. */
function rawOriginals(self: Bag): Bag {
  const history = asideHistoryOf(self) ?? Object.getOwnPropertyDescriptor(self, HISTORY)?.value;
  return history?.originals ?? {};
}

/** Makes the `kept` values the originals of their attributes, in this record alone. */
export function setOriginals(self: Bag, kept: Bag, previous: Pairs, mayHaveDrafts = false): void {
  const originals: Bag = { ...rawOriginals(self) };
  for (const { name, factory, constant } of tableOf(self).slots) {
    if (!Object.hasOwn(kept, name)) continue;
    // A constant default is left out, so that a record that has it equals a new one.
    if (!factory && Object.is(kept[name], constant)) delete originals[name];
    else originals[name] = kept[name];
  }
  updateHistory(self, { originals, lastSave: createLastSave(previous, mayHaveDrafts) });
}
