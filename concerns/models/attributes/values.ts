// Compares and copies by value: arrays, plain objects, maps, sets and dates, from any realm and behind
// any proxy. Any other object is a value by its identity.

import { isBuiltIn } from "@hookmix/core/authoring";
import type { Bag } from "../../support/generate.ts";

function kindOf(value: unknown): "array" | "object" | "Date" | "Map" | "Set" | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value);
  if (
    !prototype || (!Object.getPrototypeOf(prototype) && Object.hasOwn(prototype, "isPrototypeOf"))
  ) {
    return "object";
  }
  return (["Date", "Map", "Set"] as const).find((kind) => isBuiltIn(value, kind));
}

/** A copy that no later change to `value` reaches. */
export function copyOf(value: unknown, copies?: Map<unknown, unknown>): unknown {
  const kind = kindOf(value);
  if (!kind) return value;
  if (copies?.has(value)) return copies.get(value);
  const start = <Copy extends object>(copy: Copy): Copy => {
    // It keeps its realm and its subclass, unless that has state of its own, as a draft of Immer's has.
    if (kind === "array" || kind === "object" || !Reflect.ownKeys(value as object).length) {
      Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
    }
    (copies ??= new Map()).set(value, copy);
    return copy;
  };
  if (kind === "Date") return start(new Date(+(value as Date)));
  if (kind === "Set") {
    const copy = start(new Set());
    for (const item of value as Set<unknown>) Set.prototype.add.call(copy, copyOf(item, copies));
    return copy;
  }
  if (kind === "Map") {
    const copy = start(new Map());
    for (const [key, item] of value as Map<unknown, unknown>) {
      Map.prototype.set.call(copy, key, copyOf(item, copies));
    }
    return copy;
  }
  const copy = start(kind === "array" ? [...value as unknown[]] : { ...value as object }) as Bag;
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies);
  return Object.isFrozen(value) ? Object.freeze(copy) : copy;
}

/** `open` has the pairs that are being compared further out, which count as equal on a cycle. */
export function isEqual(a: unknown, b: unknown, open: [unknown, unknown][] = []): boolean {
  if (a === b || Object.is(a, b)) return true;
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  if (kind === "Date") return Object.is(+(a as Date), +(b as Date));
  if (open.some((pair) => pair[0] === a && pair[1] === b)) return true;
  open.push([a, b]);
  const equal = haveEqualItems(kind, a, b, (x, y) => isEqual(x, y, open));
  open.pop();
  return equal;
}

function haveEqualItems(
  kind: string,
  a: unknown,
  b: unknown,
  equal: (a: unknown, b: unknown) => boolean,
): boolean {
  if (kind === "array") {
    const [x, y] = [a as unknown[], b as unknown[]];
    return x.length === y.length && [...x].every((item, at) => equal(item, y[at]));
  }
  if (kind === "object") {
    const [x, y] = [a as Bag, b as Bag];
    const keys = Object.keys(x);
    return keys.length === Object.keys(y).length &&
      keys.every((key) => Object.hasOwn(y, key) && equal(x[key], y[key]));
  }
  // The order of a map or a set is no part of its value.
  const [x, y] = [a as Map<unknown, unknown>, b as Map<unknown, unknown>];
  if (x.size !== y.size) return false;
  const spare = [...y.entries()].filter(([key]) => !x.has(key));
  return [...x.entries()].every((entry) => {
    if (y.has(entry[0])) return kind === "Set" || equal(entry[1], y.get(entry[0]));
    const at = spare.findIndex((other) => equal(entry, other));
    return at >= 0 && !!spare.splice(at, 1);
  });
}
