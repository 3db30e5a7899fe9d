// What a record remembers besides its values.

import type { Bag } from "../support/dynamic.ts";
import { createLastSave, type LastSave } from "./last_save.ts";
import type { RefusalLog } from "./refusal_log.ts";

/** It is replaced, never changed, so copies of a record can share it. Empty originals are left out. */
export interface History {
  /** What changes are measured from, unless that is the attribute's constant default. */
  readonly originals?: Readonly<Record<string, unknown>>;
  readonly lastSave: LastSave;
  /** The last value that was assigned to each attribute, if it was refused. */
  readonly refused?: RefusalLog;
}

export const HISTORY: unique symbol = /* @__PURE__ */ Symbol("history");
export const NO_HISTORY: History = /* @__PURE__ */ Object.freeze({
  lastSave: /* @__PURE__ */ createLastSave(),
});

/** For frozen records, which an owner still commits. */
let keptAside: WeakMap<object, History> | undefined;

export function asideHistoryOf(self: object): History | undefined {
  return keptAside?.get(self);
}

export function historyOf(self: object): History {
  return asideHistoryOf(self) ?? (self as Bag)[HISTORY] as History | undefined ?? NO_HISTORY;
}

export function updateHistory(self: object, parts: Partial<Omit<History, "refused">>): void {
  const { originals = {}, ...others } = { ...historyOf(self), ...parts };
  const history = Object.keys(originals).length > 0 ? { ...others, originals } : others;
  if (Object.isFrozen(self)) {
    keptAside ??= new WeakMap();
    keptAside.set(self, history);
  } else {
    (self as Bag)[HISTORY] = history;
  }
}
