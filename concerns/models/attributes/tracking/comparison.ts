// Compares what was saved of nested records with a later state, by value. Each pair of records is
// looked at once, and a difference is then handed up to all pairs that hold it.

import type { Bag } from "../../../support/dynamic.ts";
import { isEqual } from "../../values/equal.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { keptOriginal, keptValue } from "./originals.ts";
import { type Reader, type Snapshot, Snapshots } from "./snapshots.ts";

interface Pair {
  readonly from: Snapshot;
  readonly to: Snapshot;
  readonly holders: Pair[];
  differs: boolean;
}

/** Serves one call on the record `root`. */
export class Comparison {
  readonly saved: Snapshots = new Snapshots(keptOriginal);
  readonly later: Snapshots;
  readonly #root: Bag;
  readonly #pairs = new Map<Snapshot, Map<Snapshot, Pair>>();
  readonly #unchecked: Pair[] = [];

  constructor(root: Bag, readLater: Reader = keptValue) {
    this.#root = root;
    this.later = new Snapshots(readLater);
  }

  /** Whether the records that an attribute holds differ from those that were saved. */
  differsAt(record: Bag, slot: Slot): boolean {
    const pairs = this.#pairsOf(this.saved.at(record, slot), this.later.at(record, slot));
    while (this.#unchecked.length > 0) this.#check(this.#unchecked.pop()!);
    return !pairs || pairs.some((pair) => pair.differs);
  }

  /** It gives none for lists of different lengths. */
  #pairsOf(from: readonly Snapshot[], to: readonly Snapshot[]): Pair[] | undefined {
    if (from.length !== to.length) return undefined;
    return from.map((each, at) => this.#pairOf(each, to[at]!));
  }

  #pairOf(from: Snapshot, to: Snapshot): Pair {
    const known = this.#pairs.get(from) ?? new Map<Snapshot, Pair>();
    this.#pairs.set(from, known);
    let pair = known.get(to);
    if (!pair) {
      pair = { from, to, holders: [], differs: false };
      known.set(to, pair);
      // A reference back to the root is no change, whatever has changed in the root.
      if (from.record !== this.#root || to.record !== this.#root) this.#unchecked.push(pair);
    }
    return pair;
  }

  #check(pair: Pair): void {
    const { from, to } = pair;
    const { slots } = tableOf(to.record);
    if (slots.length !== Object.keys(from.values).length) return markDifferent(pair);
    for (const { name, type } of slots) {
      const [before, after] = [from.values[name], to.values[name]];
      if (!type?.nested) {
        if (!isEqual(before, after)) return markDifferent(pair);
        continue;
      }
      const parts = Array.isArray(before) && this.#pairsOf(before, after as Snapshot[]);
      if (!parts || parts.some((part) => part.differs)) return markDifferent(pair);
      for (const part of parts) part.holders.push(pair);
    }
  }
}

function markDifferent(first: Pair): void {
  const pairs = [first];
  while (pairs.length > 0) {
    const pair = pairs.pop()!;
    pair.differs = true;
    for (const holder of pair.holders.splice(0)) pairs.push(holder);
  }
}
