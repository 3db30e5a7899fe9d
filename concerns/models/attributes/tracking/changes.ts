// Tells what has changed. A write records nothing: a change is a value that differs from its original
// now. docs/architecture.md has the rule for nested records.

import { checkChoice } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { historyOf } from "../../history.ts";
import { changesAt, type Pairs } from "../../last_save.ts";
import { checkUnhidden } from "../storing/assignment.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { keep, originalIn } from "../storing/store.ts";
import { Comparison } from "./comparison.ts";
import { Copier, type Making } from "./copies.ts";
import { handOut, noteLatest, type Pair } from "./given_pairs.ts";
import { differs } from "./originals.ts";

/** The slots with the given names, or all. */
export function slotsNamed(self: Bag, given?: readonly string[]): readonly Slot[] {
  const { slots, names, byName } = tableOf(self);
  for (const name of given ?? []) {
    if (!byName.has(name)) checkChoice("look for a change", "attribute", name, names);
  }
  checkUnhidden(self, names);
  if (!given) return slots;
  const wanted = new Set(given);
  return slots.filter((slot) => wanted.has(slot.name));
}

export function isChanged(self: Bag, names?: readonly string[]): boolean {
  let comparison: Comparison | undefined;
  return slotsNamed(self, names).some((slot) => {
    if (!slot.type?.nested) return differs(self, slot);
    comparison ??= new Comparison(self);
    return comparison.differsAt(self, slot);
  });
}

/** Both values are copies, so that they still tell what was saved when the record has moved on. */
export function changesOf(self: Bag, making: Making = "construct"): Pairs {
  const comparison = new Comparison(self);
  const { saved, later } = comparison;
  const copier = new Copier(saved, making);
  const changes: Record<string, Pair> = {};
  for (const slot of slotsNamed(self)) {
    const isNested = slot.type?.nested !== undefined;
    if (isNested ? !comparison.differsAt(self, slot) : !differs(self, slot)) continue;
    const from = isNested ? saved.at(self, slot) : originalIn(self, slot);
    const to = isNested ? later.at(self, slot) : keep(slot, self[slot.key]);
    const pair = handOut("held", copier.valueOf(slot, from), copier.valueOf(slot, to));
    if (!isNested) noteLatest(self, slot.name, pair);
    changes[slot.name] = pair;
  }
  return changes;
}

export function previousChangesOf(self: Bag): Pairs {
  const previous = changesAt(historyOf(self).lastSave) ?? {};
  const copier = new Copier();
  const changes: Record<string, Pair> = {};
  for (const slot of tableOf(self).slots) {
    if (!Object.hasOwn(previous, slot.name)) continue;
    const [from, to] = previous[slot.name]!;
    changes[slot.name] = handOut("held", copier.valueOf(slot, from), copier.valueOf(slot, to));
  }
  return changes;
}
