// The values that a record has refused. Attributes note them, and validation reports them.

import type { Bag } from "../support/dynamic.ts";
import type { Issue } from "../support/schema.ts";
import { HISTORY, historyOf, NO_HISTORY } from "./history.ts";
import { RefusalLog, type Refused } from "./refusal_log.ts";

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
