// Tells a spare row, in which nothing was typed or ticked.

import { isPlainObject } from "../../support/checks.ts";
import type { Bag } from "../../support/dynamic.ts";
import { readBoolean } from "../../types/scalars.ts";
import { isBlank } from "../../types/type.ts";
import { isUnchosenFile } from "../values/files.ts";
import { type Field, MAX_INPUT_DEPTH } from "./fields.ts";
import { withNamesRead } from "./form.ts";

export function isBlankRow(input: Bag, fields: readonly Field[], depth = 0): boolean {
  const values = withNamesRead(input, fields);
  return fields.every((field) => {
    const { name } = field.slot;
    return !Object.hasOwn(values, name) || isUntouched(values[name], field, depth);
  });
}

function isUntouched(given: unknown, field: Field, depth: number): boolean {
  if (isBlank(given) || isUnchosenFile(given)) return true;
  // The hidden field beside a box sends a word for false.
  if (field.shape === "boolean") return readBoolean(given) === false;
  if (depth >= MAX_INPUT_DEPTH) return false;
  if (field.fields && isPlainObject(given)) return isBlankRow(given, field.fields, depth + 1);
  if (!Array.isArray(given) && !isPlainObject(given)) return false;
  return Object.values(given).every((part) => isUntouched(part, field, depth + 1));
}
