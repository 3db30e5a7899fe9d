import { isObject } from "../../support/checks.ts";
import type { Bag } from "../../support/dynamic.ts";
import { builtInNameOf, type Bytes, bytesIn, type Kind, kindOf } from "./kinds.ts";
import { isMostlyHoles } from "./sparse.ts";

/** Whether a copy of `value` shares no object with it, as it would an instance of a class. */
export function isPlainData(value: unknown): boolean {
  // A subclass of a built-in may have private state, which no copy gets.
  let isPlain = !isObject(value) || (value.constructor?.name ?? "Object") === builtInNameOf(value);
  copyOf(value, (part) => {
    if (isObject(part)) isPlain = false;
    return part;
  });
  return isPlain;
}

/**
 * A copy that no later change to `value` reaches. Shared parts and cycles stay so, at any depth. A part
 * that is not copied, such as a number or an instance, is replaced by what `standIn` gives.
 */
export function copyOf(value: unknown, standIn?: (part: unknown) => unknown): unknown {
  if (!kindOf(value)) return standIn ? standIn(value) : value;
  const copies = new Map<unknown, object>();
  const unfilled: [Kind, original: object, copy: object][] = [];

  function copyPart(part: unknown): unknown {
    const kind = kindOf(part);
    if (!kind) return standIn ? standIn(part) : part;
    if (!copies.has(part)) {
      const copy = startCopy(kind, part as object);
      copies.set(part, copy);
      unfilled.push([kind, part as object, copy]);
    }
    return copies.get(part);
  }

  const whole = copyPart(value);
  while (unfilled.length > 0) fill(...unfilled.pop()!, copyPart);
  return whole;
}

/** A copy whose parts are still to be copied. It keeps the original's realm and subclass. */
function startCopy(kind: Kind, original: object): object {
  const prototype = Object.getPrototypeOf(original);
  if (kind === "bytes") return copyBytes(original as Bytes);
  if (kind === "array") return Object.setPrototypeOf(copyArray(original as unknown[]), prototype);
  if (kind === "object") return Object.setPrototypeOf({ ...original }, prototype);
  const copy = kind === "Date" ? new Date(Number(original)) : emptyCollection(kind);
  // A subclass with state of its own, such as a draft of Immer's, would not work without it.
  const hasState = Reflect.ownKeys(original).length > 0;
  return hasState ? copy : Object.setPrototypeOf(copy, prototype);
}

function copyArray(array: readonly unknown[]): unknown[] {
  return isMostlyHoles(array) ? Object.assign([], array, { length: array.length }) : [...array];
}

function emptyCollection(kind: "Map" | "Set"): object {
  return kind === "Map" ? new Map() : new Set();
}

function copyBytes(original: Bytes): object {
  if (builtInNameOf(original) === "ArrayBuffer") return bytesIn(original).slice().buffer;
  if (builtInNameOf(original) === "DataView") return new DataView(bytesIn(original).slice().buffer);
  // The `slice` of a `Buffer` would share its memory.
  return Uint8Array.prototype.slice.call(original);
}

function fill(
  kind: Kind,
  original: object,
  copy: object,
  copyPart: (part: unknown) => unknown,
): void {
  if (kind === "Set") {
    for (const item of original as Set<unknown>) Set.prototype.add.call(copy, copyPart(item));
  } else if (kind === "Map") {
    for (const [key, item] of original as Map<unknown, unknown>) {
      Map.prototype.set.call(copy, key, copyPart(item));
    }
  } else if (kind === "array" || kind === "object") {
    const parts = copy as Bag;
    const keys = Array.isArray(copy) && !isMostlyHoles(copy)
      ? Array.prototype.keys.call(copy)
      : Object.keys(copy);
    for (const key of keys) parts[key] = copyPart(parts[key]);
    if (Object.isFrozen(original)) Object.freeze(copy);
  }
}
