// `toJSON` makes a new object each time, so `JSON.stringify` can't see that records in untyped attributes
// hold each other, and would overflow the stack. Each such record is replaced by a step that knows the
// way to it.

import { isObject } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { isAsDeclared } from "../../../support/find_member.ts";
import { MAX_DEPTH, refuseDepth } from "../../depth.ts";
import { SLOTS } from "../../marks.ts";
import { copyOf } from "../../values/copy.ts";
import { kindOf } from "../../values/kinds.ts";

type Serializing = Bag & { toJSON(key?: string): unknown };

function isSerializing(value: unknown): value is Serializing {
  return isObject(value) && SLOTS in value && typeof (value as Bag).toJSON === "function";
}

function holdsRecord(json: unknown): boolean {
  const parts = new Set([json]);
  for (const part of parts) {
    const kind = kindOf(part);
    if (!kind && isSerializing(part)) return true;
    if (kind !== "array" && kind !== "object") continue;
    for (const each of Object.values(part as Bag)) {
      if (isObject(each)) parts.add(each);
    }
  }
  return false;
}

/** `json`, for `JSON.stringify` to go on with. `path` has the records that lead to it. */
export function watchedForCycles(json: unknown, path: readonly object[]): unknown {
  if (!holdsRecord(json)) return json;
  return copyOf(json, (part) => isSerializing(part) ? stepTo(part, path) : part);
}

function stepTo(record: Serializing, path: readonly object[]): object {
  return {
    toJSON(key: string): unknown {
      // Not at once, since a replacer may cut the cycle further in.
      if (path.length >= MAX_DEPTH && path.includes(record)) refuseDepth();
      const json = isAsDeclared(record.toJSON) ? record.toJSON() : record.toJSON(key);
      return watchedForCycles(json, [...path, record]);
    },
  };
}
