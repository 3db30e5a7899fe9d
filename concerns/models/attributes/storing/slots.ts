// A slot is one attribute, status or set of flags of a class, and a table lists a class's slots.

import type { AnyClass } from "@hookmix/core";
import { accessTo, perClass } from "@hookmix/core/authoring";
import { refuse, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import { internals } from "../../../support/internals.ts";
import { isOfClass } from "../../../support/lineage.ts";
import type { Origin } from "../../../support/origin.ts";
import { HISTORY, type History } from "../../history.ts";
import { SLOTS } from "../../marks.ts";
import { isTypeMaker, type SlotType, slotTypeOf } from "./slot_type.ts";

/** Each use of a mixin has slots of its own, which a class shares only with its subclasses. */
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
  /** Set once a mixin has it. */
  readonly origin?: Origin;
  /** Whether a subclass has declared the name again with a type, which its setter must look up. */
  isRedeclared: boolean;
  /** Set once the class or a subclass normalizes it. It gives the value to store, or a `Refusal`. */
  normalize: ((self: object, name: string, value: unknown) => unknown) | undefined;
  /** Whether a write may take more than storing: for a normalizer, a refusal or a subclass's type. */
  isWatched: boolean;
}

type Access = ReturnType<typeof accessTo>;

/** The attributes of one class, in the order of their declaration. */
export interface Table {
  readonly slots: readonly Slot[];
  readonly names: readonly string[];
  readonly byName: ReadonlyMap<string, Slot>;
  /** The first slot of each name. A subclass that declares it again keeps that one's accessor. */
  readonly withSetter: ReadonlyMap<string, Slot>;
  readonly typed: readonly Slot[];
  /** Those of the types `one` and `many`. */
  readonly nested: readonly Slot[];
  /** Reads and writes the attributes through their accessors, in the order of `slots`. */
  readonly accessors: Access;
  /** The same for the properties that store them, and last of all for the history. */
  readonly storage: Access;
  /** The place of each name in that order. */
  readonly places: ReadonlyMap<string, number>;
  /** The history of a new record, if all can share it. */
  blank: History | undefined;
  /** The classes of which an instance has been searched for fields that hide an attribute. */
  readonly searched: WeakSet<object>;
}

/**
 * Attributes of one name and type have one key in all classes, so that records compare by their values. When
 * a plugin's attribute comes back with another type, it does not find the old values.
 */
const keys = /* @__PURE__ */ new Map<string, symbol>();

function keyFor(name: string, kind: string): symbol {
  const id = `${kind} ${name}`;
  if (!keys.has(id)) keys.set(id, Symbol(name));
  return keys.get(id)!;
}

/** The name of a type, and for a list, that of its items too. */
function kindOf([name, items]: readonly unknown[]): string {
  return name === "list" ? `list(${kindOf(items as unknown[])})` : String(name);
}

/** `declared` is a default, a factory or a type. */
export function createSlot(name: string, declared: unknown, accept?: Slot["accept"]): Slot {
  if (isTypeMaker(declared)) {
    const maker = show(declared);
    refuse(`declare ${show(name)}`, `the type ${maker} is not called; write ${name}: ${maker}(…)`);
  }
  const type = slotTypeOf(declared);
  const initial = type ? type.initial : declared;
  const factory = typeof initial === "function" ? initial as () => unknown : undefined;
  const constant = factory ? undefined : initial;
  return {
    name,
    key: keyFor(name, type ? kindOf(type.declaration) : accept ? "choices" : "any"),
    constant,
    factory,
    accept,
    type,
    isRedeclared: false,
    normalize: undefined,
    isWatched: false,
  };
}

/** Has the setter of an attribute look for more to do, and gives the slot that the setter has. */
export function watch(self: object, name: string): Slot | undefined {
  const slot = tableOf(self).withSetter.get(name);
  if (slot) slot.isWatched = true;
  return slot;
}

/** The table of an instance or a prototype, made afresh. */
export function createTable(self: object, options: { readonly compile: boolean }): Table {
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
    withSetter: new Map([...declared].reverse().map((slot) => [slot.name, slot])),
    accessors: accessTo(names, options),
    storage: accessTo([...slots.map(({ key }) => key), HISTORY], options),
    places: new Map(names.map((name, at) => [name, at])),
    blank: undefined,
    searched: new WeakSet(),
  };
}

/** Each layer of slots has its own, and the nearest one's stands for all the slots beneath. */
export const LAYER: unique symbol = /* @__PURE__ */ Symbol("layer");

const tables = /* @__PURE__ */ perClass((self) => createTable(self, { compile: isOfClass(self) }));

export function tableOf(self: object): Table {
  return tables.of(self, (self as Bag)[LAYER] as object);
}

/** It sees the class first, since a mixin's `included` may add attributes. */
export function namesOfClass(cls: AnyClass): readonly string[] {
  internals().declarersOf(cls);
  return tableOf(cls.prototype).names;
}
