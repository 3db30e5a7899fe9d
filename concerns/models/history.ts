// What a record remembers besides its values. Attributes write it, and validation reads the refusals.

import type { Bag } from "../support/generate.ts";
import type { Issue } from "../support/schema.ts";
import { RefusalLog, type Refused } from "./refusal_log.ts";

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

/** What a type or a schema gives in place of a value that it does not take. */
export class Refusal {
  readonly code: "type" | "schema";
  readonly issues: readonly Issue[];

  constructor(code: "type" | "schema", issues: readonly Issue[]) {
    this.code = code;
    this.issues = issues;
  }
}

/** Stands for an attribute's name when the input as a whole was refused. */
export const WHOLE = "";

export const HISTORY: unique symbol = /* @__PURE__ */ Symbol("history");
export const NO_HISTORY: History = /* @__PURE__ */ Object.freeze({});

/** A getter that lists a record's attributes. */
export const SLOTS: unique symbol = /* @__PURE__ */ Symbol("attributes");
/** Members that tell one concern of another, so that neither imports the other. */
export const ASSIGNS: unique symbol = /* @__PURE__ */ Symbol("assigns");
export const VALIDATES: unique symbol = /* @__PURE__ */ Symbol("validates");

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

export function noteRefusal(self: object, name: string, refusal: Refused): void {
  const history = historyOf(self);
  const refused = (history.refused ?? new RefusalLog()).with(name, refusal);
  (self as Bag)[HISTORY] = { ...history, refused };
}

export function refusalOf(self: object, name: string): Refused | undefined {
  return historyOf(self).refused?.get(name);
}

export function forgetRefusal(self: object, name: string): void {
  if (!refusalOf(self, name)) return;
  const { refused, ...others } = historyOf(self);
  if (refused!.size > 1) {
    (self as Bag)[HISTORY] = { ...others, refused: refused!.with(name, undefined) };
  } else (self as Bag)[HISTORY] = Object.keys(others).length > 0 ? others : NO_HISTORY;
}
