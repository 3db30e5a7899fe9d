// Makes new records of snapshots. A copy refers only to other copies, also in its originals, so nothing
// that is done to one reaches a real record.

import type { Bag } from "../../../support/dynamic.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { constructWith, revive } from "../storing/store.ts";
import { setOriginals } from "./originals.ts";
import type { Snapshot, Snapshots } from "./snapshots.ts";

/** What a copy, or a row that was dumped of one, stands for. */
export interface Source {
  readonly record: Bag;
  /** What was saved of the record when the copy was made, if the copy is measured from that. */
  readonly saved?: Snapshot | undefined;
}

export const sources: WeakMap<object, Source> = /* @__PURE__ */ new WeakMap();

/** A copy that is only dumped needs no constructor, and then has no `#private` members. */
export type Making = "construct" | "blank";

export class Copier {
  readonly #making: Making;
  readonly #saved: Snapshots | undefined;
  readonly #made = new Map<Snapshot, Bag>();
  readonly #unfilled: Snapshot[] = [];

  /** With `saved`, a copy has the changes of its record. Without, it has none. */
  constructor(saved?: Snapshots, making: Making = "construct") {
    this.#making = making;
    this.#saved = saved;
  }

  /** A new value for the attribute, made from what a snapshot has under its name. */
  valueOf(slot: Slot, kept: unknown): unknown {
    const value = this.#startValue(slot, kept);
    while (this.#unfilled.length > 0) this.#fill(this.#unfilled.pop()!);
    return value;
  }

  #startValue(slot: Slot, kept: unknown): unknown {
    const nested = slot.type?.nested;
    if (!nested) return revive(slot, kept);
    return nested.valueWith((kept as Snapshot[]).map((snapshot) => this.#start(snapshot)));
  }

  #start(snapshot: Snapshot): Bag {
    if (!this.#made.has(snapshot)) {
      this.#made.set(
        snapshot,
        this.#making === "blank" ? blankCopyOf(snapshot) : constructedCopyOf(snapshot),
      );
      this.#unfilled.push(snapshot);
    }
    return this.#made.get(snapshot)!;
  }

  #fill(snapshot: Snapshot): void {
    const { record, cls, values } = snapshot;
    const copy = this.#made.get(snapshot)!;
    const saved = this.#saved?.of(record);
    const originals: Bag = {};
    for (const slot of tableOf(cls.prototype).slots) {
      const { name, key, type } = slot;
      if (!Object.hasOwn(values, name)) continue;
      copy[key] = this.#startValue(slot, values[name]);
      const original = (saved ?? snapshot).values[name];
      originals[name] = type?.nested ? this.#startValue(slot, original) : original;
    }
    setOriginals(copy, originals, {});
    sources.set(copy, { record, saved });
  }
}

function constructedCopyOf({ cls, values }: Snapshot): Bag {
  return constructWith(cls, (slot) => revive(slot, values[slot.name]));
}

/** It has the record's plain fields, which an override of `toObject` may read. */
function blankCopyOf({ record, cls }: Snapshot): Bag {
  const copy = Object.create(cls.prototype);
  for (const name of Object.keys(record)) {
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(record, name)!);
  }
  return copy;
}
