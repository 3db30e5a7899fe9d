// Checks a list of permitted names against a class, and works out how each takes its input.

import { hasSchema } from "../attributes/storing/normalizers.ts";
import { type SlotType, slotTypeOf } from "../attributes/storing/slot_type.ts";
import { type Slot, tableOf } from "../attributes/storing/slots.ts";
import { checkChoice, expect, isPlainObject, refuse, show } from "../../support/checks.ts";
import { boolean, number, text } from "../../types/scalars.ts";
import { refusal } from "../../types/type.ts";

/** One permitted attribute. */
export interface Field {
  readonly slot: Slot;
  readonly shape: SlotType["shape"] | "flags";
  /** Casts the input first, where the attribute's setter would not. */
  readonly caster: Pick<SlotType, "cast"> | undefined;
  /** What is permitted in the records of `one` or `many`. */
  readonly fields: readonly Field[] | undefined;
}

/** Whether the type may want a list or an object, as a `custom` or a `schema` type may. */
export function mayHaveParts(shape: Field["shape"]): boolean {
  return shape === "object" || shape === "data";
}

/** How deep input may nest records. Only a list of names that holds itself permits that many. */
export const MAX_INPUT_DEPTH = 100;

/** The lists that are being checked further out. One may hold itself, for a tree of records. */
type Open = readonly { lists: ReadonlySet<unknown>; cls: unknown; fields: Field[] }[];

/** `self` is a record or a prototype. */
export function fieldsFor(self: object, permitted: unknown): readonly Field[] {
  return merged(self, new Set([permitted]), []);
}

/** A nested name may be permitted twice, and then all that either list has is. */
function merged(self: object, lists: ReadonlySet<unknown>, open: Open): readonly Field[] {
  const cls = self.constructor;
  const same = open.find((each) => each.cls === cls && haveSameItems(each.lists, lists));
  if (same) return same.fields;

  const inner = new Map<Slot, Set<unknown> | undefined>();
  for (const list of lists) {
    if (!Array.isArray(list)) expect(actionOn(self), false, "an array of permitted names", list);
    for (const entry of list) {
      if (!isPlainObject(entry)) {
        inner.set(plainSlot(self, entry), undefined);
        continue;
      }
      for (const [name, names] of Object.entries(entry)) {
        const slot = nestedSlot(self, name);
        inner.set(slot, (inner.get(slot) ?? new Set()).add(names));
      }
    }
  }
  const fields: Field[] = [];
  for (const [slot, innerLists] of inner) {
    if (innerLists) fields.push(nestedField(slot, innerLists, [...open, { lists, cls, fields }]));
    else fields.push(plainField(self, slot));
  }
  return fields;
}

function haveSameItems(a: ReadonlySet<unknown>, b: ReadonlySet<unknown>): boolean {
  return a.size === b.size && [...a].every((item) => b.has(item));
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

function nestedSlot(self: object, name: string): Slot {
  const slot = slotNamed(self, name);
  if (slot.type?.nested) return slot;
  refuse(
    actionOn(self),
    `${show(name)} is not of the type one or many; permit it by its name alone`,
  );
}

function plainSlot(self: object, name: unknown): Slot {
  const slot = slotNamed(self, name);
  if (!slot.type?.nested) return slot;
  refuse(actionOn(self), `${show(name)} holds records; list their names, as in { ${name}: […] }`);
}

function nestedField(slot: Slot, lists: ReadonlySet<unknown>, open: Open): Field {
  const { shape, nested } = slot.type!;
  const fields = merged(nested!.recordClass().prototype, lists, open);
  return { slot, shape, caster: undefined, fields };
}

function plainField(self: object, slot: Slot): Field {
  const { name, type } = slot;
  if (type) return { slot, shape: type.shape, caster: undefined, fields: undefined };
  if (slot.accept) return choiceField(slot);

  const kind = kindOfDefault(slot);
  const isSimple = kind === "string" || kind === "number";
  const shape = kind === "boolean" || kind === "list" ? kind : isSimple ? "value" : "object";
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
