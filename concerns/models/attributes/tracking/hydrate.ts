// Makes a record of stored values.

import type { AnyClass } from "@hookmix/core";
import { checkKeys, expect, isPlainObject, isRecord, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { historyOf } from "../../history.ts";
import { changesAt } from "../../last_save.ts";
import { copyOf } from "../../values/copy.ts";
import { checkUnhidden } from "../storing/assignment.ts";
import { keysFor } from "../storing/given.ts";
import { tableOf } from "../storing/slots.ts";
import { constructWith } from "../storing/store.ts";
import { loaded } from "../storing/writing.ts";
import { clear } from "./commit.ts";

/** What the call that is under way does with an unknown column. It holds for nested rows too. */
let unknownKeys: "refuse" | "ignore" = "refuse";

/** `options` may be anything, since `hydrate` may be the callback of a `map`. */
export function hydrate(cls: AnyClass, stored: Bag, options: unknown): Bag {
  const outer = unknownKeys;
  unknownKeys = isPlainObject(options) ? unknownIn(cls, options) : "refuse";
  try {
    return recordOf(cls, stored);
  } finally {
    unknownKeys = outer;
  }
}

function unknownIn(cls: AnyClass, options: Bag): typeof unknownKeys {
  const action = `hydrate ${show(cls)}`;
  checkKeys(action, "option", options, ["unknown"]);
  const { unknown } = options;
  expect(action, unknown === undefined || unknown === "ignore", '"ignore" for "unknown"', unknown);
  return unknown ?? "refuse";
}

export function recordOf(cls: AnyClass, stored: Bag): Bag {
  const self = constructWith(cls, (slot, record) => {
    const value = isRecord(stored) && Object.hasOwn(stored, slot.name)
      ? stored[slot.name]
      : undefined;
    // It is loaded again below, since the constructor may change this one.
    return value === undefined ? undefined : copyOf(loaded("hydrate", record, slot, value));
  });
  const table = tableOf(self);
  const keys = keysFor("hydrate", self, table, stored, unknownKeys);
  checkUnhidden(self, table.names);
  for (const name of keys) {
    const slot = table.byName.get(name)!;
    self[slot.key] = loaded("hydrate", self, slot, stored[name]);
  }
  clear(self, wasSaved);
  return self;
}

/** Such a record knows best what is in its row, and keeps its edits. */
function wasSaved(record: Bag): boolean {
  return changesAt(historyOf(record).lastSave) !== undefined;
}
