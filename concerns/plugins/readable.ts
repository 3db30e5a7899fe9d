// What a plugin's `setup` could read of its host. Core knows of its own definitions, but a plain
// assignment, or an edit in place, shows only by comparing.

import { isClass } from "@hookmix/core/authoring";
import { isObject, isPlainObject } from "../support/checks.ts";
import { beneathWrappers, findMember } from "../support/find_member.ts";

// A host may hold a whole site, so only so much of it is looked at, the nearest values first.
const MAX_ITEMS_OF_COLLECTION = 100;
const MAX_VALUES_OF_PROPERTY = 2_000;

function holdersOf(host: object): object[] {
  return isClass(host) ? [host, host.prototype] : [host];
}

/** The host's values and the parts of its plain data, in an order that is the same for the same host. */
export function readableValuesOf(host: object): unknown[] {
  const seen = new Set<unknown>();
  const own = holdersOf(host).flatMap((holder) =>
    ownValuesOf(holder, Object.getOwnPropertyNames(holder))
  );
  return own.flatMap((value) => withParts(value, seen));
}

function withParts(start: unknown, seen: Set<unknown>): unknown[] {
  const values = [start];
  for (let at = 0; at < values.length && values.length < MAX_VALUES_OF_PROPERTY; at++) {
    const value = values[at];
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    values.push(...partsOf(value));
  }
  return values;
}

/** Hooks are no change: a wrapper counts as the method beneath it, and an inherited one as none. */
function ownValuesOf(holder: object, names: readonly string[]): unknown[] {
  const parent = Object.getPrototypeOf(holder);
  return names.flatMap((name) => {
    const { value, enumerable } = Object.getOwnPropertyDescriptor(holder, name)!;
    if (typeof value !== "function") return enumerable ? [name, value] : [];
    const method = beneathWrappers(value);
    return method === beneathWrappers(findMember(parent, name)?.[1].value) ? [] : [name, method];
  });
}

/** The size of a collection, and its first items. */
function partsOf(value: object): unknown[] {
  if (value instanceof Map || value instanceof Set) {
    return [value.size, ...firstOf(value.keys()), ...firstOf(value.values())];
  }
  if (Array.isArray(value)) return [value.length, ...firstOf(value)];
  if (!isPlainObject(value)) return [];
  const names = Object.keys(value);
  return [names.length, ...ownValuesOf(value, firstOf(names))];
}

function firstOf<Item>(items: Iterable<Item>): Item[] {
  const first: Item[] = [];
  for (const item of items) {
    if (first.push(item) === MAX_ITEMS_OF_COLLECTION) break;
  }
  return first;
}

export function areSame(before: readonly unknown[], after: readonly unknown[]): boolean {
  return before.length === after.length && before.every((value, at) => Object.is(value, after[at]));
}
