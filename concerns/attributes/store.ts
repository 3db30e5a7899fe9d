// Where attributes, statuses and flags keep their values. They share it, so that a class which has
// `attributes` also assigns, converts and tracks its statuses and flags.

import { type Mixin, mixin } from "@hookmix/core";
import { same } from "../support/defaults.ts";
import { type Dynamic, generate, type Generated, type Member } from "../support/generate.ts";

/** @internal Carries the types of attributes from mixin to mixin. It does not exist at run time. */
export interface Declares<Values> {
  /** The types of the attributes. */
  readonly "~attributes"?: Values;
}

export interface Slot {
  readonly name: string;
  readonly initial: () => unknown;
  /** Gives the value to keep, or throws. */
  readonly accept?: (value: unknown) => unknown;
}

export interface Store {
  values: Map<string, unknown>;
  /** The earlier value of each attribute that has changed. */
  originals: Map<string, unknown>;
}

const NAMES = /* @__PURE__ */ Symbol("attributes");
const stores = /* @__PURE__ */ new WeakMap<object, Store>();

export function storeOf(self: object): Store {
  let store = stores.get(self);
  if (!store) stores.set(self, store = { values: new Map(), originals: new Map() });
  return store;
}

/** The attributes of an instance or a prototype, in the order of their declaration. */
export function namesOf(self: Dynamic): string[] {
  return self[NAMES] ?? [];
}

function read(self: object, { name, initial }: Slot): unknown {
  const { values } = storeOf(self);
  // An object that is older than the mixin gets its default now.
  if (!values.has(name)) values.set(name, initial());
  return values.get(name);
}

function write(self: object, slot: Slot, given: unknown): void {
  const value = slot.accept ? slot.accept(given) : given;
  const { values, originals } = storeOf(self);
  const original = originals.has(slot.name) ? originals.get(slot.name) : read(self, slot);
  if (same(original, value)) originals.delete(slot.name);
  else originals.set(slot.name, original);
  values.set(slot.name, value);
}

/** A mixin with an accessor for each slot, and the `extra` members. */
export function slotMixin(
  name: string,
  slots: readonly Slot[],
  extra: Generated & { readonly includes?: readonly Mixin[] },
): Dynamic {
  const accessors = slots.map((slot): Member => [slot.name, {
    get() {
      return read(this, slot);
    },
    set(value) {
      write(this, slot, value);
    },
  }]);
  const generated = { ...extra, members: [...accessors, ...extra.members ?? []] };
  return mixin(name, (Base: Dynamic) =>
    generate(
      `declare ${name}`,
      generated,
      class extends Base {
        constructor(...args: unknown[]) {
          super(...args);
          for (const slot of slots) read(this, slot);
        }
        get [NAMES](): string[] {
          return [...new Set([...super[NAMES] ?? [], ...slots.map((slot) => slot.name)])];
        }
      },
    ), { includes: extra.includes ?? [], overrides: [NAMES] });
}
