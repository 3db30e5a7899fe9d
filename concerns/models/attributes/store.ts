// Where attributes, statuses and flags keep their values: each in an enumerable own property whose key
// is a symbol. Proxies, copies, comparisons and consoles find it there; `Object.keys` and JSON don't.

import { type AnyClass, type Mixin, mixin } from "@hookmix/core";
import { perClass } from "@hookmix/core/authoring";
import { refuse, show } from "../../support/checks.ts";
import {
  type Bag,
  findMember,
  generate,
  type Generated,
  type Member,
  type OpenClass,
} from "../../support/generate.ts";
import { lineageOf } from "../../support/lineage.ts";
import { HISTORY, type History, historyOf, NO_HISTORY, SLOTS } from "../history.ts";
import { copyOf } from "./values.ts";

/** @internal Carries the types of attributes from mixin to mixin. It does not exist at run time. */
export interface Declares<Values> {
  /** The types of the attributes. */
  readonly "~attributes"?: Values;
}

/** What all attributes of one name share, in any class. */
export interface Cell {
  readonly key: symbol;
  /** Set once some class normalizes the name. It gives the value to store, or `REFUSED`. */
  normalize?: (self: object, value: unknown) => unknown;
}

export interface Slot {
  readonly name: string;
  readonly key: symbol;
  /** The default, unless there is a factory. */
  readonly constant: unknown;
  readonly factory: (() => unknown) | undefined;
  /** Gives the value to keep, or throws. */
  readonly accept: ((value: unknown) => unknown) | undefined;
}

/** The attributes of one class, in the order of their declaration. */
export interface Table {
  readonly slots: readonly Slot[];
  readonly names: readonly string[];
  /** How many of the slots have a factory. */
  readonly factories: number;
  /** The history of a new record, if all can share it. */
  blank?: History;
  /** The classes of which an instance has been searched for fields that hide an attribute. */
  readonly searched: WeakSet<object>;
  /** An object with the names as keys. Filling a copy is faster than adding them one by one. */
  readonly template: Bag;
}

export const REFUSED: unique symbol = /* @__PURE__ */ Symbol("refused");
/** Counts the runs of all setters, which tells an assignment that reached none. */
export const setters = { runs: 0 };
const cells = /* @__PURE__ */ new Map<string, Cell>();

export function cellOf(name: string): Cell {
  return cells.get(name) ?? cells.set(name, { key: Symbol(name), normalize: undefined }).get(name)!;
}

export function createSlot(name: string, initial: unknown, accept?: Slot["accept"]): Slot {
  const factory = typeof initial === "function" ? initial as () => unknown : undefined;
  return { name, key: cellOf(name).key, constant: factory ? undefined : initial, factory, accept };
}

/** The table of an instance or a prototype, made afresh. */
function createTable(self: object): Table {
  const declared = (self as Bag)[SLOTS] as Slot[] | undefined ?? [];
  const byName = new Map(declared.map((slot) => [slot.name, slot]));
  const slots = [...byName.values()];
  const factories = slots.filter((slot) => slot.factory).length;
  const names = [...byName.keys()];
  const template = Object.fromEntries(names.map((name) => [name, undefined]));
  return { slots, names, factories, blank: undefined, searched: new WeakSet(), template };
}

/** Each layer of slots has its own, and the nearest one's stands for all the slots beneath. */
const LAYER = /* @__PURE__ */ Symbol("layer");
const tables = /* @__PURE__ */ perClass(createTable);

export function tableOf(self: object): Table {
  return tables.of(self, (self as Bag)[LAYER] as object);
}

/** Gives a record the defaults that it lacks. It may be older than a mixin, or made without `new`. */
export function fill(self: Bag, table: Table = tableOf(self), written = true): void {
  let made: Slot[] | undefined;
  for (const slot of table.slots) {
    if (self[slot.key] !== undefined || (written && slot.key in self)) continue;
    const { factory } = slot;
    self[slot.key] = factory ? factory() : slot.constant;
    if (factory) made ? made.push(slot) : made = [slot];
  }
  const history = self[HISTORY] as History | undefined;
  self[HISTORY] = made ? withOriginals(self, table, made, history) : history ?? NO_HISTORY;
}

