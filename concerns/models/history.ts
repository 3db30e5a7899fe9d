// What a record remembers besides its values. Attributes write it, and validation reads the refusals.

import type { Bag } from "../support/generate.ts";
import type { Issue } from "../support/schema.ts";

/** It is replaced, never changed, so copies of a record can share it. An empty part is left out. */
export interface History {
  /** What changes are measured from, unless that is the attribute's constant default. */
  readonly originals?: Readonly<Record<string, unknown>>;
  readonly previous?: Readonly<Record<string, readonly [unknown, unknown]>>;
  /** What a schema said of the last value that was assigned, if it refused it. */
  readonly refused?: Readonly<Record<string, readonly Issue[]>>;
}

export const HISTORY: unique symbol = /* @__PURE__ */ Symbol("history");
export const NO_HISTORY: History = /* @__PURE__ */ Object.freeze({});

/** A getter that lists a record's attributes. */
export const SLOTS: unique symbol = /* @__PURE__ */ Symbol("attributes");
/** Members that tell one concern of another, so that neither imports the other. */
export const ASSIGNS: unique symbol = /* @__PURE__ */ Symbol("assigns");
export const VALIDATES: unique symbol = /* @__PURE__ */ Symbol("validates");

export function historyOf(self: object): History {
  return (self as Bag)[HISTORY] as History | undefined ?? NO_HISTORY;
}

export function updateHistory(self: object, parts: History): void {
  const entries = Object.entries({ ...historyOf(self), ...parts });
  const filled = entries.filter(([, part]) => Object.keys(part).length);
  (self as Bag)[HISTORY] = filled.length ? Object.fromEntries(filled) : NO_HISTORY;
}

/** Notes that a schema refused a value for `name`, or without `issues`, forgets that. */
export function noteRefusal(self: object, name: string, issues?: readonly Issue[]): void {
  const { refused } = historyOf(self);
  if (!issues && !refused?.[name]) return;
  const { [name]: _old, ...others } = refused ?? {};
  updateHistory(self, { refused: issues ? { ...others, [name]: issues } : others });
}
