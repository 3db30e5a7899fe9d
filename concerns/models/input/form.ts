// Turns a form into what JSON would have sent. Only permitted names become keys, and an index only
// orders the items, so no input reaches a prototype or sizes an array.

import { tagOf } from "../values/kinds.ts";
import type { Bag } from "../../support/generate.ts";
import { MAX_INPUT_DEPTH } from "./accept.ts";
import type { Field } from "./fields.ts";

type Form = Iterable<readonly [string, unknown]>;

export function isForm(input: unknown): input is Form {
  return ["FormData", "URLSearchParams"].includes(tagOf(input));
}

/** All that the form has under one name. */
interface Part {
  /** The values of `name` itself, and of `name[]`. */
  readonly values: unknown[];
  /** Whether it came as `name[]`. */
  isList: boolean;
  readonly parts: Map<string, Part>;
}

function emptyPart(): Part {
  return { values: [], isList: false, parts: new Map() };
}

export function readForm(form: Form, fields: readonly Field[]): Bag {
  const whole = emptyPart();
  for (const [key, value] of form) {
    const names = namesIn(key);
    const isList = names.length > 1 && names.at(-1) === "";
    if (isList) names.pop();
    let part = whole;
    for (const name of names) {
      if (!part.parts.has(name)) part.parts.set(name, emptyPart());
      part = part.parts.get(name)!;
    }
    part.values.push(value);
    if (isList) part.isList = true;
  }
  return readRecord(whole, fields);
}

/** `lines[0][sku]`, `lines[0].sku` and `lines.0.sku` as their three names. */
function namesIn(key: string): string[] {
  // A level takes up to two names. What lies deeper is refused, whatever it is.
  const names = key.split(/[.[]/, 2 * MAX_INPUT_DEPTH + 4);
  return names.map((name, at) => at > 0 && name.endsWith("]") ? name.slice(0, -1) : name);
}

function readRecord({ parts }: Part, fields: readonly Field[]): Bag {
  const values: Bag = {};
  for (const field of fields) {
    const { name } = field.slot;
    const part = parts.get(name);
    values[name] = part ? readField(part, field) : absent(field);
  }
  return values;
}

/** A browser sends nothing for a box that is not ticked. */
function absent({ shape }: Field): unknown {
  if (shape === "boolean") return false;
  return shape === "list" || shape === "flags" ? [] : undefined;
}

function readField(part: Part, { shape, fields = [] }: Field): unknown {
  const readNested = (each: Part): unknown =>
    each.parts.size > 0 ? readRecord(each, fields) : readValue(each);
  switch (shape) {
    case "one":
      return readNested(part);
    case "many":
      // A blank `lines` is how a form says that there are none.
      return readList(withoutBlanks(part), readNested);
    case "flags":
      return readList(withoutBlanks(part), readValue);
    case "list":
      return readList(part, readValue);
    default:
      return readValue(part);
  }
}

function withoutBlanks(part: Part): Part {
  return { ...part, values: part.values.filter((value) => value !== "") };
}

/** The last value wins. A list or an object is handed on as one, for the type to refuse or read. */
function readValue({ values, isList, parts }: Part): unknown {
  if (parts.size === 0) return isList ? values : values.at(-1);
  return Object.fromEntries([...parts].map(([name, part]) => [name, readValue(part)]));
}

function readList(part: Part, readItem: (item: Part) => unknown): unknown {
  const indexed = [...part.parts];
  if (!indexed.every(([index]) => /^\d+$/.test(index))) return readValue(part);
  indexed.sort(([a], [b]) => compareIndexes(a, b));
  return [...part.values, ...indexed.map(([, item]) => readItem(item))];
}

/** They may be too long for numbers. */
function compareIndexes(a: string, b: string): number {
  const length = Math.max(a.length, b.length);
  return a.padStart(length, "0") < b.padStart(length, "0") ? -1 : 1;
}
