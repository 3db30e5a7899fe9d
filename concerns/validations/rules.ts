// Turns the rules of one `validates` call into checks of a value.

import { checkKeys, expect, isRecord, refuse } from "../support/checks.ts";
import type { Dynamic } from "../support/generate.ts";

/** @internal What a check finds: a message, several, or `false` for "is invalid". */
export type Finding = string | readonly string[] | boolean | null | undefined | void;

/** @internal The part of a Standard Schema, such as Zod's or Valibot's, that is used. */
export interface StandardSchema {
  /** The interface of https://standardschema.dev. */
  readonly "~standard": { validate(value: unknown): SchemaResult | Promise<SchemaResult> };
}

/** @internal What a schema says of a value. */
export interface SchemaResult {
  /** Absent if the value is valid. */
  readonly issues?: readonly { readonly message: string }[] | undefined;
}

/** The rules and options of `validates`. */
export interface Rules<Self = unknown, Value = unknown> {
  /** Refuses `null`, `undefined`, blank text and empty collections. */
  readonly presence?: boolean;
  /** Wants text that matches. */
  readonly format?: RegExp;
  /** Wants one of these values. */
  readonly inclusion?: readonly Value[];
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
  /** Replaces the messages of these rules. */
  readonly message?: string;
  /** Lets `null` and `undefined` pass. */
  readonly optional?: boolean;
  /** Applies the rules only when this gives a truthy value. */
  readonly if?: (self: Self) => unknown;
  /** Skips the rules when this gives a truthy value. */
  readonly unless?: (self: Self) => unknown;
}

export type Check = (value: Dynamic, self: object) => Finding | Promise<Finding>;

/** What each rule takes, how to tell, and the check that it makes. */
type Kind = [wanted: string, fits: (given: Dynamic) => boolean, make?: (given: Dynamic) => Check];

const FUNCTION: Kind = ["a function", (given) => typeof given === "function"];
const BOOLEAN: Kind = ["true or false", (given) => typeof given === "boolean"];

const KINDS: Record<keyof Rules, Kind> = {
  presence: [BOOLEAN[0], BOOLEAN[1], () => (value) => isBlank(value) ? "can't be blank" : true],
  format: [
    "a RegExp",
    (given) => given instanceof RegExp,
    // Unlike `test`, `search` keeps no position in a global pattern.
    (pattern) => (value) => typeof value === "string" && value.search(pattern) >= 0,
  ],
  inclusion: [
    "an array",
    Array.isArray,
    (list) => (value) => list.includes(value) || "is not included in the list",
  ],
  length: ["{ min, max } with min ≤ max", isBounds, checkLength],
  range: ["{ min, max } with min ≤ max", isBounds, checkRange],
  with: [FUNCTION[0], FUNCTION[1], (check) => check],
  schema: [
    "a Standard Schema",
    (given) => typeof given?.["~standard"]?.validate === "function",
    checkSchema,
  ],
  message: ["a string", (given) => typeof given === "string"],
  optional: BOOLEAN,
  if: FUNCTION,
  unless: FUNCTION,
};

export function checksOf(action: string, rules: Rules): Check[] {
  checkKeys(action, "rule", rules, Object.keys(KINDS));
  const checks = Object.entries(rules).flatMap(([name, given]) => {
    const [wanted, fits, make] = KINDS[name as keyof Rules];
    expect(action, given === undefined || fits(given), `${wanted} for "${name}"`, given);
    return given && make ? [make(given)] : [];
  });
  if (!checks.length) refuse(action, "there is no rule; give one, such as { presence: true }");
  return checks;
}

function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string") return [...value].length;
  if (Array.isArray(value)) return value.length;
  return value instanceof Set || value instanceof Map ? value.size : undefined;
}

function isBlank(value: unknown): boolean {
  return value === null || value === undefined ||
    sizeOf(typeof value === "string" ? value.trim() : value) === 0;
}

function isQuantity(value: unknown): boolean {
  return (typeof value === "number" || typeof value === "bigint" || value instanceof Date) &&
    !Number.isNaN(Number(value));
}

function isBounds(given: Dynamic): boolean {
  const ends = isRecord(given) ? Object.entries(given).filter(([, end]) => end !== undefined) : [];
  return ends.length > 0 && !(given.min > given.max) &&
    ends.every(([name, end]) => (name === "min" || name === "max") && isQuantity(end));
}

function checkLength({ min, max }: Dynamic): Check {
  return (value) => {
    const size = sizeOf(value ?? "");
    if (size === undefined) return false;
    if (size < min) return `is too short (minimum is ${min})`;
    return size > max ? `is too long (maximum is ${max})` : true;
  };
}

function checkRange({ min, max }: Dynamic): Check {
  const text = (end: unknown): unknown => end instanceof Date ? end.toISOString() : end;
  return (value) => {
    if (!isQuantity(value)) return `is not a ${(min ?? max) instanceof Date ? "date" : "number"}`;
    if (value < min) return `must be at least ${text(min)}`;
    return value > max ? `must be at most ${text(max)}` : true;
  };
}

function checkSchema(schema: StandardSchema): Check {
  const read = ({ issues }: SchemaResult): Finding =>
    !issues || (issues.length > 0 && issues.map((issue) => issue.message));
  return (value) => {
    const result = schema["~standard"].validate(value);
    return result instanceof Promise ? result.then(read) : read(result);
  };
}
