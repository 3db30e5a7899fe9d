// Makes a record of stored values.

import type { Bag } from "../../../support/dynamic.ts";
import { checkUnhidden } from "../storing/assignment.ts";
import { keysFor } from "../storing/given.ts";
import { tableOf } from "../storing/slots.ts";
import { loaded } from "../storing/writing.ts";
import { clear } from "./commit.ts";

export function hydrate(self: Bag, stored: Bag): void {
  const table = tableOf(self);
  const keys = keysFor("hydrate", self, table, stored);
  checkUnhidden(self, table.names);
  for (const name of keys) {
    const slot = table.byName.get(name)!;
    self[slot.key] = loaded("hydrate", self, slot, stored[name]);
  }
  clear(self);
}
