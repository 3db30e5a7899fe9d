// Turns a form, or an object with a form's names, into what JSON would have sent. Only permitted names
// become keys, and an index only orders the items, so no input reaches a prototype or sizes an array.

import { isPlainObject } from "../../support/checks.ts";
import type { Bag } from "../../support/dynamic.ts";
import { isBlank } from "../../types/type.ts";
import { copyOf } from "../values/copy.ts";
import { isUnchosenFile } from "../values/files.ts";
import { builtInNameOf } from "../values/kinds.ts";
import { compareIndexes, isIndex, withoutHoles } from "../values/sparse.ts";
import { type Field, MAX_INPUT_DEPTH, mayHaveParts } from "./fields.ts";
import { contentsOf, type Entry, hasParts, type Part, partsOf, split } from "./names.ts";

/** Only in a form does it count what is absent, repeated or blank. */
export type Dialect = "form" | "json";

/** Stands for a `one` record of which the form has nothing. That unticks its boxes, if it exists. */
export const ABSENT: Bag = /* @__PURE__ */ Object.freeze({});

/** How many levels of a name count inside the value of a `custom` or a `schema` type. */
const MAX_LEVELS = 32;

export function isForm(input: unknown): input is Iterable<Entry> {
  return ["FormData", "URLSearchParams"].includes(builtInNameOf(input));
}

export function readForm(entries: Iterable<Entry>, fields: readonly Field[]): Bag {
  return readRecord(entries, fields, "form", 0);
}

/** An object that is no form may still have names such as `lines[0][sku]`. */
export function withNamesRead(input: Bag, fields: readonly Field[]): Bag {
  if (!Object.keys(input).some(hasParts)) return input;
  return readRecord(Object.entries(input), fields, "json", 0);
}

function readRecord(
  entries: Iterable<Entry>,
  fields: readonly Field[],
  dialect: Dialect,
  depth: number,
): Bag {
  const values: Bag = {};
  // What lies deeper is refused, whatever it is.
  if (depth > MAX_INPUT_DEPTH) return values;
  const parts = partsOf(entries, new Set(fields.map(({ slot }) => slot.name)));
  for (const field of fields) {
    const { name } = field.slot;
    const part = parts.get(name);
    if (part) {
      values[name] = readField(
        depth === 0 ? withoutHoles(part) as Part : part,
        field,
        dialect,
        depth,
      );
    } else if (dialect === "form") values[name] = absent(field);
  }
  return values;
}

/** A browser sends nothing for a box that is not ticked. */
function absent({ shape, slot }: Field): unknown {
  if (shape === "boolean") return false;
  if (shape === "one") return ABSENT;
  const isList = shape === "list" || shape === "flags";
  return isList && !slot.type?.isFile ? [] : undefined;
}

function readField(part: Part, field: Field, dialect: Dialect, depth: number): unknown {
  if (dialect === "json" && part.entries.length === 0 && !part.isList) return part.values.at(-1);
  const { shape, fields = [], slot } = field;

  function readNested(each: Part): unknown {
    const { entries, values } = contentsOf(each);
    if (entries.length > 0 || each.values.some(isPlainObject)) {
      const row = readRecord(entries, fields, dialect, depth + 1);
      // qs may merge two rows into one. Its key is then a list, for the type to refuse.
      const keys = entries.find(([name]) => name === slot.type?.nested?.key);
      if (keys && Array.isArray(keys[1])) row[keys[0]] = keys[1];
      return row;
    }
    return each.isList ? values : values.at(-1);
  }

  if (shape === "one") return readNested(part);
  if (shape === "many") return readList(part, readNested, dialect);
  if (shape !== "list" && shape !== "flags") {
    return readValue(withoutDirection(part), shape, dialect);
  }

  const items = readList(
    withoutDirection(part),
    (item) => readValue(withoutDirection(item), "data", dialect),
    dialect,
  );
  // A file input can't be filled in again, so one that is left alone keeps the files.
  return slot.type?.isFile && Array.isArray(items) && items.length === 0 ? undefined : items;
}

/** The attribute `dirname` adds a field such as `comment.dir`. */
function withoutDirection(part: Part): Part {
  if (part.values.length === 0) return part;
  return { ...part, entries: part.entries.filter(([rest]) => rest !== "dir") };
}

/** The last value wins. A list or an object is handed on as one, for the type to refuse or read. */
function readValue(
  { values, isList, entries }: Part,
  shape: Field["shape"],
  dialect: Dialect,
): unknown {
  if (dialect === "json" && values.length > 0) return isList ? values.flat() : values.at(-1);
  if (entries.length > 0) return objectOf(entries, mayHaveParts(shape) ? MAX_LEVELS : 1);
  if (isList) return values.flat().map(withPlainBreaks);
  if (shape === "data" && values.length > 1) return values.map(withPlainBreaks);
  // A parser gives a repeated name as a list, which only a type with parts may want.
  return copyOf(mayHaveParts(shape) ? values.at(-1) : values.flat().at(-1), withPlainBreaks);
}

/** A browser sends each line break as CRLF. */
export function withPlainBreaks(value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\r\n?/g, "\n") : value;
}

/** The value that the entries spell out. At the last of `levels`, the rest of a name is one key. */
function objectOf(entries: readonly Entry[], levels: number): Bag {
  function valueOf({ values, isList, entries }: Part): unknown {
    if (entries.length > 0) return objectOf(entries, levels - 1);
    return isList ? values.flat().map(withPlainBreaks) : withPlainBreaks(values.at(-1));
  }
  if (levels <= 1) return Object.fromEntries(entries);
  return Object.fromEntries([...partsOf(entries)].map(([name, part]) => [name, valueOf(part)]));
}

/** qs gives a long list as an object with numbers for keys. multer puts the value of `name` itself under "". */
function isNumbered(value: unknown): value is Bag {
  if (!isPlainObject(value)) return false;
  const keys = Object.keys(value);
  return keys.some(isIndex) && keys.every((key) => key === "" || isIndex(key));
}

function readList(part: Part, readItem: (item: Part) => unknown, dialect: Dialect): unknown {
  const items: unknown[] = [];
  const entries = [...part.entries];
  const object = part.values.find((value) => isPlainObject(value) && !isNumbered(value));
  if (object && !part.isList) return object;
  for (const value of part.values.flat(2)) {
    const { "": unnumbered = [], ...numbered }: Bag = isNumbered(value) ? value : { "": [value] };
    for (const each of [unnumbered].flat()) {
      items.push(readItem({ values: [each], isList: false, entries: [] }));
    }
    for (const entry of Object.entries(numbered)) entries.push(entry);
  }
  if (!entries.every(([name]) => isIndex(split(name)[0]))) return objectOf(entries, 1);
  const indexed = [...partsOf(entries)].sort(([a], [b]) => compareIndexes(a, b));
  for (const [, item] of indexed) items.push(readItem(item));
  // A blank `lines` is how a form says that there are none.
  return items.filter((item) => !isUnchosenFile(item) && !(dialect === "form" && isBlank(item)));
}
