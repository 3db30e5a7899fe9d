// Nested records as plain data.

import { tableOf } from "../models/attributes/storing/slots.ts";
import { jsonOf } from "../models/attributes/storing/store.ts";
import { descend } from "../models/depth.ts";
import { ASSIGNS } from "../models/marks.ts";
import { expect, isRecord } from "../support/checks.ts";
import type { Bag } from "../support/dynamic.ts";

type Attributed = Bag & { toObject(): Bag; toJSON?(): unknown };

function isAttributed(item: unknown): item is Attributed {
  return isRecord(item) && ASSIGNS in item;
}

/** No setter sees what is pushed into a list. */
export function checkRecord(item: unknown): Attributed {
  const wanted = "a record, so build one before you push it";
  expect("use an item of a list", isAttributed(item), wanted, item);
  return item;
}

/** Within one outermost call, each record is converted once, however many hold it. */
function converter(convert: (record: Attributed) => unknown): (list: unknown[]) => unknown[] {
  let done: Map<unknown, unknown> | undefined;

  function convertOnce(item: unknown): unknown {
    if (!done!.has(item)) done!.set(item, convert(checkRecord(item)));
    return done!.get(item);
  }

  return (list) => {
    if (list.length === 0) return [];
    const outer = done;
    done ??= new Map();
    try {
      return descend(() => list.map(convertOnce));
    } finally {
      done = outer;
    }
  };
}

export const dumpRecords: (records: unknown[]) => unknown[] = /* @__PURE__ */ converter(
  (record) => record.toObject(),
);

/** A record without `toJSON` shows all its attributes, but one that it holds may still hide some. */
export const recordsAsJson: (records: unknown[]) => unknown[] = /* @__PURE__ */ converter(
  (record) => {
    if (typeof record.toJSON === "function") return record.toJSON();
    const { slots } = tableOf(record);
    return Object.fromEntries(slots.map((slot) => [slot.name, jsonOf(slot, record[slot.name])]));
  },
);
