// What it means when a mixin declares an attribute that its base has already.

import type { AnyClass } from "@hookmix/core";
import { show } from "../../../support/checks.ts";
import { findMember } from "../../../support/find_member.ts";
import { lineageOf } from "../../../support/lineage.ts";
import { isSameDeclaration } from "../../../support/origin.ts";
import { SLOTS } from "../../marks.ts";
import type { Slot } from "./slots.ts";

interface Sorted {
  /** Those that need an accessor. `generate` refuses one whose name is taken. */
  readonly fresh: Slot[];
  /** Those that keep the accessor beneath, and so its hooks: equal ones, and a subclass's other default. */
  readonly repeated: Slot[];
}

export function sortSlots(Base: AnyClass, slots: readonly Slot[]): Sorted {
  const beneath: readonly Slot[] = Base.prototype[SLOTS] ?? [];
  const byName = new Map(beneath.map((slot) => [slot.name, slot]));
  const redeclared = redeclaredIn(Base, slots, byName);
  const sorted: Sorted = { fresh: [], repeated: [] };
  for (const slot of slots) {
    const old = byName.get(slot.name);
    if (!old) sorted.fresh.push(slot);
    else if (isSameSlot(old, slot) && slot.origin!.isOfConcern) sorted.repeated.push(slot);
    else if (redeclared.includes(slot)) sorted.repeated.push(markRedeclared(beneath, slot));
    else if (!isSameSlot(old, slot)) slot.origin!.refuseToDiffer(show(slot.name), old.origin!);
    // A class that only repeats what its superclass has declared has made a slip.
    else if (isOfSuperclass(Base, slot.name) && !old.origin!.isOfConcern) sorted.fresh.push(slot);
    else sorted.repeated.push(slot);
  }
  return sorted;
}

function isSameSlot(a: Slot, b: Slot): boolean {
  if (a.accept || b.accept) return a.accept === b.accept;
  if (a.type || b.type) return isSameDeclaration(a.type?.declaration, b.type?.declaration);
  return isSameDeclaration([a.constant, a.factory], [b.constant, b.factory]);
}

/** Those that declare a superclass's attribute again, if any of them may change its default. */
function redeclaredIn(
  Base: AnyClass,
  slots: readonly Slot[],
  byName: ReadonlyMap<string, Slot>,
): Slot[] {
  const redeclared = slots.filter((slot) => {
    const old = byName.get(slot.name);
    if (!old || old.accept || slot.accept) return false;
    const losesType = old.type && !slot.type;
    return !losesType && isOfSuperclass(Base, slot.name);
  });
  const changesDefault = redeclared.some((slot) => {
    const old = byName.get(slot.name)!;
    return slot.type || slot.factory || old.factory || old.constant !== slot.constant;
  });
  return changesDefault ? redeclared : [];
}

function markRedeclared(beneath: readonly Slot[], slot: Slot): Slot {
  for (const old of beneath.filter((each) => slot.type && each.name === slot.name)) {
    old.isRedeclared = true;
    old.isWatched = true;
  }
  return slot;
}

/** Whether the member comes from a user's class, rather than from an earlier mixin of this `mix`. */
function isOfSuperclass(Base: AnyClass, name: string): boolean {
  const holder = findMember(Base.prototype, name)?.[0];
  for (let cls = Base; cls !== Function.prototype; cls = Object.getPrototypeOf(cls)) {
    if (isUsersClass(cls)) return true;
    if (cls.prototype === holder) break;
  }
  return false;
}

function isUsersClass(cls: AnyClass): boolean {
  try {
    return lineageOf(cls).some(({ prototype }) => prototype === cls.prototype);
  } catch {
    // Core refuses to list the ancestors of a mixin's own class.
    return false;
  }
}
