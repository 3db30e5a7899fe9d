// Finds the values that a commit makes the originals, for each record that it reaches. Nothing is
// changed here, so an argument that is refused leaves all records as they were.

import { checkChoice, isPlainObject, isRecord } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { ASSIGNS } from "../../marks.ts";
import { isEqual } from "../../values/equal.ts";
import { keysFor } from "../storing/given.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { keep, originalIn, revive, valueIn } from "../storing/store.ts";
import { loaded } from "../storing/writing.ts";
import { sources } from "./copies.ts";
import { formOf, latestOf, type Pair, wasHandedOut } from "./given_pairs.ts";
import { keptValue } from "./originals.ts";
import type { Snapshot } from "./snapshots.ts";

/** The kept values by name, for each record. */
export type Written = Map<Bag, Bag>;

/** The present values of the record and of all that it holds, unless `isLeft` says to leave one alone. */
export function presentValues(root: Bag, isLeft?: (record: Bag) => boolean): Written {
  const written: Written = new Map([[root, {}]]);
  // A map's loop also reaches what is added meanwhile.
  for (const [record, kept] of written) {
    for (const slot of tableOf(record).slots) {
      kept[slot.name] = keptValue(record, slot);
      for (const each of slot.type?.nested?.recordsIn(kept[slot.name]) ?? []) {
        if (!written.has(each) && !isLeft?.(each)) written.set(each, {});
      }
    }
  }
  return written;
}

/** `commitChanges` may be a listener or a callback, and be given anything. */
export function tellsWhatWasSaved(self: Bag, given: unknown): given is Bag {
  if (!isPlainObject(given)) return false;
  const { byName } = tableOf(self);
  const entries = Object.entries(given);
  return entries.some(([name, value]) => wasHandedOut(self, name, value)) ||
    entries.every(([name, value]) => byName.has(name) && isPair(self, byName.get(name)!, value));
}

/** A list of two items may be a pair, or the value of an attribute that holds a list. */
function isPair(self: Bag, slot: Slot, given: unknown): given is Pair {
  if (!Array.isArray(given) || given.length !== 2) return false;
  if (wasHandedOut(self, slot.name, given)) return true;
  const present = valueIn(self, slot);
  if (!Array.isArray(present)) return true;
  return (Array.isArray(given[1]) || given[1] === null) && !isEqual(given, present);
}

/** Reads the argument of `commitChanges`. */
export class SavedValues {
  readonly written: Written = new Map();
  /** The `from` of each pair that was given, as it is kept. */
  readonly from: Bag = {};
  /** Each copy, row or record that was given, with the record that it is about. */
  readonly #items = new Map<Bag, Bag>();
  readonly #root: Bag;

  constructor(root: Bag, given: Bag) {
    this.#root = root;
    const { byName, names } = tableOf(root);
    const kept = this.#keptOf(root);
    for (const [name, value] of Object.entries(given)) {
      if (!byName.has(name)) checkChoice("commit changes", "attribute", name, names);
      const slot = byName.get(name)!;
      if (value === undefined && slot.type) continue;
      const pair = isPair(root, slot, value) ? value : undefined;
      if (slot.type?.nested) {
        kept[name] = this.#recordsFor(root, slot, pair ? pair[1] : value);
      } else if (pair) {
        kept[name] = keep(slot, valueInPair(root, slot, pair, 1));
        // `id: [null, 7]` is fine also where the attribute is never `null`.
        this.from[name] = pair[0] === null ? null : keep(slot, valueInPair(root, slot, pair, 0));
      } else {
        kept[name] = keep(slot, heldOrLoaded(root, slot, value));
      }
    }
    for (const [item, record] of this.#items) this.#readItem(item, record);
  }

  #keptOf(record: Bag): Bag {
    if (!this.written.has(record)) this.written.set(record, {});
    return this.written.get(record)!;
  }

  /** The real records that a saved value of `one` or `many` is about. */
  #recordsFor(owner: Bag, slot: Slot, saved: unknown): unknown {
    const { shape, nested } = slot.type!;
    const { match, recordsIn, valueWith } = nested!;
    const isReadable = shape === "many" ? Array.isArray(saved) : isRecord(saved);
    if (!isReadable) return loaded("commit", owner, slot, saved);
    const items = [saved].flat() as Bag[];
    const matches = match(items, recordsIn(valueIn(owner, slot)));
    return valueWith(items.map((item, at) => {
      const isReal = isRecord(item) && ASSIGNS in item;
      const record = sources.get(item)?.record ?? (isReal ? item : matches[at]);
      // A row that matches no record becomes one, which has no changes.
      if (!record) return recordsIn(loaded("commit", owner, slot, valueWith([item])))[0]!;
      if (record !== this.#root) this.#items.set(item, record);
      return record;
    }));
  }

  /** Of a copy or its row only the changes count, since the record may have been saved alone meanwhile. */
  #readItem(item: Bag, record: Bag): void {
    const table = tableOf(record);
    const isRow = isPlainObject(item);
    const saved = sources.get(item)?.saved;
    const kept = this.#keptOf(record);
    for (const name of isRow ? keysFor("commit", record, table, item) : table.names) {
      const slot = table.byName.get(name)!;
      let value;
      if (slot.type?.nested) {
        value = this.#recordsFor(record, slot, isRow ? item[name] : valueIn(item, slot));
      } else if (isRow) value = keep(slot, loaded("commit", record, slot, item[name]));
      else value = keptValue(item, slot);
      if (!saved || !isAsSaved(slot, value, saved)) kept[name] = value;
    }
  }
}

function isAsSaved({ name, type }: Slot, kept: unknown, { values }: Snapshot): boolean {
  if (!type?.nested) return isEqual(kept, values[name]);
  const records = (values[name] as Snapshot[]).map(({ record }) => record);
  return isEqual(type.nested.recordsIn(kept), records);
}

function valueInPair(self: Bag, slot: Slot, pair: Pair, at: 0 | 1): unknown {
  const form = formOf(pair, at);
  if (form === "held") return pair[at];
  if (form === "dumped") return loaded("commit", self, slot, pair[at]);
  return heldOrLoaded(self, slot, pair[at]);
}

/** A value that the record has held stays as it is. Any other is taken to come from storage. */
function heldOrLoaded(self: Bag, slot: Slot, value: unknown): unknown {
  const held = [valueIn(self, slot), revive(slot, originalIn(self, slot))];
  const isHeld = [...held, ...latestOf(self, slot.name) ?? []].some((each) => isEqual(each, value));
  return isHeld ? value : loaded("commit", self, slot, value);
}