// Most factories give an empty list, and records whose originals are all such can share them.
function withOriginals(self: Bag, table: Table, made: Slot[], history?: History): History {
  let shareable = !history && made.length === table.factories;
  for (const { key } of made) shareable &&= Array.isArray(self[key]) && !self[key].length;
  if (shareable && table.blank) return table.blank;
  const originals = { ...history?.originals };
  for (const { name, key } of made) originals[name] = copyOf(self[key]);
  if (shareable) return table.blank = { originals };
  return { ...history, originals };
}

/** The stored value, beneath any hook or override of the getter. */
export function valueIn(self: Bag, { key, name }: Slot): unknown {
  if (key in self) return self[key];
  const slot = tableOf(self).slots.find((each) => each.name === name);
  if (!slot?.factory) return slot?.constant;
  // A framework may read a prototype, where a default would be shared.
  if (Object.hasOwn(self, "constructor") || !Object.isExtensible(self)) return slot.factory();
  fill(self);
  return self[key];
}

export function originalIn(self: Bag, slot: Slot): unknown {
  const { originals = {} } = historyOf(self);
  if (Object.hasOwn(originals, slot.name)) return originals[slot.name];
  return slot.factory ? valueIn(self, slot) : slot.constant;
}

export function checkWritable(action: string, self: object): void {
  if (Object.isFrozen(self)) refuse(action, "it is frozen; change a copy");
}

function accessorOf(slot: Slot): Member {
  const { name, key, factory, accept } = slot;
  const cell = cellOf(name);
  return [name, {
    get(this: Bag) {
      const value = this[key];
      return value !== undefined ? value : valueIn(this, slot);
    },
    set(this: Bag, value: unknown) {
      setters.runs++;
      try {
        if (cell.normalize && (value = cell.normalize(this, value)) === REFUSED) return;
        if (factory && !(key in this)) fill(this);
        this[key] = accept ? accept(value) : value;
      } catch (error) {
        checkWritable(`set ${show(name)} of ${show(this.constructor)}`, this);
        throw error;
      }
    },
  }];
}

/** The attribute of a superclass that `slot` gives another default, if there is one. */
function inheritedSlot(Base: AnyClass, beneath: Table, slot: Slot): Slot | undefined {
  const old = beneath.slots.find((each) => each.name === slot.name);
  if (!old || old.accept || slot.accept) return undefined;
  const holder = findMember(Base.prototype, slot.name)?.[0];
  for (let cls = Base; cls !== Function.prototype; cls = Object.getPrototypeOf(cls)) {
    if (isUsersClass(cls)) return old;
    if (cls.prototype === holder) break;
  }
}

function isUsersClass(cls: AnyClass): boolean {
  try {
    return lineageOf(cls).includes(cls);
  } catch {
    // Core refuses to list the ancestors of a mixin's own class.
    return false;
  }
}

/** What a mixin of slots has besides them. */
export interface Extra extends Generated {
  readonly includes?: readonly Mixin[];
  readonly requires?: readonly string[];
}

/** A mixin with an accessor for each slot. */
export function slotMixin(name: string, slots: readonly Slot[], extra: Extra): Mixin {
  const { includes = [], requires = [], members = [], statics = [] } = extra;
  const last = slots.at(-1)!.key;
  return mixin(name, (Base: OpenClass) => {
    const layer = Object.freeze({});
    // An inherited attribute keeps its accessor, and so its hooks. One that changes nothing is a slip.
    const beneath = createTable(Base.prototype);
    const old = slots.map((slot) => inheritedSlot(Base, beneath, slot));
    const changes = slots.some((slot, at) =>
      old[at] && (slot.factory || old[at].factory || old[at].constant !== slot.constant)
    );
    const accessors = slots.filter((_slot, at) => !(changes && old[at])).map(accessorOf);
    return generate(
      `declare ${name}`,
      { members: [...accessors, ...members], statics },
      class extends Base {
        constructor(...args: unknown[]) {
          const { runs } = setters;
          super(...args);
          // The first layer to run fills in the attributes of all.
          if (this[last] === undefined || !this[HISTORY]) {
            fill(this, tableOf(this), runs !== setters.runs || !!this[HISTORY]);
          }
        }
        get [LAYER](): object {
          return layer;
        }
        get [SLOTS](): Slot[] {
          return [...super[SLOTS] ?? [], ...slots];
        }
      },
    );
  }, { includes, requires, overrides: [LAYER, SLOTS] });
}
