// Makes the mixin that gives a class some slots, each with an accessor.

import { type AnyClass, type Mixin, mixin } from "@hookmix/core";
import {
  type Bag,
  findMember,
  generate,
  type Generated,
  type Member,
  noteDeclared,
  type OpenClass,
} from "../../../support/generate.ts";
import { lineageOf } from "../../../support/lineage.ts";
import { HISTORY, SLOTS } from "../../history.ts";
import { checkAccessor } from "./accessors.ts";
import { normalize } from "./normalizers.ts";
import { createTable, LAYER, type Slot } from "./slots.ts";
import { fill, valueIn } from "./store.ts";
import { setterOf } from "./writing.ts";

/** What a mixin of slots has besides them. */
export interface Extra extends Generated {
  readonly includes?: readonly Mixin[];
  readonly requires?: readonly string[];
}

export function slotMixin(name: string, declared: readonly Slot[], extra: Extra): Mixin {
  const { includes = [], requires = [], members = [], statics = [], fallbacks = [] } = extra;
  const lastKey = declared.at(-1)!.key;
  return mixin(name, (Base: OpenClass) => {
    const slots = declared.map(slotForUse);
    const layer = Object.freeze({});
    markRedeclared(Base, slots);
    const accessors = slotsToAdd(Base, slots).map(accessorOf);
    return generate(
      `declare ${name}`,
      { members: [...accessors, ...members], statics, fallbacks },
      class extends Base {
        constructor(...args: unknown[]) {
          super(...args);
          // The first layer to run fills in the attributes of all.
          if (this[lastKey] === undefined || !this[HISTORY]) fill(this);
        }
        get [LAYER](): object {
          return layer;
        }
        get [SLOTS](): Slot[] {
          return [...super[SLOTS] ?? [], ...slots];
        }
      },
    );
  }, {
    includes,
    requires,
    overrides: [LAYER, SLOTS],
    fallbacks: fallbacks.map(([key]) => key),
    excluded: () => declared.forEach((slot) => excludedNames.add(slot.name)),
    finalized: (cls) => declared.forEach((slot) => checkAccessor(cls, slot)),
  });
}

/** Such an attribute may come back in another mixin, to a class that still has its normalizers. */
const excludedNames = /* @__PURE__ */ new Set<string>();

function slotForUse(slot: Slot): Slot {
  return excludedNames.has(slot.name) ? { ...slot, normalize, isWatched: true } : { ...slot };
}

function accessorOf(slot: Slot): Member {
  const { name, key } = slot;
  function get(this: Bag): unknown {
    const value = this[key];
    return value !== undefined ? value : valueIn(this, slot);
  }
  const set = setterOf(slot);
  noteDeclared(get, set);
  return [name, { get, set }];
}

/**
 * The slots that need an accessor. One that gives a superclass's attribute another default keeps the
 * old accessor, and so its hooks. If no default changes, that is a slip, and `generate` refuses it.
 */
function slotsToAdd(Base: AnyClass, slots: readonly Slot[]): readonly Slot[] {
  const { byName } = createTable(Base.prototype, { compile: false });
  const redeclared = slots.filter((slot) => {
    const old = byName.get(slot.name);
    if (!old || old.accept || slot.accept) return false;
    const losesType = old.type && !slot.type;
    return !losesType && isOfSuperclass(Base, slot.name);
  });
  const changesDefault = redeclared.some((slot) => {
    const old = byName.get(slot.name)!;
    return slot.type || slot.factory || old.factory || old.constant !== slot.constant;
  });
  return changesDefault ? slots.filter((slot) => !redeclared.includes(slot)) : slots;
}

function markRedeclared(Base: AnyClass, slots: readonly Slot[]): void {
  for (const old of Base.prototype[SLOTS] ?? []) {
    if (!slots.some(({ name, type }) => type && name === old.name)) continue;
    old.isRedeclared = true;
    old.isWatched = true;
  }
}

/** Whether the member comes from a user's class, rather than from an earlier mixin of this `mix`. */
function isOfSuperclass(Base: AnyClass, name: string): boolean {
  const holder = findMember(Base.prototype, name)?.[0];
  for (let cls = Base; cls !== Function.prototype; cls = Object.getPrototypeOf(cls)) {
    if (isUsersClass(cls)) return true;
    if (cls.prototype === holder) break;
  }
  return false;
}

function isUsersClass(cls: AnyClass): boolean {
  try {
    return lineageOf(cls).some(({ prototype }) => prototype === cls.prototype);
  } catch {
    // Core refuses to list the ancestors of a mixin's own class.
    return false;
  }
}
