// The state of a record and of all that it holds, at one moment. Records are visited from a list and
// not by recursion, and each only once, so neither depth nor a cycle matters.

import type { AnyClass } from "@hookmix/core";
import type { Bag } from "../../../support/dynamic.ts";
import { copyOf, isPlainData } from "../../values/copy.ts";
import { type Slot, tableOf } from "../storing/slots.ts";

export interface Snapshot {
  readonly record: Bag;
  /** The record may be a draft that has been revoked by the time a copy is made. */
  readonly cls: AnyClass;
  /** The kept values by name. For `one` and `many`, that is a list of snapshots. */
  readonly values: Bag;
}

/** Says which state is meant: it gives the kept value of an attribute. */
export type Reader = (record: Bag, slot: Slot) => unknown;

/** The snapshots of one state, which are taken as they are asked for. */
export class Snapshots {
  readonly #read: Reader;
  readonly #taken = new Map<Bag, Snapshot>();
  readonly #unfilled: Snapshot[] = [];

  constructor(read: Reader) {
    this.#read = read;
  }

  /** The snapshots of the records that an attribute of `record` holds. */
  at(record: Bag, slot: Slot): Snapshot[] {
    const snapshots = this.#startAt(record, slot);
    this.#fill();
    return snapshots;
  }

  of(record: Bag): Snapshot {
    const snapshot = this.#start(record);
    this.#fill();
    return snapshot;
  }

  /** For snapshots that outlive the call. What was read through a proxy may be one too. */
  copyValues(): void {
    for (const { record, values } of this.#taken.values()) {
      for (const { name, type } of tableOf(record).slots) {
        if (!type?.nested) values[name] = copyOf(values[name]);
      }
    }
  }

  get holdsInstances(): boolean {
    return [...this.#taken.values()].some(({ record, values }) => holdsInstances(record, values));
  }

  #startAt(record: Bag, slot: Slot): Snapshot[] {
    return slot.type!.nested!.recordsIn(this.#read(record, slot)).map((each) => this.#start(each));
  }

  #start(record: Bag): Snapshot {
    let snapshot = this.#taken.get(record);
    if (!snapshot) {
      snapshot = { record, cls: record.constructor as AnyClass, values: {} };
      this.#taken.set(record, snapshot);
      this.#unfilled.push(snapshot);
    }
    return snapshot;
  }

  #fill(): void {
    while (this.#unfilled.length > 0) {
      const { record, values } = this.#unfilled.pop()!;
      for (const slot of tableOf(record).slots) {
        values[slot.name] = slot.type?.nested
          ? this.#startAt(record, slot)
          : this.#read(record, slot);
      }
    }
  }
}

/** Whether the value of an attribute without a type has an instance of a class in it, which no copy reaches. */
export function holdsInstances(record: Bag, values: Bag): boolean {
  return tableOf(record).slots.some(({ name, type }) =>
    !type && Object.hasOwn(values, name) && !isPlainData(values[name])
  );
}
