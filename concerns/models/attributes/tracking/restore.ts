// Takes a record, and the records that it held, back to their originals.

import type { Bag } from "../../../support/dynamic.ts";
import { descend } from "../../depth.ts";
import { forgetRefusal, WHOLE } from "../../refusals.ts";
import { isEqual } from "../../values/equal.ts";
import { allOrNothing } from "../storing/assignment.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { originalIn, revive, valueIn } from "../storing/store.ts";
import { writeFrom } from "../storing/writing.ts";
import { slotsNamed } from "./changes.ts";
import { differs } from "./originals.ts";

/** The records that a call has reached, each with whether something in it was taken back. */
type Reached = Map<Bag, boolean>;

export function restore(self: Bag, names?: readonly string[]): void {
  const slots = slotsNamed(self, names);
  const reached: Reached = new Map([[self, false]]);
  allOrNothing(self, tableOf(self), slots.map((slot) => slot.name), () => {
    for (const slot of slots) restoreSlot(self, slot, reached);
    if (!names) forgetRefusal(self, WHOLE);
  });
}

/** Gives whether the attribute had changed. */
function restoreSlot(self: Bag, slot: Slot, reached: Reached): boolean {
  const original = originalIn(self, slot);
  const hadChanged = slot.type?.nested ? restoreHeld(self, slot, reached) : differs(self, slot);
  if (hadChanged) {
    const value = revive(slot, original);
    // Hooks hear of it through the setter, but neither they nor an override choose the value.
    writeFrom("restore", self, slot.name, value);
    self[slot.key] = value;
  }
  forgetRefusal(self, slot.name);
  return hadChanged;
}

function restoreHeld(self: Bag, slot: Slot, reached: Reached): boolean {
  const { recordsIn } = slot.type!.nested!;
  const records = recordsIn(originalIn(self, slot));
  const hadChanged = records.map((record) => reached.get(record) ?? restoreRecord(record, reached));
  return hadChanged.includes(true) || !isEqual(valueIn(self, slot), originalIn(self, slot));
}

function restoreRecord(record: Bag, reached: Reached): boolean {
  reached.set(record, false);
  const { slots } = tableOf(record);
  const hadChanged = descend(() => slots.map((slot) => restoreSlot(record, slot, reached)));
  forgetRefusal(record, WHOLE);
  reached.set(record, hadChanged.includes(true));
  return reached.get(record)!;
}
