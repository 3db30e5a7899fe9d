// Moves a record's originals, or takes the record back to them. An original is a value as it was kept.

import { show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/generate.ts";
import { forgetRefusal, HISTORY, type Pairs, updateHistory } from "../../history.ts";
import { copyOf } from "../../values/copy.ts";
import { isEqual } from "../../values/equal.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { checkWritable, keep, originalIn, revive, valueIn } from "../storing/store.ts";
import { writeFrom } from "../storing/writing.ts";

/** Whether the attribute's value is another than the one that was kept. */
export function differs(self: Bag, slot: Slot, kept: unknown): boolean {
  // An attribute that was never stored has its default, which a factory need not make twice alike.
  if (!(slot.key in self)) return false;
  const value = self[slot.key];
  return !isEqual(slot.type ? slot.type.keep(value) : value, kept);
}

/** Keeps each value of the record, by name. */
export function keepAll(self: Bag): Bag {
  const kept: Bag = {};
  for (const slot of tableOf(self).slots) kept[slot.name] = keep(slot, valueToKeep(self, slot));
  return kept;
}

/** An untyped value may hold instances, which compare by identity, so no reactive proxy may be kept. */
function valueToKeep(self: Bag, slot: Slot): unknown {
  const value = valueIn(self, slot);
  if (slot.type) return value;
  const raw = Object.getOwnPropertyDescriptor(self, slot.key)?.value ?? value;
  // The proxy must still learn that all of it was read, since an owner's changes depend on it.
  if (raw !== value) copyOf(value);
  return raw;
}

/** A descriptor has them without the proxies that a reactive read adds. */
function rawOriginals(self: Bag): Bag {
  return Object.getOwnPropertyDescriptor(self, HISTORY)?.value?.originals ?? {};
}

/** The original and the kept value of each attribute in which the two differ. */
export function pairsFor(self: Bag, kept: Bag): Pairs {
  const pairs: Record<string, [unknown, unknown]> = {};
  const originals = rawOriginals(self);
  for (const slot of tableOf(self).slots) {
    const isNoted = Object.hasOwn(originals, slot.name);
    const original = isNoted ? originals[slot.name] : originalIn(self, slot);
    if (!isEqual(original, kept[slot.name])) pairs[slot.name] = [original, kept[slot.name]];
  }
  return pairs;
}

/** Makes the `kept` values the originals of their attributes, in this record alone. */
export function setOriginals(self: Bag, kept: Bag, previous: Pairs): void {
  checkWritable(`reset the changes of ${show(self.constructor)}`, self);
  const originals: Bag = { ...rawOriginals(self) };
  for (const { name, factory, constant } of tableOf(self).slots) {
    if (!Object.hasOwn(kept, name)) continue;
    // A constant default is left out, so that a record that has it equals a new one.
    if (!factory && Object.is(kept[name], constant)) delete originals[name];
    else originals[name] = kept[name];
  }
  updateHistory(self, { originals, previous });
}

/** Goes on into the nested records among `kept`. */
export function passOn(verb: "relink" | "commit" | "clear", self: Bag, kept: Bag): void {
  for (const { name, type } of tableOf(self).nested) {
    if (Object.hasOwn(kept, name)) type!.nested![verb](kept[name]);
  }
}

export function restoreSlot(self: Bag, slot: Slot, kept: unknown): void {
  const isChanged = differs(self, slot, kept);
  const nested = slot.type?.nested;
  // Nested records may have refusals to forget, though no value has changed.
  if (isChanged || nested) {
    const value = nested ? nested.restore(kept) : revive(slot, kept);
    // Hooks hear of it through the setter, but neither they nor an override choose the value.
    if (isChanged) writeFrom("restore", self, slot.name, value);
    if (isChanged || !isEqual(self[slot.key], value)) self[slot.key] = value;
  }
  forgetRefusal(self, slot.name);
}
