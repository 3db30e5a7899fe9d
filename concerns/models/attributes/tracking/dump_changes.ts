import { expect, isRecord } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { ASSIGNS } from "../../marks.ts";
import type { PlainOf } from "../storing/plain.ts";
import { type Slot, tableOf } from "../storing/slots.ts";
import { changesOf } from "./changes.ts";
import { type Making, sources } from "./copies.ts";
import { handOut } from "./given_pairs.ts";

/**
 * Gives `[from, to]` for each attribute that has changed, with both values as `toObject()` has them. So
 * nested records are plain objects, and a `custom` value is what its `dump` gives. `commitChanges`
 * takes the result, as it takes that of `changes()`.
 *
 * @throws {TypeError} If a nested record that has changed holds itself, as `toObject()` does.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes, dumpChanges } from "@hookmix/concerns";
 * import { one, text } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Address extends mix(attributes({ city: text() })) {}
 * class User extends mix(attributes({ address: one(Address) })) {}
 *
 * const user = User.build({ address: { city: "Oslo" } });
 * assertEquals(JSON.stringify(dumpChanges(user)), '{"address":[null,{"city":"Oslo"}]}');
 * ```
 */
export function dumpChanges<Self extends { readonly "~attributes"?: unknown }>(
  record: Self,
): { [Name in keyof PlainOf<Self>]?: [from: PlainOf<Self>[Name], to: PlainOf<Self>[Name]] };
export function dumpChanges(record: Bag): Bag {
  expect("dump changes", isRecord(record) && ASSIGNS in record, "a record with attributes", record);
  try {
    return dumpWith(record, "blank");
  } catch {
    // A getter or a `toObject` may read private state, which only the constructor gives.
    return dumpWith(record, "construct");
  }
}

function dumpWith(record: Bag, making: Making): Bag {
  const { byName } = tableOf(record);
  const dumped: Bag = {};
  for (const [name, [from, to]] of Object.entries(changesOf(record, making))) {
    const slot = byName.get(name)!;
    const { type } = slot;
    const pair = type
      ? handOut("dumped", type.dump(from), type.dump(to))
      : handOut("held", from, to);
    if (type?.nested) linkRows(slot, to, pair[1]);
    dumped[name] = pair;
  }
  return dumped;
}

/** Lets a commit find the record of each row, also of one that has no key yet, and what it changed. */
function linkRows({ type }: Slot, value: unknown, dumped: unknown): void {
  const rows = [dumped].flat();
  for (const [at, copy] of type!.nested!.recordsIn(value).entries()) {
    const row = rows[at];
    if (!isRecord(row) || sources.has(row)) continue;
    sources.set(row, sources.get(copy)!);
    for (const slot of tableOf(copy).nested) linkRows(slot, copy[slot.key], row[slot.name]);
  }
}
