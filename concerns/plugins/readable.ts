// What a plugin's `setup` could read of its host. Core knows of its own definitions, but a plain
// assignment, or an edit in place, shows only by comparing.

import { isClass } from "@hookmix/core/authoring";
import { isObject, isPlainObject } from "../support/checks.ts";
import { beneathWrappers, findMember } from "../support/find_member.ts";

/** A host may hold a whole site, so only so many of its values are looked at, the nearest first. */
const MAX_VALUES = 10_000;

function holdersOf(host: object): object[] {
  return isClass(host) ? [host, host.prototype] : [host];
}

/** The host's values and the parts of its plain data, in an order that is the same for the same host. */
export function readableValuesOf(host: object): unknown[] {
  const values = holdersOf(host).flatMap(ownValuesOf);
  const seen = new Set<unknown>();
  for (let at = 0; at < values.length && values.length < MAX_VALUES; at++) {
    const value = values[at];
    if (!isObject(value) || seen.has(value)) continue;
    seen.add(value);
    for (const part of partsOf(value)) values.push(part);
  }
  return values;
}

/** Hooks are no change: a wrapper counts as the method beneath it, and an inherited one as none. */
function ownValuesOf(holder: object): unknown[] {
  const parent = Object.getPrototypeOf(holder);
  return Object.getOwnPropertyNames(holder).flatMap((name) => {
    const { value, enumerable } = Object.getOwnPropertyDescriptor(holder, name)!;
    if (typeof value !== "function") return enumerable ? [name, value] : [];
    const method = beneathWrappers(value);
    return method === beneathWrappers(findMember(parent, name)?.[1].value) ? [] : [name, method];
  });
}

function partsOf(value: object): unknown[] {
  if (value instanceof Map || value instanceof Set) {
    return [value.size, ...value.keys(), ...value.values()];
  }
  if (!Array.isArray(value) && !isPlainObject(value)) return [];
  return ownValuesOf(value);
}

export function areSame(before: readonly unknown[], after: readonly unknown[]): boolean {
  return before.length === after.length && before.every((value, at) => Object.is(value, after[at]));
}
