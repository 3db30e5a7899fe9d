import { describe, expected, quote, refuse } from "./messages.ts";

/** The `typeof` of each option that a function takes, or several joined by "or". */
export type OptionTypes = Readonly<Record<string, string>>;

/** Refuses an option that is unknown or of the wrong type. `undefined` counts as absent. */
export function checkOptions(action: string, options: unknown, types: OptionTypes): void {
  if (typeof options !== "object" || !options) refuse(action, expected("options", options));
  for (const [name, value] of Object.entries(options)) {
    const type = Object.hasOwn(types, name) ? types[name] : undefined;
    if (!type) {
      refuse(action, `unknown option ${quote(name)}; use ${Object.keys(types).join(", ")}`);
    }
    if (value === undefined) continue;
    if (value === null || !type.includes(typeof value)) {
      refuse(action, `option ${quote(name)} is ${describe(value)}; give it type ${type}`);
    }
  }
}

export function checkKey(action: string, value: unknown): void {
  if (typeof value !== "string" && typeof value !== "symbol") {
    refuse(action, expected("a string or a symbol as the name", value));
  }
}
