// Makes the mixin that gives a class some slots, each with an accessor.

import { type AnyClass, type Mixin, mixin } from "@hookmix/core";
import type { Bag, OpenClass } from "../../../support/dynamic.ts";
import { noteDeclared } from "../../../support/find_member.ts";
import { generate, type Generated, type Member } from "../../../support/generate.ts";
import { Origin } from "../../../support/origin.ts";
import { HISTORY } from "../../history.ts";
import { SLOTS } from "../../marks.ts";
import { checkAccessor } from "./accessors.ts";
import { normalize } from "./normalizers.ts";
import { sortSlots } from "./redeclaring.ts";
import { LAYER, type Slot, tableOf } from "./slots.ts";
import { fill, valueIn } from "./store.ts";
import { setterOf } from "./writing.ts";

/** What a mixin of slots has besides them. */
export interface Extra extends Generated {
  readonly includes?: readonly Mixin[];
  readonly requires?: readonly string[];
}

export function slotMixin(name: string, declared: readonly Slot[], extra: Extra): Mixin {
  const { includes = [], requires = [], members = [], statics = [], fallbacks = [] } = extra;
  const origin = new Origin(name);
  return mixin(name, (Base: OpenClass) => {
    const slots = declared.map((slot) => slotForUse(Base, slot, origin));
    const lastKey = slots.at(-1)!.key;
    const layer = Object.freeze({});
    const { fresh, repeated } = sortSlots(Base, slots);
    const cls = generate(
      `declare ${name}`,
      { members: [...fresh.map(accessorOf), ...members], statics, fallbacks },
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
    // These take over when the other mixin goes, with any normalizers that the class has by then.
    for (const slot of repeated) {
      origin.addRepeated(
        cls,
        cls.prototype,
        accessorOf(Object.assign(slot, { normalize, isWatched: true })),
      );
    }
    return cls;
  }, {
    ...origin.options,
    includes,
    requires,
    overrides: [LAYER, SLOTS, ...declared.map((slot) => slot.name)],
    fallbacks: fallbacks.map(([key]) => key),
    excluded: () => declared.forEach((slot) => excludedNames.add(slot.name)),
    finalized: (cls) => {
      const { byName } = tableOf(cls.prototype);
      for (const slot of declared) checkAccessor(cls, byName.get(slot.name) ?? slot);
    },
  });
}

/** Such an attribute may come back in another mixin, to a class that still has its normalizers. */
const excludedNames = /* @__PURE__ */ new Set<string>();

function slotForUse(Base: AnyClass, slot: Slot, origin: Origin): Slot {
  // A subclass that declares it again keeps the accessor, and so the key.
  const beneath: readonly Slot[] = Base.prototype[SLOTS] ?? [];
  const { key } = beneath.find(({ name }) => name === slot.name) ?? slot;
  if (excludedNames.has(slot.name)) return { ...slot, key, origin, normalize, isWatched: true };
  return { ...slot, key, origin };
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
