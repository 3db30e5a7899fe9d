// What a form means by a value, where only the attribute's type or its stored value can tell.

import type { Bag } from "../../support/dynamic.ts";
import type { SlotType } from "../attributes/storing/slot_type.ts";
import { tableOf } from "../attributes/storing/slots.ts";
import { valueIn } from "../attributes/storing/store.ts";
import { Refusal } from "../refusals.ts";
import { copyOf } from "../values/copy.ts";
import { isEqual } from "../values/equal.ts";
import { type Field, mayHaveParts } from "./fields.ts";
import { withPlainBreaks } from "./form.ts";

export function asTyped({ slot: { type }, shape }: Field, given: unknown): unknown {
  if (type?.checkTyped) return type.checkTyped(given);
  if (!type || !mayHaveParts(shape) || !isRepeated(given)) return given;
  return takesAsList(type, given) ? given : given.at(-1);
}

function isRepeated(given: unknown): given is string[] {
  return Array.isArray(given) && given.length > 1 &&
    given.every((each) => typeof each === "string");
}

/** A parser gives a repeated name as it gives a list. A type that wants one value refuses that, or joins it. */
function takesAsList(type: SlotType, list: readonly string[]): boolean {
  const whole = type.cast(list);
  // If both are refused, the errors of the items say more.
  if (whole instanceof Refusal) return type.cast(list.at(-1)) instanceof Refusal;
  const dumped = type.dump(whole);
  if (Array.isArray(dumped)) return true;
  const joined = type.cast(String(list));
  return joined instanceof Refusal || !isEqual(type.keep(whole), type.keep(joined));
}

/**
 * Whether the form has sent back what the attribute holds, though writing that might store something else:
 * a browser changes line breaks, and a normalizer or a schema may be newer than the stored value.
 */
export function isAsShown(self: Bag, { slot, shape }: Field, value: unknown): boolean {
  const held = valueIn(self, slot);
  const isNormalized = tableOf(self).withSetter.get(slot.name)!.normalize !== undefined;
  const mayHaveText = typeof held === "string" || shape === "list" || mayHaveParts(shape);
  if (held === null || slot.accept || !(isNormalized || mayHaveText)) return false;
  const { type } = slot;
  const plain = (each: unknown): unknown => copyOf(type ? type.dump(each) : each, withPlainBreaks);
  const shown = plain(held);
  if (isEqual(shown, value)) return true;
  if (!type) return typeof held === "number" && String(held) === value;
  const cast = type.cast(value);
  return !(cast instanceof Refusal) && isEqual(shown, plain(cast));
}
