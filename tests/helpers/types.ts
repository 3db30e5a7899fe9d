// Checks of an attribute type, through a record that holds it.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { mix } from "@hookmix/core";
import { attributes, Validations } from "@hookmix/concerns";
import type { AttributeType } from "@hookmix/concerns/types";
import { loose } from "./loose.ts";

export const row = (values: Record<string, unknown>) => values;

export function holderOf(type: AttributeType<unknown>) {
  return class Holder extends mix(attributes({ value: type }), Validations) {};
}

export function assertTakes(
  type: AttributeType<unknown>,
  cases: [given: unknown, value: unknown][],
) {
  const Holder = holderOf(type);
  for (const [value, expected] of cases) {
    const built = Holder.build(row({ value }));
    assertEquals([built.value, built.isValid()], [expected, true], String(value));
    assertEquals(Holder.hydrate({ value }).value, expected);
  }
}

export function assertRefuses(type: AttributeType<unknown>, cause: string, values: unknown[]) {
  const Holder = holderOf(type);
  for (const value of values) {
    const built = Holder.build(row({ value }));
    assertEquals([built.isValid(), built.isChanged()], [false, false], String(value));
    const [{ code, message }] = loose(built.errorDetails);
    assert(code === "type" && message.includes(cause), `${value}: ${message}`);
    assertThrows(() => Holder.hydrate({ value }), TypeError, 'hydrate "value" of Holder');
  }
}
