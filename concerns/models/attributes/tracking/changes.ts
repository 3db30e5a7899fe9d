// Change tracking. A write records nothing: a change is a value that differs from its original now.

import { checkChoice, isPlainObject } from "../../../support/checks.ts";
import type { Bag } from "../../../support/generate.ts";
import { forgetRefusal, historyOf, type Pairs, Refusal, WHOLE } from "../../history.ts";
import { allOrNothing, checkUnhidden } from "../storing/assignment.ts";
import { keysFor } from "../storing/given.ts";
import { differs, keepAll, pairsFor, passOn, restoreSlot, setOriginals } from "./originals.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { keep, originalIn, revive } from "../storing/store.ts";
import { throwRefusal } from "../storing/writing.ts";

/** The slots with the given names, or all. */
function slotsNamed(self: Bag, given?: readonly string[]): readonly Slot[] {
  const { slots, names } = tableOf(self);
  for (const name of given ?? []) checkChoice("look for a change", "attribute", name, names);
  checkUnhidden(self, names);
  return given ? slots.filter((slot) => given.includes(slot.name)) : slots;
}

export function isChanged(self: Bag, names?: readonly string[]): boolean {
  return slotsNamed(self, names).some((slot) => differs(self, slot, originalIn(self, slot)));
}

/** Both values are copies, so that they still tell what was saved when the record has moved on. */
export function changesOf(self: Bag): Pairs {
  const changes: Record<string, [unknown, unknown]> = {};
  for (const slot of slotsNamed(self)) {
    const original = originalIn(self, slot);
    if (!differs(self, slot, original)) continue;
    changes[slot.name] = [revive(slot, original), revive(slot, keep(slot, self[slot.key]))];
  }
  return changes;
}

export function previousChangesOf(self: Bag): Pairs {
  const { previous = {} } = historyOf(self);
  const changes: Record<string, [unknown, unknown]> = {};
  for (const slot of tableOf(self).slots) {
    if (!Object.hasOwn(previous, slot.name)) continue;
    const [from, to] = previous[slot.name]!;
    changes[slot.name] = [revive(slot, from), revive(slot, to)];
  }
  return changes;
}

export function clear(self: Bag): void {
  const kept = keepAll(self);
  setOriginals(self, kept, {});
  passOn("clear", self, kept);
}

/** Commits what was saved, or if `saved` is something else, all that has changed. */
export function commit(self: Bag, saved: unknown): void {
  checkUnhidden(self, tableOf(self).names);
  const { kept, previous } = areChangesOf(self, saved) ? keepSaved(self, saved) : keepPresent(self);
  setOriginals(self, kept, previous);
  passOn("commit", self, kept);
}

/** `commitChanges` may be a listener or a callback, and be given anything. */
function areChangesOf(self: Bag, given: unknown): given is Pairs {
  const { byName } = tableOf(self);
  return isPlainObject(given) &&
    Object.entries(given).every(([name, pair]) =>
      byName.has(name) && Array.isArray(pair) && pair.length === 2
    );
}

function keepPresent(self: Bag): { kept: Bag; previous: Pairs } {
  const kept = keepAll(self);
  return { kept, previous: pairsFor(self, kept) };
}

function keepSaved(self: Bag, saved: Pairs): { kept: Bag; previous: Pairs } {
  const kept: Bag = {};
  const previous: Record<string, [unknown, unknown]> = {};
  for (const [name, [from, to]] of Object.entries(saved)) {
    const slot = tableOf(self).byName.get(name)!;
    kept[name] = keep(slot, loaded("commit", self, slot, to));
    // `id: [null, 7]` is fine also where the attribute is never `null`.
    const keptFrom = from === null ? null : keep(slot, loaded("commit", self, slot, from));
    previous[name] = [keptFrom, kept[name]];
  }
  passOn("relink", self, kept);
  return { kept, previous };
}

export function restore(self: Bag, names?: readonly string[]): void {
  const slots = slotsNamed(self, names);
  allOrNothing(self, slots.map((slot) => slot.name), () => {
    for (const slot of slots) restoreSlot(self, slot, originalIn(self, slot));
    if (!names) forgetRefusal(self, WHOLE);
  });
}

export function hydrate(self: Bag, stored: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("hydrate", self, table, stored);
  checkUnhidden(self, table.names);
  for (const name of keys) {
    const slot = table.byName.get(name)!;
    const value = loaded("hydrate", self, slot, stored[name]);
    self[slot.key] = slot.accept ? slot.accept(value) : value;
  }
  clear(self);
}

/** A value from storage, as the attribute's type casts it. */
function loaded(verb: string, self: Bag, { name, type }: Slot, stored: unknown): unknown {
  const value = type ? type.load(stored) : stored;
  if (value instanceof Refusal) throwRefusal(verb, self, name, value);
  return value;
}
