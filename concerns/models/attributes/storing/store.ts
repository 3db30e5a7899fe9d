// Where a record keeps its values: each in an enumerable own property whose key is a symbol. Proxies,
// copies and comparisons find it there; `Object.keys` and JSON don't.

import type { AnyClass } from "@hookmix/core";
import { isPlainObject, refuse, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { type History, historyOf, NO_HISTORY, updateHistory } from "../../history.ts";
import { copyOf } from "../../values/copy.ts";
import { type Slot, type Table, tableOf } from "./slots.ts";

/** Gives the value that takes the place of a default, or `undefined` if the factory is to run. */
type StandIn = (slot: Slot, self: Bag) => unknown;

let awaited: { readonly prototype: object; readonly standIn: StandIn } | undefined;

/** Makes a record whose values are known, so that no factory uses up an id for it. */
export function constructWith(cls: AnyClass, standIn: StandIn): Bag {
  const outer = awaited;
  awaited = { prototype: cls.prototype, standIn };
  try {
    return Reflect.construct(cls, []);
  } finally {
    awaited = outer;
  }
}

function takeStandIn(self: Bag): StandIn | undefined {
  if (!awaited || awaited.prototype !== Object.getPrototypeOf(self)) return undefined;
  const { standIn } = awaited;
  awaited = undefined;
  return standIn;
}

/** Gives a record the defaults that it lacks. It may be older than a mixin, or made without `new`. */
export function fill(self: Bag): void {
  const table = tableOf(self);
  const { slots, storage: { readAll, writers } } = table;
  const stored = readAll(self);
  const history = stored[slots.length] as History | undefined;
  const standIn = takeStandIn(self);
  let made: Slot[] | undefined;
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at]!;
    // A setter fills the record before it stores `undefined`, so a new one can hold none.
    if (stored[at] !== undefined || (history && slot.key in self)) continue;
    const { factory } = slot;
    if (history?.originals) forgetOriginal(self, slot);
    writers[at]!(self, factory ? madeBy(factory, slot, self, standIn) : slot.constant);
    if (factory) (made ??= []).push(slot);
  }
  writers[slots.length]!(
    self,
    made ? withOriginals(self, table, made) : history ? historyOf(self) : NO_HISTORY,
  );
}

/** An attribute of that name and another type may have left one. */
function forgetOriginal(self: Bag, { name }: Slot): void {
  const { [name]: _stale, ...originals } = historyOf(self).originals ?? {};
  updateHistory(self, { originals });
}

function madeBy(factory: () => unknown, slot: Slot, self: Bag, standIn?: StandIn): unknown {
  // The factory of a list is our own.
  const known = slot.type?.nested || slot.type?.shape === "list"
    ? undefined
    : standIn?.(slot, self);
  if (known !== undefined) return known;
  const value = factory();
  if (!isPlainObject(value) || !Object.hasOwn(value, "~type")) return value;
  refuse(
    `make the default of ${show(slot.name)}`,
    "its factory gives a type; put the type in the factory's place",
  );
}

/** The record's history, with what the factories have just `made` as originals. */
function withOriginals(self: Bag, table: Table, made: readonly Slot[]): History {
  const history = historyOf(self);
  // Most factories give an empty list, and new records whose originals are all such can share them.
  const isBlank = history === NO_HISTORY && table.slots.every((slot) => {
    if (!slot.factory) return true;
    const value = self[slot.key];
    return made.includes(slot) && Array.isArray(value) && value.length === 0;
  });
  if (isBlank && table.blank) return table.blank;

  const originals = { ...history.originals };
  for (const slot of made) originals[slot.name] = keep(slot, self[slot.key]);
  const filled = { ...history, originals };
  if (isBlank) table.blank = filled;
  return filled;
}

/** The stored value, beneath any hook or override of the getter. */
export function valueIn(self: Bag, { key, name }: Slot): unknown {
  if (key in self) return self[key];
  // A subclass may have given the attribute another default.
  const slot = tableOf(self).byName.get(name);
  if (!slot?.factory) return slot?.constant;
  // A framework may read a prototype, where a default would be shared.
  if (Object.hasOwn(self, "constructor") || !Object.isExtensible(self)) return slot.factory();
  fill(self);
  return self[key];
}

/** The value in a form that no later edit reaches. */
export function keep({ type }: Slot, value: unknown): unknown {
  return type ? type.keep(value) : copyOf(value);
}

/** A new value, made from one that was kept. */
export function revive({ type }: Slot, kept: unknown): unknown {
  return type ? type.revive(kept) : copyOf(kept);
}

/** The value as it goes into JSON. */
export function jsonOf({ type }: Slot, value: unknown): unknown {
  if (type?.nested) return type.nested.toJSON(value);
  return type ? type.dump(value) : value;
}

/** What changes of the attribute are measured from. */
export function originalIn(self: Bag, slot: Slot): unknown {
  const { originals = {} } = historyOf(self);
  if (Object.hasOwn(originals, slot.name) && slot.key in self) return originals[slot.name];
  return slot.factory ? keep(slot, valueIn(self, slot)) : slot.constant;
}

export function checkWritable(action: string, self: object): void {
  if (Object.isFrozen(self)) refuse(action, "it is frozen; change a copy");
}
