// What an owner keeps of its nested records, to tell their changes and to take them back. A snapshot has
// the kept values by name, so `isEqual` compares it as any object, and under a symbol its record.

import {
  keepAll,
  pairsFor,
  passOn,
  restoreSlot,
  setOriginals,
} from "../attributes/tracking/originals.ts";
import { type Slot, tableOf } from "../attributes/storing/slots.ts";
import { jsonOf, revive } from "../attributes/storing/store.ts";
import { ASSIGNS, forgetRefusal, historyOf, updateHistory, WHOLE } from "../history.ts";
import { expect, isRecord } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { traversal } from "./depth.ts";

const RECORD = /* @__PURE__ */ Symbol("record");
type Snapshot = Bag & { [RECORD]: Bag };
type Attributed = Bag & { toObject(): Bag; toJSON?(): unknown };

/** From each copy that `changes()` has given to the record that it is a copy of. */
const sources = /* @__PURE__ */ new WeakMap<object, Bag>();

/** The record itself, or the one that a snapshot is of. */
export function recordOf(item: Bag): Bag {
  return RECORD in item ? (item as Snapshot)[RECORD] : item;
}

/** No setter sees what is pushed into a list. */
function checkRecord(item: unknown): void {
  const wanted = "a record, so build one before you push it";
  expect("use an item of a list", isRecord(item) && ASSIGNS in item, wanted, item);
}

function slotsIn(snapshot: Snapshot): Slot[] {
  return tableOf(snapshot[RECORD]).slots.filter(({ name }) => Object.hasOwn(snapshot, name));
}

export const keepRecords: (records: readonly Bag[]) => Snapshot[] = /* @__PURE__ */ traversal(
  (record) => {
    checkRecord(record);
    return { [RECORD]: record };
  },
  (record, snapshot) => Object.assign(snapshot, keepAll(record)),
);

/** New records with the values of the snapshots, whose changes are measured as their records' are. */
export const copyRecords: (snapshots: readonly Snapshot[]) => Bag[] = /* @__PURE__ */ traversal(
  (snapshot) => Reflect.construct(snapshot[RECORD].constructor, []),
  (snapshot, copy) => {
    sources.set(copy, snapshot[RECORD]);
    for (const slot of slotsIn(snapshot)) copy[slot.key] = revive(slot, snapshot[slot.name]);
    updateHistory(copy, { originals: historyOf(snapshot[RECORD]).originals ?? {} });
  },
);

export const relinkRecords: (snapshots: readonly Snapshot[]) => Bag[] = /* @__PURE__ */ traversal(
  (snapshot) => sources.get(snapshot[RECORD]) ?? snapshot[RECORD],
  (snapshot, record) => {
    snapshot[RECORD] = record;
    passOn("relink", record, snapshot);
  },
);

export const commitRecords: (snapshots: readonly Snapshot[]) => Bag[] = /* @__PURE__ */ traversal(
  (snapshot) => snapshot[RECORD],
  (snapshot, record) => {
    // A frozen record can't change, and so has nothing to commit.
    if (!Object.isFrozen(record)) setOriginals(record, snapshot, pairsFor(record, snapshot));
    passOn("commit", record, snapshot);
  },
);

export const clearRecords: (snapshots: readonly Snapshot[]) => Bag[] = /* @__PURE__ */ traversal(
  (snapshot) => snapshot[RECORD],
  (snapshot, record) => {
    if (!Object.isFrozen(record)) setOriginals(record, snapshot, {});
    passOn("clear", record, snapshot);
  },
);

export const restoreRecords: (snapshots: readonly Snapshot[]) => Bag[] = /* @__PURE__ */ traversal(
  (snapshot) => snapshot[RECORD],
  (snapshot, record) => {
    for (const slot of slotsIn(snapshot)) restoreSlot(record, slot, snapshot[slot.name]);
    forgetRefusal(record, WHOLE);
  },
);

export const dumpRecords: (records: readonly Attributed[]) => Bag[] = /* @__PURE__ */ traversal(
  (record) => {
    checkRecord(record);
    return record.toObject();
  },
);

/** A record without `toJSON` shows all its attributes, but one that it holds may still hide some. */
export const recordsAsJson: (records: readonly Attributed[]) => unknown[] =
  /* @__PURE__ */ traversal((record) => {
    checkRecord(record);
    if (typeof record.toJSON === "function") return record.toJSON();
    const { slots } = tableOf(record);
    return Object.fromEntries(slots.map((slot) => [slot.name, jsonOf(slot, record[slot.name])]));
  });
