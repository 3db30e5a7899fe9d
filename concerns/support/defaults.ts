import { checkNames, expect, isRecord, refuse, show } from "./checks.ts";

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

/** A factory for each default. A mutable object would be shared, so it is refused. */
export function factoriesOf(action: string, defaults: unknown): Map<string, () => unknown> {
  expect(action, isRecord(defaults), "an object of names and defaults", defaults);
  checkNames(action, Reflect.ownKeys(defaults as object));
  return new Map(
    Object.entries(defaults as object).map(([name, value]) => {
      if (typeof value === "function") return [name, () => value()];
      if (!Object.isFrozen(value)) {
        refuse(action, `the default of ${show(name)} would be shared; give a factory: () => value`);
      }
      return [name, () => value];
    }),
  );
}

/** Whether two values are the same, or are arrays of the same items. */
export function same(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (Array.isArray(a) && Array.isArray(b) && a.length === b.length &&
    a.every((item, at) => Object.is(item, b[at])));
}
