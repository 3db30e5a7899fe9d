// The rules and options of `validates`: their types, what each takes, and the check that it makes.

import { isBuiltIn } from "@hookmix/core/authoring";
import { checkKeys, expect, refuse } from "../../support/checks.ts";
import { isCondition } from "../../support/conditions.ts";
import { isSchema, type StandardSchema } from "../../support/schema.ts";
import {
  type Bounds,
  type Check,
  checkExclusion,
  checkFormat,
  checkInclusion,
  checkLength,
  checkPresence,
  checkRange,
  checkSchema,
  isBounds,
  isDay,
} from "./checks.ts";
import type { ErrorDetail } from "./errors.ts";

/** @internal What a check finds: a message, several, or `false` for "is invalid". */
export type Finding = string | readonly string[] | boolean | null | undefined | void;

/** @internal The names of the methods of `Self` that need no argument. */
type Predicate<Self> =
  & keyof { [Name in keyof Self as Self[Name] extends (() => void) | undefined ? Name : never]: 0 }
  & string;

/** When a rule or a check of the whole record applies. */
export type Scope<Self> = Pick<Rules<Self>, "if" | "unless" | "on">;

/** The rules and options of `validates`. */
export interface Rules<Self = unknown, Value = unknown> {
  /** Refuses `null`, `undefined`, blank text and empty collections. */
  readonly presence?: boolean;
  /** Wants text that matches. */
  readonly format?: RegExp;
  /** Wants one of these values. */
  readonly inclusion?: readonly Value[];
  /** Wants none of these values. */
  readonly exclusion?: readonly Value[];
  /** Bounds the code points of a text, or the items of an array, set or map. */
  readonly length?: { readonly min?: number; readonly max?: number };
  /** Bounds a number, a date, or a day such as `"2026-03-01"`. Both ends are allowed. */
  readonly range?: {
    readonly min?: number | bigint | Date | string;
    readonly max?: number | bigint | Date | string;
  };
  /** Returns a message or `false` to refuse the value. It may be async. */
  readonly with?: (value: Value, self: Self) => Finding | Promise<Finding>;
  /** Wants a value that the schema accepts. */
  readonly schema?: StandardSchema;
  /** Wants a nested record, or each in a list, to be valid. */
  readonly valid?: boolean;
  /** Replaces the messages of these rules. A function gets the detail, with the usual message. */
  readonly message?: string | ((detail: ErrorDetail) => string);
  /** Replaces the codes of these rules. */
  readonly code?: string;
  /** Lets `null` and `undefined` pass. */
  readonly optional?: boolean;
  /** Applies the rules only when this function, or the method of this name, gives a truthy value. */
  readonly if?: ((self: Self) => unknown) | Predicate<Self>;
  /** Skips the rules when this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((self: Self) => unknown) | Predicate<Self>;
  /** Applies the rules only in these contexts, as in `isValid("create")`. */
  readonly on?: string | readonly string[];
}

export interface Rule {
  readonly code: string;
  /** Absent for `valid`, which goes into nested records. */
  readonly check?: Check | undefined;
  readonly parameters?: object | undefined;
}

interface Option {
  /** What it takes, for a message. */
  readonly wants: string;
  readonly fits: (given: unknown) => boolean;
  /** Absent for an option that is no rule. */
  readonly make?: (given: never) => Omit<Rule, "code">;
}

const isBoolean = (given: unknown): boolean => typeof given === "boolean";
const isText = (given: unknown): boolean => typeof given === "string";

const OPTIONS: Record<keyof Rules, Option> = {
  presence: { wants: "true or false", fits: isBoolean, make: () => ({ check: checkPresence }) },
  format: {
    wants: "a RegExp",
    fits: (given) => isBuiltIn(given, "RegExp"),
    make: (pattern: RegExp) => ({ check: checkFormat(pattern), parameters: { pattern } }),
  },
  inclusion: {
    wants: "an array",
    fits: Array.isArray,
    make: (values: unknown[]) => ({ check: checkInclusion(values), parameters: { values } }),
  },
  exclusion: {
    wants: "an array",
    fits: Array.isArray,
    make: (values: unknown[]) => ({ check: checkExclusion(values), parameters: { values } }),
  },
  length: {
    wants: "{ min, max } with min ≤ max",
    fits: isBounds,
    make: (ends: Bounds) => ({ check: checkLength(ends), parameters: { ...ends } }),
  },
  range: {
    wants: "{ min, max } with min ≤ max",
    fits: (given) => isBounds(given) || isBounds(given, isDay),
    make: (ends: Bounds) => ({ check: checkRange(ends), parameters: { ...ends } }),
  },
  with: {
    wants: "a function",
    fits: (given) => typeof given === "function",
    make: (given: NonNullable<Rules["with"]>) => ({
      check: (value, run) => given(value, run.self),
    }),
  },
  schema: {
    wants: "a Standard Schema",
    fits: isSchema,
    make: (schema: StandardSchema) => ({ check: checkSchema(schema) }),
  },
  valid: { wants: "true or false", fits: isBoolean, make: () => ({}) },
  message: { wants: "a string or a function", fits: isCondition },
  code: { wants: "a string", fits: isText },
  optional: { wants: "true or false", fits: isBoolean },
  if: { wants: "a function or a method's name", fits: isCondition },
  unless: { wants: "a function or a method's name", fits: isCondition },
  on: { wants: "a context or a list of them", fits: (given) => [given].flat().every(isText) },
};

export function checkOptions(action: string, given: object): void {
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (name !== "schema") checkNoSchema(action, value);
    const { wants, fits } = OPTIONS[name as keyof Rules];
    expect(action, fits(value), `${wants} for "${name}"`, value);
  }
}

/** Some libraries' schemas are functions, whose results would pass for something else. */
export function checkNoSchema(action: string, given: unknown): void {
  if (!isSchema(given)) return;
  refuse(action, 'it was given a schema as a function; use the "schema" rule of validates');
}

export function checkedRules(action: string, given: object): Rule[] {
  checkKeys(action, "rule", given, Object.keys(OPTIONS));
  checkOptions(action, given);
  const rules: Rule[] = [];
  for (const [code, value] of Object.entries(given)) {
    const { make } = OPTIONS[code as keyof Rules];
    const isOff = value === undefined || value === false;
    if (make && !isOff) rules.push({ code, ...make(value as never) });
  }
  if (rules.length === 0) refuse(action, "there is no rule; give one, such as { presence: true }");
  return rules;
}
