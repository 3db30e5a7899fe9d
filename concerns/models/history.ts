// What a record remembers besides its values.

import type { Bag } from "../support/dynamic.ts";
import type { RefusalLog } from "./refusal_log.ts";

/** It is replaced, never changed, so copies of a record can share it. An empty part is left out. */
export interface History {
  /** What changes are measured from, unless that is the attribute's constant default. */
  readonly originals?: Readonly<Record<string, unknown>>;
  /** The changes that were last committed. */
  readonly previous?: Pairs;
  /** The last value that was assigned to each attribute, if it was refused. */
  readonly refused?: RefusalLog;
}

export type Pairs = Readonly<Record<string, readonly [from: unknown, to: unknown]>>;

export const HISTORY: unique symbol = /* @__PURE__ */ Symbol("history");
export const NO_HISTORY: History = /* @__PURE__ */ Object.freeze({});

/** For frozen records, which an owner still commits. */
let keptAside: WeakMap<object, History> | undefined;

export function asideHistoryOf(self: object): History | undefined {
  return keptAside?.get(self);
}

export function historyOf(self: object): History {
  return asideHistoryOf(self) ?? (self as Bag)[HISTORY] as History | undefined ?? NO_HISTORY;
}

export function updateHistory(self: object, parts: Omit<History, "refused">): void {
  const entries = Object.entries({ ...historyOf(self), ...parts });
  const filled = entries.filter(([, part]) => Object.keys(part).length > 0);
  const history = filled.length > 0 ? Object.fromEntries(filled) : NO_HISTORY;
  if (Object.isFrozen(self)) {
    keptAside ??= new WeakMap();
    keptAside.set(self, history);
  } else {
    (self as Bag)[HISTORY] = history;
  }
}
