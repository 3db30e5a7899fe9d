import type { Mixin } from "@hookmix/core";
import { expect, refuse } from "../../support/checks.ts";
import { declared } from "../../support/dynamic.ts";
import { method } from "../../support/generate.ts";
import { slotMixin } from "../attributes/storing/slot_mixin.ts";
import { createSlot } from "../attributes/storing/slots.ts";
import {
  type ChoiceKind,
  type ChoiceMembers,
  type ChoiceOptions,
  type ChoiceStatics,
  declareChoices,
} from "./choices.ts";

/** More would reach the sign bit of JavaScript's bit operators. */
const MAX_FLAGS = 31;

const FLAG: ChoiceKind = {
  noun: "flag",
  optionNames: ["prefix"],
  holds: (held: readonly string[], flag) => held.includes(flag),
};

/**
 * A mixin with an accessor that holds any of the given names, a predicate for each, and the same
 * set as a number in `<name>Mask`. The first name is bit 0. The class gets `<name>Names`,
 * `<name>Index(flag)` and `<name>Mask(flags)`.
 *
 * `prefix` goes into each predicate, as it does for {@linkcode statuses}.
 *
 * @throws {TypeError} If a name is no string.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { flags } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(flags("roles", ["reader", "editor", "admin"])) {}
 * const user = new User();
 * user.roles = ["admin", "reader"];
 * assertEquals([user.isAdmin(), user.rolesMask], [true, 0b101]);
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function flags<
  Name extends string,
  const Flags extends readonly string[],
  Prefix extends string = "",
>(name: Name, choices: Flags, options: ChoiceOptions<Prefix> = {}): Mixin<
  & ChoiceMembers<Record<Name, readonly Flags[number][]>, Flags[number], Prefix>
  & Record<`${Name}Mask`, number>,
  & ChoiceStatics<Name, Flags>
  & Record<`${Name}Mask`, (flags: readonly Flags[number][]) => number>
> {
  const { names, indexOf, members, statics } = declareChoices(FLAG, name, choices, options);
  if (names.length > MAX_FLAGS) {
    refuse(`declare ${names.length} flags`, `a mask holds ${MAX_FLAGS}; split "${name}" in two`);
  }
  const toMask = (list: unknown): number => {
    expect(`use a value for "${name}"`, Array.isArray(list), "an array of flags", list);
    return list.reduce((mask: number, flag) => mask | (1 << indexOf(flag)), 0);
  };
  const fromMask = (mask: number): readonly string[] => {
    const most = 2 ** names.length - 1;
    const fits = Number.isInteger(mask) && mask >= 0 && mask <= most;
    expect(`set "${name}Mask"`, fits, `a whole number from 0 to ${most}`, mask);
    return Object.freeze(names.filter((_flag, bit) => (mask & (1 << bit)) !== 0));
  };
  members.push([`${name}Mask`, {
    get() {
      return toMask(this[name]);
    },
    set(mask) {
      this[name] = fromMask(mask);
    },
  }]);
  statics.push(method(`${name}Mask`, toMask));
  const accept = (list: unknown): readonly string[] => fromMask(toMask(list));
  const slot = createSlot(name, fromMask(0), accept);
  return declared(slotMixin(`flags(${name})`, [slot], { members, statics }));
}
