// Writes input from outside into a record. Whatever is wrong with it is kept as a refusal, on the record
// that it is about, for validation to report.

import { isPlainObject, isRecord } from "../../support/checks.ts";
import type { Bag } from "../../support/dynamic.ts";
import { castItems } from "../../types/list.ts";
import { Matcher } from "../../types/matching.ts";
import { isBlank, refusal } from "../../types/type.ts";
import { checkReachable } from "../attributes/storing/assignment.ts";
import { whyUnreadable } from "../attributes/storing/given.ts";
import type { SlotType } from "../attributes/storing/slot_type.ts";
import { tableOf } from "../attributes/storing/slots.ts";
import { valueIn } from "../attributes/storing/store.ts";
import { keepRefusal, writeFrom, writeUnedited } from "../attributes/storing/writing.ts";
import { Refusal } from "../refusals.ts";
import { isUnchosenFile } from "../values/files.ts";
import { withoutHoles } from "../values/sparse.ts";
import { isBlankRow } from "./blank_rows.ts";
import { type Field, MAX_INPUT_DEPTH } from "./fields.ts";
import { ABSENT, type Dialect, readForm, withNamesRead } from "./form.ts";
import { asTyped, isAsShown } from "./form_values.ts";

export function isReadable(input: unknown): input is Bag {
  if (isPlainObject(input)) return true;
  return isRecord(input) && !whyUnreadable(input, Object.keys(input));
}

/** Where a call of `accept` is in its input. */
export interface Position {
  readonly dialect: Dialect;
  readonly depth: number;
  /** The records that a form has reached. What is absent would go round a cycle of them for ever. */
  readonly reached: Set<Bag>;
}

export function acceptInto(self: Bag, input: Bag, fields: readonly Field[], at: Position): void {
  if (at.dialect === "form") at.reached.add(self);
  const values = at.dialect === "form" ? input : withNamesRead(input, fields);
  for (const field of fields) {
    const { name } = field.slot;
    const sent = Object.hasOwn(values, name) ? values[name] : undefined;
    // `readForm` has done that for a form.
    const given = at.depth === 0 && at.dialect === "json" ? withoutHoles(sent) : sent;
    if (!isGiven(self, field, given, at)) continue;
    const value = field.fields ? recordsFor(self, field, given, at) : valueFor(field, given, at);
    if (value instanceof Refusal) keepRefusal(self, name, given, value);
    else if (at.dialect === "form" && !field.fields && isAsShown(self, field, value)) {
      writeUnedited(self, field.slot, value);
    } else writeFrom("input", self, name, value);
  }
}

function isGiven(self: Bag, { slot }: Field, given: unknown, at: Position): boolean {
  if (given === undefined || isUnchosenFile(given)) return false;
  // A form that is not multipart sends the file's name, and so a blank for a file input left alone.
  if (given === "" && slot.type?.isFile) return false;
  if (given !== ABSENT) return true;
  const held = valueIn(self, slot) as Bag | null;
  return held !== null && !at.reached.has(held) && at.depth < MAX_INPUT_DEPTH;
}

function valueFor(field: Field, given: unknown, at: Position): unknown {
  const { caster } = field;
  const typed = at.dialect === "form" ? asTyped(field, given) : given;
  return caster && !(typed instanceof Refusal) ? caster.cast(typed) : typed;
}

function recordsFor(self: Bag, field: Field, given: unknown, at: Position): unknown {
  if (at.depth >= MAX_INPUT_DEPTH) return refusal("too_deep", "is nested too deeply");
  const held = valueIn(self, field.slot);
  if (field.shape === "many") return acceptMany(field, given, held as Bag[], at);
  if (isBlank(given)) return null;
  if (!isReadable(given)) return refusal("not_an_object", "is not an object");
  const input = given === ABSENT ? readForm([], field.fields!) : given;
  return acceptNested(field, held as Bag | null, input, at);
}

function acceptNested(field: Field, held: Bag | null, input: Bag, at: Position): Bag {
  const record = held ?? new (field.slot.type!.nested!.recordClass())();
  checkReachable(record, tableOf(record), []);
  acceptInto(record, input, field.fields!, { ...at, depth: at.depth + 1 });
  return record;
}

function acceptMany(field: Field, given: unknown, held: Bag[], at: Position): Bag[] | Refusal {
  const { key, skipsBlank } = field.slot.type!.nested!;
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
  const rows = skipsBlank
    ? items.filter(({ input, record }) => record || !isBlankRow(input, rest.fields))
    : items;
  return rows.map(({ input, record }) => acceptNested(rest, record, input, at));
}

function casterOf({ slot, caster }: Field): Pick<SlotType, "cast"> | undefined {
  return slot.type ?? caster;
}
