// Turns the rules of one `validates` call into checks of a value.

import { isBuiltIn } from "@hookmix/core/authoring";
import { checkKeys, expect, isRecord, refuse } from "../../support/checks.ts";
import { isCondition } from "../../support/conditions.ts";
import {
  isSchema,
  type Issue,
  issuesOf,
  isThenable,
  type SchemaResult,
  type StandardSchema,
} from "../../support/schema.ts";
import type { ErrorDetail } from "./errors.ts";

/** @internal What a check finds: a message, several, or `false` for "is invalid". */
export type Finding = string | readonly string[] | boolean | null | undefined | void;

/** @internal The names of the methods of `Self` that need no argument. */
type Predicate<Self> =
  & keyof { [Name in keyof Self as Self[Name] extends (() => void) | undefined ? Name : never]: 0 }
  & string;

/** @internal When a rule or a check of the whole record applies. */
export interface Scope<Self> {
  /** Applies it only when this function, or the method of this name, gives a truthy value. */
  readonly if?: ((self: Self) => unknown) | Predicate<Self>;
  /** Skips it when this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((self: Self) => unknown) | Predicate<Self>;
  /** Applies it only in these contexts, as in `isValid("create")`. */
  readonly on?: string | readonly string[];
}

/** The rules and options of `validates`. */
export interface Rules<Self = unknown, Value = unknown> extends Scope<Self> {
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
  /** Bounds a number or a date. Both ends are allowed. */
  readonly range?: {
    readonly min?: number | bigint | Date;
    readonly max?: number | bigint | Date;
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
}

/** What a schema found. It is a class, so that it can't be taken for what a user's rule gives. */
export class Issues {
  readonly list: readonly Issue[];
  constructor(list: readonly Issue[]) {
    this.list = list;
  }
}

export type Check = (value: unknown, self: object) => unknown;

export interface Rule {
  readonly code: string;
  /** Absent for `valid`, which needs to know of the whole run. */
  readonly check: Check | undefined;
  readonly parameters?: object | undefined;
}

type Bounds = { readonly min: number; readonly max: number };

/** What each option takes, how to tell, and for a rule, the check that it makes. */
type Kind = [
  wanted: string,
  fits: (given: unknown) => boolean,
  make?: (given: never) => [Check | undefined, parameters?: object],
];

const isBoolean = (given: unknown): boolean => typeof given === "boolean";
const CONDITION: Kind = ["a function or a method's name", isCondition];

const KINDS: Record<keyof Rules, Kind> = {
  presence: ["true or false", isBoolean, () => [(value) => !isBlank(value) || "can't be blank"]],
  format: [
    "a RegExp",
    (given) => isBuiltIn(given, "RegExp"),
    (pattern: RegExp) => [checkFormat(new RegExp(pattern)), { pattern }],
  ],
  inclusion: [
    "an array",
    Array.isArray,
    (
      values: unknown[],
    ) => [(value) => values.includes(value) || "is not included in the list", { values }],
  ],
  exclusion: [
    "an array",
    Array.isArray,
    (values: unknown[]) => [(value) => !values.includes(value) || "is reserved", { values }],
  ],
  length: [
    "{ min, max } with min ≤ max",
    isBounds,
    (ends: Bounds) => [checkLength(ends), { ...ends }],
  ],
  range: [
    "{ min, max } with min ≤ max",
    isBounds,
    (ends: Bounds) => [checkRange(ends), { ...ends }],
  ],
  with: ["a function", (given) => typeof given === "function", (check: Check) => [check]],
  schema: ["a Standard Schema", isSchema, (schema: StandardSchema) => [checkSchema(schema)]],
  valid: ["true or false", isBoolean, () => [undefined]],
  message: ["a string or a function", isCondition],
  code: ["a string", (given) => typeof given === "string"],
  optional: ["true or false", isBoolean],
  if: CONDITION,
  unless: CONDITION,
  on: [
    "a context or a list of them",
    (given) => [given].flat().every((each) => typeof each === "string"),
  ],
};

/** Checks the options among `given`, and gives the rules. */
export function rulesIn(action: string, given: object): Rule[] {
  return Object.entries(given).flatMap(([code, value]) => {
    const [wanted, fits, make] = KINDS[code as keyof Rules];
    expect(action, value === undefined || fits(value), `${wanted} for "${code}"`, value);
    if (!value || !make) return [];
    const [check, parameters] = make(value as never);
    return [{ code, check, parameters }];
  });
}

export function checkedRules(action: string, given: object): Rule[] {
  checkKeys(action, "rule", given, Object.keys(KINDS));
  const rules = rulesIn(action, given);
  if (!rules.length) refuse(action, "there is no rule; give one, such as { presence: true }");
  return rules;
}

function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  return isBuiltIn(value, "Set") || isBuiltIn(value, "Map") ? value.size : undefined;
}

function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value === null || value === undefined || sizeOf(value) === 0;
}

function isQuantity(value: unknown): value is number {
  if (typeof value === "number") return !Number.isNaN(value);
  return typeof value === "bigint" || (isBuiltIn(value, "Date") && !Number.isNaN(+value));
}

function isBounds(given: unknown): boolean {
  const ends = isRecord(given) ? Object.entries(given).filter(([, end]) => end !== undefined) : [];
  return ends.length > 0 && !((given as Bounds).min > (given as Bounds).max) &&
    ends.every(([name, end]) => (name === "min" || name === "max") && isQuantity(end));
}

function checkFormat(pattern: RegExp): Check {
  return (value) => {
    // A global or sticky pattern keeps its position.
    pattern.lastIndex = 0;
    return typeof value === "string" && pattern.test(value);
  };
}

function checkLength({ min = 0, max = Infinity }: Bounds): Check {
  return (given) => {
    const value = given ?? "";
    // A code point has one or two units, so most texts need not be counted.
    if (typeof value === "string" && value.length <= max && value.length >= 2 * Number(min) - 1) {
      return true;
    }
    const size = sizeOf(typeof value === "string" ? [...value] : value);
    if (size === undefined) return false;
    if (size < min) return `is too short (minimum is ${min})`;
    return size > max ? `is too long (maximum is ${max})` : true;
  };
}

function checkRange(ends: Bounds): Check {
  const { min = -Infinity, max = Infinity } = ends;
  const text = (end: unknown): unknown => isBuiltIn(end, "Date") ? end.toISOString() : end;
  const kind = isBuiltIn(ends.min ?? ends.max, "Date") ? "date" : "number";
  return (value) => {
    if (!isQuantity(value)) return `is not a ${kind}`;
    if (value < min) return `must be at least ${text(min)}`;
    return value > max ? `must be at most ${text(max)}` : true;
  };
}

function checkSchema(schema: StandardSchema): Check {
  const read = (result: SchemaResult): unknown => !result.issues || new Issues(issuesOf(result));
  return (value) => {
    const result = schema["~standard"].validate(value);
    return isThenable(result) ? Promise.resolve(result).then(read) : read(result);
  };
}
