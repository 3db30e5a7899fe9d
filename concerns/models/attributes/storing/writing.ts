// What the setter of an attribute does: cast, normalize, and store or refuse.

import { firstFew, refuse, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { withPath } from "../../../support/schema.ts";
import { VALIDATES } from "../../marks.ts";
import { forgetRefusal, noteRefusal, Refusal } from "../../refusals.ts";
import { type Slot, tableOf, watch } from "./slots.ts";
import { checkWritable, fill, valueIn } from "./store.ts";

/**
 * A value from `"restore"` is stored as it is. One from `"input"` is refused without an exception,
 * whatever the class and its normalizers.
 */
export type WriteSource = "restore" | "input";

interface Write {
  readonly self: Bag;
  readonly name: string;
  readonly source: WriteSource;
  readonly value: unknown;
  /** Whether the value only repeats the present one, which then stays if the value is not refused. */
  readonly isUnedited?: boolean;
}

/** The write that is under way. A setter, and its hooks and overrides, pass on only the value. */
let currentWrite: Write | undefined;

export function writeFrom(source: WriteSource, self: Bag, name: string, value: unknown): void {
  perform({ self, name, source, value });
}

export function writeUnedited(self: Bag, slot: Slot, sent: unknown): void {
  const held = valueIn(self, slot);
  // The setter of an attribute without a type may store just what it gets.
  const isStoredAsIs = !slot.type && (typeof held === typeof sent);
  perform({
    self,
    name: slot.name,
    source: "input",
    value: isStoredAsIs ? held : sent,
    isUnedited: true,
  });
}

function perform(write: Write): void {
  const { self, name, value } = write;
  const { places, accessors } = tableOf(self);
  const outer = currentWrite;
  currentWrite = write;
  try {
    accessors.writers[places.get(name)!]!(self, value);
  } finally {
    currentWrite = outer;
  }
}

export function sourceOfWrite(self: object, name: string): WriteSource | undefined {
  return currentWrite?.self === self && currentWrite.name === name
    ? currentWrite.source
    : undefined;
}

export function setterOf(slot: Slot): (this: Bag, given: unknown) => void {
  const { name, key, type, factory, accept } = slot;
  const isPlain = !type && !factory && !accept;

  function write(self: Bag, given: unknown): void {
    const value = checked(self, slot, given);
    if (value instanceof Refusal) return refuseValue(self, name, given, value);
    if (!(key in self)) fill(self);
    self[key] = accept ? accept(value) : value;
    if (slot.isWatched) forgetRefusal(self, name);
  }

  function fail(self: Bag, error: unknown): never {
    checkWritable(`set ${show(name)} of ${show(self.constructor)}`, self);
    throw error;
  }

  // Bun inlines only a short setter, and a write then takes half the time.
  return function (given) {
    try {
      if (isPlain && !slot.isWatched && given !== undefined) this[key] = given;
      else write(this, given);
    } catch (error) {
      fail(this, error);
    }
  };
}

function checked(self: Bag, slot: Slot, given: unknown): unknown {
  const source = sourceOfWrite(self, slot.name);
  if (source === "restore") return given;
  const value = converted(self, slot, given);
  const isUnedited = source && currentWrite!.isUnedited && currentWrite!.value === given;
  return isUnedited && !(value instanceof Refusal) ? valueIn(self, slot) : value;
}

function converted(self: Bag, slot: Slot, given: unknown): unknown {
  const { type } = slot.isRedeclared ? tableOf(self).byName.get(slot.name) ?? slot : slot;
  const held = type?.nested ? valueIn(self, slot) : undefined;
  const value = type ? type.cast(given, held) : given;
  if (!slot.normalize || value instanceof Refusal) return value;
  return slot.normalize(self, slot.name, value);
}

function refuseValue(self: Bag, name: string, given: unknown, refusal: Refusal): void {
  if (!(VALIDATES in self) && sourceOfWrite(self, name) !== "input") {
    throwRefusal("set", self, name, refusal);
  }
  keepRefusal(self, name, given, refusal);
}

/** Keeps the refusal for validation to report, until a good value comes. */
export function keepRefusal(self: object, name: string, given: unknown, refusal: Refusal): void {
  const key = watch(self, name)?.key;
  noteRefusal(self, name, { code: refusal.code, issues: refusal.issues, input: given, key });
}

export function throwRefusal(verb: string, self: object, name: string, refusal: Refusal): never {
  const reason = firstFew(refusal.issues.map(withPath), "; ");
  refuse(`${verb} ${show(name)} of ${show(self.constructor)}`, reason);
}

/** A value from storage, as the attribute holds it. */
export function loaded(
  verb: string,
  self: Bag,
  { name, type, accept, constant }: Slot,
  stored: unknown,
): unknown {
  const value = type ? type.load(stored) : stored;
  if (value instanceof Refusal) throwRefusal(verb, self, name, value);
  if (!accept) return value;
  // Flags are a list too, and NULL is an empty one.
  return accept(value === null && Array.isArray(constant) ? [] : value);
}
