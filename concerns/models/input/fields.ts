// Checks a list of permitted names against a class, and works out how each takes its input.

import { hasSchema } from "../attributes/storing/normalizers.ts";
import { type SlotType, slotTypeOf } from "../attributes/storing/slot_type.ts";
import { type Slot, tableOf } from "../attributes/storing/slots.ts";
import { checkChoice, expect, isPlainObject, refuse, show } from "../../support/checks.ts";
import { boolean, number, text } from "../types/scalars.ts";
import { refusal } from "../types/type.ts";

/** One permitted attribute. */
export interface Field {
  readonly slot: Slot;
  readonly shape: SlotType["shape"] | "flags";
  /** Casts the input first, where the attribute's setter would not. */
  readonly caster: Pick<SlotType, "cast"> | undefined;
  /** What is permitted in the records of `one` or `many`. */
  readonly fields: readonly Field[] | undefined;
}

/** The lists that are being checked further out. One may hold itself, for a tree of records. */
type Open = readonly { list: unknown; cls: unknown; fields: Field[] }[];

/** `self` is a record or a prototype. */
export function fieldsFor(self: object, permitted: unknown, open: Open = []): readonly Field[] {
  const cls = self.constructor;
  const same = open.find((each) => each.list === permitted && each.cls === cls);
  if (same) return same.fields;
  if (!Array.isArray(permitted)) {
    expect(actionOn(self), false, "an array of permitted names", permitted);
  }
  const fields: Field[] = [];
  for (const entry of permitted) {
    if (!isPlainObject(entry)) {
      fields.push(plainField(self, slotNamed(self, entry)));
      continue;
    }
    const within = [...open, { list: permitted, cls, fields }];
    for (const [name, inner] of Object.entries(entry)) {
      fields.push(nestedField(self, slotNamed(self, name), inner, within));
    }
  }
  return fields;
}

function actionOn(self: object): string {
  return `accept input for ${show(self.constructor)}`;
}

function slotNamed(self: object, name: unknown): Slot {
  const { byName, names } = tableOf(self);
  const slot = byName.get(name as string);
  if (!slot) checkChoice(actionOn(self), "attribute", name, names);
  return slot!;
}

function nestedField(self: object, slot: Slot, inner: unknown, open: Open): Field {
  const { name, type } = slot;
  if (!type?.nested) {
    refuse(
      actionOn(self),
      `${show(name)} is not of the type one or many; permit it by its name alone`,
    );
  }
  const fields = fieldsFor(type.nested.recordClass().prototype, inner, open);
  return { slot, shape: type.shape, caster: undefined, fields };
}

function plainField(self: object, slot: Slot): Field {
  const { name, type } = slot;
  if (type?.nested) {
    refuse(actionOn(self), `${show(name)} holds records; list their names, as in { ${name}: […] }`);
  }
  if (type) return { slot, shape: type.shape, caster: undefined, fields: undefined };
  if (slot.accept) return choiceField(slot);

  const kind = kindOfDefault(slot);
  const shape = kind === "boolean" || kind === "list" ? kind : "value";
  if (hasSchema(self, name)) return { slot, shape, caster: undefined, fields: undefined };
  const caster = casterFor(kind);
  if (!caster) {
    const remedy = "give it a type, or a schema with normalizes";
    refuse(actionOn(self), `nothing tells how to cast ${show(name)}; ${remedy}`);
  }
  return { slot, shape, caster, fields: undefined };
}

/** A status or flags, whose setter would throw. */
function choiceField(slot: Slot): Field {
  const isFlags = Array.isArray(slot.constant);
  function cast(given: unknown): unknown {
    if (isFlags && !Array.isArray(given)) return refusal("not_a_list", "is not a list");
    try {
      return slot.accept!(given);
    } catch {
      const message = isFlags ? "has a choice that is not on offer" : "is not one of the choices";
      return refusal("not_a_choice", message);
    }
  }
  return { slot, shape: isFlags ? "flags" : "value", caster: { cast }, fields: undefined };
}

const kinds = /* @__PURE__ */ new WeakMap<Slot, string>();

/** It is kept, so that a factory runs for this only once. */
function kindOfDefault(slot: Slot): string {
  if (!kinds.has(slot)) {
    const value = slot.factory ? slot.factory() : slot.constant;
    kinds.set(slot, Array.isArray(value) ? "list" : typeof value);
  }
  return kinds.get(slot)!;
}

let casters: Map<string, SlotType | undefined> | undefined;

/** They have a default because an untyped attribute is never `null`, and so refuses a blank. */
function casterFor(kind: string): SlotType | undefined {
  casters ??= new Map([
    ["string", slotTypeOf(text({ default: "" }))],
    ["number", slotTypeOf(number({ default: 0 }))],
    ["boolean", slotTypeOf(boolean({ default: false }))],
  ]);
  return casters.get(kind);
}
