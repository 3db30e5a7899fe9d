// The values that a record has refused. Attributes note them, and validation reports them.

import type { Bag } from "../support/dynamic.ts";
import type { Issue } from "../support/schema.ts";
import { HISTORY, historyOf } from "./history.ts";
import { SLOTS } from "./marks.ts";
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
  const refused = historyOf(self).refused?.get(name);
  return refused && isCurrent(refused, keysOf(self)) ? refused : undefined;
}

/** The refusals that still count, in the order in which they came. */
export function refusalsOf(self: object): ReadonlyMap<string, Refused> | undefined {
  const entries = historyOf(self).refused?.entries();
  if (!entries) return undefined;
  const keys = keysOf(self);
  return new Map([...entries].filter(([, refused]) => isCurrent(refused, keys)));
}

/** Its attribute may have gone since, with a plugin or a mixin. */
function isCurrent({ key }: Refused, keys: ReadonlySet<symbol>): boolean {
  return key === undefined || keys.has(key);
}

function keysOf(self: object): Set<symbol> {
  const slots = (self as Bag)[SLOTS] as { key: symbol }[] | undefined ?? [];
  return new Set(slots.map(({ key }) => key));
}

export function forgetRefusal(self: object, name: string): void {
  if (!historyOf(self).refused?.get(name)) return;
  const { refused, ...others } = historyOf(self);
  if (refused!.size > 1) {
    (self as Bag)[HISTORY] = { ...others, refused: refused!.with(name, undefined) };
  } else (self as Bag)[HISTORY] = others;
}
