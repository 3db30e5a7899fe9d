// A parser may use a form's index as it is, so that an array's `length` says nothing of what it holds.

import { isPlainObject } from "../../support/checks.ts";
import type { Bag } from "../../support/dynamic.ts";

/** Whether going through the array by its `length` would take far longer than by its keys. */
export function isMostlyHoles(array: readonly unknown[]): boolean {
  return array.length > 1000 && Object.keys(array).length * 2 < array.length;
}

export function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}

/** Indexes may be too long for numbers. */
export function compareIndexes(a: string, b: string): number {
  const [first, second] = [a.replace(/^0+/, ""), b.replace(/^0+/, "")];
  if (first.length !== second.length) return first.length - second.length;
  return first < second ? -1 : 1;
}

/** Whether it has holes, or an index that is too large for an array and so has become a property. */
function isIrregular(array: readonly unknown[]): boolean {
  const keys = Object.keys(array);
  return keys.length !== array.length ||
    (keys.length > 0 && keys.at(-1) !== String(keys.length - 1));
}

/** The value, or if any array in it has holes, a copy in which each has its items in a row. */
export function withoutHoles(value: unknown): unknown {
  if (typeof value !== "object") return value;
  const parts = new Set([value].filter(hasParts));
  let hasHoles = false;
  // A set's loop also reaches what is added meanwhile, so neither depth nor a cycle matters.
  for (const part of parts) {
    hasHoles ||= Array.isArray(part) && isIrregular(part);
    for (const inner of Object.values(part!)) if (hasParts(inner)) parts.add(inner);
  }
  if (!hasHoles) return value;

  const copies = new Map<unknown, unknown[] | Bag>();
  for (const part of parts) copies.set(part, Array.isArray(part) ? [] : { ...part });
  for (const [part, copy] of copies) {
    const copyAt = (key: string): unknown => copies.get((part as Bag)[key]) ?? (part as Bag)[key];
    const keys = Object.keys(part as Bag);
    if (!Array.isArray(copy)) { for (const key of keys) copy[key] = copyAt(key); }
    else for (const key of keys.filter(isIndex).sort(compareIndexes)) copy.push(copyAt(key));
  }
  return copies.get(value);
}

function hasParts(value: unknown): boolean {
  return Array.isArray(value) || isPlainObject(value);
}
