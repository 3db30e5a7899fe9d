import { warnOnce } from "@hookmix/core/authoring";
import { checkNames, expect, isRecord, refuse, show } from "./checks.ts";
import { isSchema } from "./schema.ts";
import { isNative } from "./source_text.ts";

/**
 * @internal The values that a table of defaults gives. A function is a factory. `& unknown` drops
 * this name from the result, so that a user's declaration file need not import it.
 */
export type Defaulted<Defaults> =
  & {
    -readonly [Name in keyof Defaults]: Defaults[Name] extends (...args: never) => infer Made ? Made
      : Defaults[Name];
  }
  & unknown;

/** Each name with its default or factory. A mutable object would be shared, so it is refused. */
export function checkDefaults(action: string, defaults: unknown): [string, unknown][] {
  expect(action, isRecord(defaults), "an object of names and defaults", defaults);
  checkNames(action, Reflect.ownKeys(defaults));
  const entries = Object.entries(defaults);
  for (const [name, value] of entries) {
    if (isSchema(value) && (typeof value === "function" || !Object.isFrozen(value))) {
      const remedy =
        "for an attribute, write schema(…) from the types, and to hold it, () => value";
      refuse(action, `the default of ${show(name)} is a schema; ${remedy}`);
    }
    if (typeof value === "function" || Object.isFrozen(value)) continue;
    refuse(action, `the default of ${show(name)} would be shared; give a factory: () => value`);
  }
  return entries;
}

/** A function that takes parameters was probably meant as the value. Built-ins, as `Array`, are not. */
export function warnOfParameters(action: string, name: string, initial: unknown): void {
  if (typeof initial !== "function" || initial.length === 0 || isNative(initial)) return;
  warnOnce(
    initial,
    name,
    `to ${action}, the default of ${show(name)} is called as a factory, with no argument, but it ` +
      `takes parameters; to make the function the value, write ${name}: () => theFunction`,
  );
}
