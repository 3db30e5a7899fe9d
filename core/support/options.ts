import { describe, expected, quote, refuse } from "./messages.ts";

/** The `typeof` of each option that a function takes, or several joined by "or". */
export type OptionTypes = Readonly<Record<string, string>>;

/** Refuses an option that is unknown or of the wrong type. `undefined` counts as absent. */
export function checkOptions(action: string, options: unknown, types: OptionTypes): void {
  if (typeof options !== "object" || !options) refuse(action, expected("options", options));
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) {
      refuse(action, `unknown option ${quote(name)}; use ${Object.keys(types).join(", ")}`);
    }
    if (value === null || (value !== undefined && !types[name]!.includes(typeof value))) {
      refuse(action, `option ${quote(name)} is ${describe(value)}; give it type ${types[name]}`);
    }
  }
}

export function checkKey(action: string, value: unknown): void {
  if (typeof value !== "string" && typeof value !== "symbol") {
    refuse(action, expected("a string or a symbol as the name", value));
  }
}
