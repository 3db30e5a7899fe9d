import { checkNames, expect, isRecord, refuse, show } from "./checks.ts";
import { isSchema } from "./schema.ts";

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
