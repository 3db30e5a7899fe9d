// What a slot asks of its type. The types themselves are in an entry of their own, so that a program
// without them bundles none.

import type { Bag } from "../../../support/dynamic.ts";

export interface SlotType {
  /** Its name and arguments, by which two calls that made the same type are known. */
  readonly declaration: readonly unknown[];
  /** How a form sends it. An `"object"` may have parts, and `"data"` may also be a list. */
  readonly shape: "value" | "boolean" | "object" | "data" | "list" | "one" | "many";
  /** Whether a form sends it, or its items, from a file input. */
  readonly isFile?: boolean | undefined;
  /** Gives what was typed in a form, or a `Refusal` if a person may have meant two things by it. */
  readonly checkTyped?: ((typed: unknown) => unknown) | undefined;
  /** The default, or a function that makes it. */
  readonly initial: unknown;
  /** The value to store for an assignment, or a `Refusal`. It may update the records that are `held`. */
  cast(given: unknown, held?: unknown): unknown;
  /** The same for a value from storage. */
  load(stored: unknown): unknown;
  /** The value as plain data. */
  dump(value: unknown): unknown;
  /** What to measure changes from: no later edit reaches it, and `isEqual` can compare it. */
  keep(value: unknown): unknown;
  /** A new value, made from one that was kept. */
  revive(kept: unknown): unknown;
  readonly nested?: Nested | undefined;
}

/** What `one` and `many` have besides. */
export interface Nested {
  recordClass(): new () => Bag;
  /** The attribute by which an item of `many` names its record. */
  readonly key: string | undefined;
  /** Whether `accept` passes over a new item in which nothing was typed or ticked. */
  readonly skipsBlank: boolean;
  /** The records in a value. Keeping a value keeps only which these are. */
  recordsIn(value: unknown): readonly Bag[];
  /** The value that holds these records. */
  valueWith(records: readonly Bag[]): unknown;
  /** For each item, the one of the `held` records that it is about, by its key or its position. */
  match(items: readonly unknown[], held: readonly Bag[]): (Bag | undefined)[];
  /** Like `dump`, but without what their classes hide. */
  toJSON(value: unknown): unknown;
}

export function slotTypeOf(declared: unknown): SlotType | undefined {
  return (declared as { "~type"?: SlotType } | null | undefined)?.["~type"];
}

const makers = /* @__PURE__ */ new WeakSet<object>();

/** Notes the functions that make types, so that one which was not called can't pass for a factory. */
export function noteTypeMakers(...all: object[]): void {
  for (const each of all) makers.add(each);
}

export function isTypeMaker(declared: unknown): boolean {
  return makers.has(declared as object);
}
