// A slot is one attribute, status or set of flags of a class, and a table lists a class's slots.

import { perClass } from "@hookmix/core/authoring";
import type { Bag } from "../../../support/generate.ts";
import { type History, SLOTS } from "../../history.ts";
import { type SlotType, slotTypeOf } from "./slot_type.ts";

/** What all attributes of one name share, in any class. */
export interface Cell {
  readonly key: symbol;
  /** Set once some class normalizes the name. It gives the value to store, or a `Refusal`. */
  normalize: ((self: object, value: unknown) => unknown) | undefined;
  /** Whether a write may take more than storing: for a normalizer, a refusal or a subclass's type. */
  isWatched: boolean;
}

export interface Slot {
  readonly name: string;
  /** The record's own property that holds the value. */
  readonly key: symbol;
  /** The default, unless there is a factory. */
  readonly constant: unknown;
  readonly factory: (() => unknown) | undefined;
  /** Gives the value to keep, or throws. */
  readonly accept: ((value: unknown) => unknown) | undefined;
  readonly type: SlotType | undefined;
  /** Whether a subclass has declared the name again with a type, which its setter must look up. */
  isRedeclared: boolean;
}

/** The attributes of one class, in the order of their declaration. */
export interface Table {
  readonly slots: readonly Slot[];
  readonly names: readonly string[];
  readonly byName: ReadonlyMap<string, Slot>;
  readonly typed: readonly Slot[];
  /** Those of the types `one` and `many`. */
  readonly nested: readonly Slot[];
  /** An object with the names as keys. Filling a copy is faster than adding them one by one. */
  readonly template: Bag;
  /** The history of a new record, if all can share it. */
  blank: History | undefined;
  /** The classes of which an instance has been searched for fields that hide an attribute. */
  readonly searched: WeakSet<object>;
}

const cells = /* @__PURE__ */ new Map<string, Cell>();

export function cellOf(name: string): Cell {
  if (!cells.has(name)) {
    cells.set(name, { key: Symbol(name), normalize: undefined, isWatched: false });
  }
  return cells.get(name)!;
}

/** `declared` is a default, a factory or a type. */
export function createSlot(name: string, declared: unknown, accept?: Slot["accept"]): Slot {
  const type = slotTypeOf(declared);
  const initial = type ? type.initial : declared;
  const factory = typeof initial === "function" ? initial as () => unknown : undefined;
  const constant = factory ? undefined : initial;
  return { name, key: cellOf(name).key, constant, factory, accept, type, isRedeclared: false };
}

/** The table of an instance or a prototype, made afresh. */
export function createTable(self: object): Table {
  const declared = (self as Bag)[SLOTS] as Slot[] | undefined ?? [];
  // A subclass's slot takes the place of its parent's.
  const byName = new Map(declared.map((slot) => [slot.name, slot]));
  const names = [...byName.keys()];
  const slots = [...byName.values()];
  return {
    slots,
    typed: slots.filter(({ type }) => type),
    nested: slots.filter(({ type }) => type?.nested),
    names,
    byName,
    template: Object.fromEntries(names.map((name) => [name, undefined])),
    blank: undefined,
    searched: new WeakSet(),
  };
}

/** Each layer of slots has its own, and the nearest one's stands for all the slots beneath. */
export const LAYER: unique symbol = /* @__PURE__ */ Symbol("layer");

const tables = /* @__PURE__ */ perClass(createTable);

export function tableOf(self: object): Table {
  return tables.of(self, (self as Bag)[LAYER] as object);
}
