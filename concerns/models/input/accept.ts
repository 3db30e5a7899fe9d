// Writes input from outside into a record. Whatever is wrong with it is kept as a refusal, on the record
// that it is about, for validation to report.

import { checkReachable } from "../attributes/storing/assignment.ts";
import { whyUnreadable } from "../attributes/storing/given.ts";
import type { SlotType } from "../attributes/storing/slot_type.ts";
import { tableOf } from "../attributes/storing/slots.ts";
import { valueIn } from "../attributes/storing/store.ts";
import { keepRefusal, writeFrom } from "../attributes/storing/writing.ts";
import { Refusal } from "../history.ts";
import { isPlainObject, isRecord } from "../../support/checks.ts";
import type { Bag } from "../../support/generate.ts";
import { castItems } from "../types/list.ts";
import { Matcher } from "../types/matching.ts";
import { isBlank, refusal } from "../types/type.ts";
import type { Field } from "./fields.ts";

/** How deep input may nest records. Only a list of names that holds itself permits that many. */
export const MAX_INPUT_DEPTH = 100;

export function isReadable(input: unknown): input is Bag {
  if (isPlainObject(input)) return true;
  return isRecord(input) && !whyUnreadable(input, Object.keys(input));
}

export function acceptInto(self: Bag, input: Bag, fields: readonly Field[], depth: number): void {
  for (const field of fields) {
    const { name } = field.slot;
    const given = Object.hasOwn(input, name) ? input[name] : undefined;
    if (given === undefined) continue;
    const value = valueFor(self, field, given, depth);
    if (value instanceof Refusal) keepRefusal(self, name, given, value);
    else writeFrom("input", self, name, value);
  }
}

function valueFor(self: Bag, field: Field, given: unknown, depth: number): unknown {
  if (!field.fields) return field.caster ? field.caster.cast(given) : given;
  if (depth >= MAX_INPUT_DEPTH) return refusal("too_deep", "is nested too deeply");
  const held = valueIn(self, field.slot);
  if (field.shape === "many") return acceptMany(field, given, held as Bag[], depth);
  if (isBlank(given)) return null;
  if (!isReadable(given)) return refusal("not_an_object", "is not an object");
  return acceptNested(field, held as Bag | null, given, depth);
}

function acceptNested(field: Field, held: Bag | null, input: Bag, depth: number): Bag {
  const record = held ?? new (field.slot.type!.nested!.recordClass())();
  checkReachable(record, tableOf(record), []);
  acceptInto(record, input, field.fields!, depth + 1);
  return record;
}

function acceptMany(field: Field, given: unknown, held: Bag[], depth: number): Bag[] | Refusal {
  const { key } = field.slot.type!.nested!;
  // A key that is not permitted is ignored, as any other.
  const keyField = field.fields!.find(({ slot }) => slot.name === key);
  const matcher = keyField && new Matcher(key!, casterOf(keyField), held);

  // Nothing is updated until each item has been matched.
  const items = castItems(given, (input) => {
    if (!isReadable(input)) return refusal("not_an_object", "is not an object");
    const found = matcher && Object.hasOwn(input, key!) ? matcher.take(input[key!]) : "new";
    if (found === "unknown") return matcher!.atKey(refusal("no_such_record", "matches no record"));
    if (found instanceof Refusal) return found;
    return { input, record: found === "new" ? null : found };
  });
  if (items instanceof Refusal) return items;
  // The key has done its work. It is never written, so input can't choose it.
  const rest = { ...field, fields: field.fields!.filter((each) => each !== keyField) };
  return items.map(({ input, record }) => acceptNested(rest, record, input, depth));
}

function casterOf({ slot, caster }: Field): Pick<SlotType, "cast"> | undefined {
  return slot.type ?? caster;
}
