import { expect, refuse, show } from "../support/checks.ts";
import { readNumber } from "./reading/numbers.ts";
import type { Default } from "./scalars.ts";
import { type AttributeType, attributeType, isBlank, refusal, scalarType } from "./type.ts";

/**
 * One of some texts or numbers, typed as their union. A form's `"2"` picks the number 2.
 * `list(choice(…))` is a multiple select.
 *
 * @throws {TypeError} If there are no choices, or two have the same text.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { choice } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Shirt extends mix(attributes({ size: choice(["S", "M"]), pack: choice([1, 3]) })) {}
 * assertEquals(Shirt.hydrate({ size: "M", pack: "3" }).toObject(), { size: "M", pack: 3 });
 * ```
 */
export function choice<const Value extends string | number>(
  values: readonly Value[],
): AttributeType<Value | null>;
/** The same, but never `null`. */
export function choice<const Value extends string | number>(
  values: readonly Value[],
  options: Default<NoInfer<Value>>,
): AttributeType<Value>;
export function choice(values: readonly unknown[], options: object = {}): AttributeType<unknown> {
  const byText = choicesByText(values);
  function read(given: unknown): unknown {
    const isPlain = ["string", "number", "bigint"].includes(typeof given);
    const exact = isPlain ? byText.get(String(given)) : undefined;
    if (exact !== undefined) return exact;
    // A database may write the number 1.5 as "1.50".
    const number = readNumber(given);
    if (typeof number === "number" && byText.get(String(number)) === number) return number;
    return refusal("not_a_choice", "is not one of the choices");
  }
  return attributeType(scalarType({ name: "choice", parameters: [...values], read }, options));
}

function choicesByText(values: readonly unknown[]): Map<string, unknown> {
  const action = "make the type choice";
  expect(
    action,
    Array.isArray(values) && values.length > 0,
    "an array with a choice in it",
    values,
  );
  const byText = new Map<string, unknown>();
  for (const value of values) {
    const isChoice = typeof value === "string" ? !isBlank(value) : Number.isFinite(value);
    expect(action, isChoice, "a number or text that is not blank", value);
    if (byText.has(String(value))) refuse(action, `${show(value)} is given twice; remove one`);
    byText.set(String(value), value);
  }
  return byText;
}
