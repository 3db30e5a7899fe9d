// Moves the originals of a record and of the records that it holds.

import { show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import type { Pairs } from "../../last_save.ts";
import { copyOf } from "../../values/copy.ts";
import { isEqual } from "../../values/equal.ts";
import { checkUnhidden } from "../storing/assignment.ts";
import { tableOf } from "../storing/slots.ts";
import { checkWritable } from "../storing/store.ts";
import { Comparison } from "./comparison.ts";
import { forgetLatest, type Pair } from "./given_pairs.ts";
import { keptOriginal, setOriginals } from "./originals.ts";
import { holdsInstances } from "./snapshots.ts";
import { presentValues, SavedValues, tellsWhatWasSaved, type Written } from "./written.ts";

export function clear(self: Bag, isLeft?: (record: Bag) => boolean): void {
  checkCanReset(self);
  for (const [record, kept] of presentValues(self, isLeft)) setOriginals(record, kept, {});
}

/** Commits what was saved, or if `given` is something else, all that has changed. */
export function commit(self: Bag, given: unknown): void {
  checkUnhidden(self, tableOf(self).names);
  checkCanReset(self);
  const saved = tellsWhatWasSaved(self, given) ? new SavedValues(self, given) : undefined;
  const written = saved?.written ?? presentValues(self);
  const comparison = comparisonWith(self, written);
  // All pairs are found before any original moves.
  const commits = [...written].map(([record, kept]) => {
    const givenFrom = record === self ? saved?.from : undefined;
    return { record, kept, previous: pairsOf(record, kept, comparison, givenFrom) };
  });
  comparison.saved.copyValues();
  comparison.later.copyValues();
  const mayHaveDrafts = comparison.saved.holdsInstances || comparison.later.holdsInstances;
  for (const { record, kept, previous } of commits) {
    setOriginals(record, kept, previous, mayHaveDrafts || holdsInstances(record, previous));
  }
  forgetLatest(self);
}

function checkCanReset(self: Bag): void {
  checkWritable(`reset the changes of ${show(self.constructor)}`, self);
}

/** Compares what was saved before the commit with what will be after it. */
function comparisonWith(root: Bag, written: Written): Comparison {
  return new Comparison(root, (record, slot) => {
    const kept = written.get(record) ?? {};
    return Object.hasOwn(kept, slot.name) ? kept[slot.name] : keptOriginal(record, slot);
  });
}

/** What `previousChanges()` is to give. A pair that was given counts even if it is no change. */
function pairsOf(record: Bag, kept: Bag, comparison: Comparison, givenFrom: Bag = {}): Pairs {
  const pairs: Record<string, Pair> = {};
  for (const slot of tableOf(record).slots) {
    const { name, type } = slot;
    if (Object.hasOwn(givenFrom, name)) {
      pairs[name] = [givenFrom[name], kept[name]];
    } else if (type?.nested) {
      if (!comparison.differsAt(record, slot)) continue;
      pairs[name] = [comparison.saved.at(record, slot), comparison.later.at(record, slot)];
    } else if (Object.hasOwn(kept, name)) {
      const original = keptOriginal(record, slot);
      if (!isEqual(original, kept[name])) pairs[name] = [copyOf(original), kept[name]];
    }
  }
  return pairs;
}
