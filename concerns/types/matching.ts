// Finds the record that each item of a list is about, by the `key` of `many`.

import type { SlotType } from "../models/attributes/storing/slot_type.ts";
import { tableOf } from "../models/attributes/storing/slots.ts";
import { valueIn } from "../models/attributes/storing/store.ts";
import { Refusal } from "../models/refusals.ts";
import type { Bag } from "../support/dynamic.ts";
import { isBlank, issuesAt, refusal } from "./type.ts";

export type KeyType = Pick<SlotType, "cast"> & Partial<Pick<SlotType, "dump">>;

/** Hands out each of the `held` records once. */
export class Matcher {
  readonly #name: string;
  readonly #type: KeyType | undefined;
  readonly #held = new Map<unknown, Bag>();
  readonly #taken = new Set<unknown>();

  /** `type` casts an item's key, so that the "1" of a form finds the record whose key is 1. */
  constructor(name: string, type: KeyType | undefined, held: readonly Bag[]) {
    this.#name = name;
    this.#type = type;
    for (const record of held) {
      const key = this.#keyOf(record);
      if (key !== null) this.#held.set(this.#idOf(key), record);
    }
  }

  #keyOf(record: Bag): unknown {
    return valueIn(record, tableOf(record).byName.get(this.#name)!);
  }

  /** The record with the key, `"new"` for a blank key, `"unknown"` if none has it, or a refusal. */
  take(given: unknown): Bag | "new" | "unknown" | Refusal {
    if (isBlank(given)) return "new";
    const key = this.#type ? this.#type.cast(given) : given;
    if (key instanceof Refusal) return this.atKey(key);
    const id = this.#idOf(key);
    if (this.#taken.has(id)) return this.atKey(refusal("duplicate_key", "is given twice"));
    this.#taken.add(id);
    return this.#held.get(id) ?? "unknown";
  }

  atKey(refused: Refusal): Refusal {
    return new Refusal("type", issuesAt(this.#name, refused));
  }

  /** A value by which a `Map` can tell equal keys. */
  #idOf(key: unknown): unknown {
    if (!this.#type?.dump || typeof key !== "object") return key;
    return JSON.stringify(this.#type.dump(key));
  }
}
