// The checks behind the rules. Each gives `true` for a good value, and otherwise what it has found.

import { isBuiltIn } from "@hookmix/core/authoring";
import { expect, isRecord } from "../../support/checks.ts";
import type { MessageKey } from "../../support/message_key.ts";
import {
  hasThen,
  INVALID,
  type Issue,
  issuesOf,
  type SchemaResult,
  type StandardSchema,
} from "../../support/schema.ts";
import type { Run } from "./run.ts";

export type Check = (value: unknown, run: Run) => unknown;

/** What a schema or one of our rules found. It is a class, so that it can't be taken for what a user's rule gives. */
export class Issues {
  readonly list: readonly Issue[];

  constructor(list: readonly Issue[]) {
    this.list = list;
  }

  /** Reads what any check has found. */
  static in(action: string, finding: unknown): readonly Issue[] {
    if (finding instanceof Issues) return finding.list;
    if (finding === false) return [INVALID];
    return [finding ?? []].flat().map((message) => {
      expect(action, typeof message === "string", "a message or a boolean from the rule", finding);
      return { path: [], message };
    });
  }
}

function found(key: MessageKey, message: string): Issues {
  return new Issues([{ path: [], message, key }]);
}

/** A bigint, a date or a day may stand for a number here, since they compare alike. */
export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

export function isBounds(given: unknown, isEnd: (end: unknown) => boolean = isQuantity): boolean {
  if (!isRecord(given)) return false;
  const ends = Object.entries(given).filter(([, end]) => end !== undefined);
  const areEnds = ends.every(([name, end]) => ["min", "max"].includes(name) && isEnd(end));
  if (ends.length === 0 || !areEnds) return false;
  const { min, max }: Bounds = given;
  return min === undefined || max === undefined || min <= max;
}

/** Whether it is what the type `day` holds. Such texts compare as their days do. */
export function isDay(value: unknown): value is string {
  return typeof value === "string" && /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/.test(value);
}

function isQuantity(value: unknown): value is number {
  if (typeof value === "number") return !Number.isNaN(value);
  return typeof value === "bigint" || (isBuiltIn(value, "Date") && !Number.isNaN(value.getTime()));
}

function sizeOf(value: unknown): number | undefined {
  if (Array.isArray(value)) return value.length;
  return isBuiltIn(value, "Set") || isBuiltIn(value, "Map") ? value.size : undefined;
}

function isBlank(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  return value === null || value === undefined || sizeOf(value) === 0;
}

export function checkPresence(value: unknown): unknown {
  return isBlank(value) ? found("blank", "can't be blank") : true;
}

export function checkFormat(given: RegExp): Check {
  const pattern = new RegExp(given);
  return (value) => {
    // A global or sticky pattern keeps its position.
    pattern.lastIndex = 0;
    return typeof value === "string" && pattern.test(value);
  };
}

export function checkInclusion(values: readonly unknown[]): Check {
  return (value) =>
    values.includes(value) ? true : found("not_included", "is not included in the list");
}

export function checkExclusion(values: readonly unknown[]): Check {
  return (value) => values.includes(value) ? found("reserved", "is reserved") : true;
}

export function checkLength({ min = 0, max = Infinity }: Bounds): Check {
  // A code point has one or two units, so a text of this many need not be counted.
  const surelyEnough = 2 * Number(min) - 1;
  return (given) => {
    const value = given ?? "";
    const isText = typeof value === "string";
    if (isText && value.length >= surelyEnough && value.length <= max) return true;
    const size = sizeOf(isText ? [...value] : value);
    if (size === undefined) return false;
    if (size < min) return found("too_short", `is too short (minimum is ${min})`);
    return size > max ? found("too_long", `is too long (maximum is ${max})`) : true;
  };
}

export function checkRange(ends: Bounds): Check {
  if (isDay(ends.min ?? ends.max)) return checkDays(ends);
  const { min = -Infinity, max = Infinity } = ends;
  const text = (end: unknown): unknown => isBuiltIn(end, "Date") ? end.toISOString() : end;
  const kind = isBuiltIn(ends.min ?? ends.max, "Date") ? "date" : "number";
  const ofDay = kind === "date" ? checkDays(ends) : undefined;
  return (value, run) => {
    if (ofDay && isDay(value)) return ofDay(value, run);
    if (!isQuantity(value)) return found(`not_a_${kind}`, `is not a ${kind}`);
    if (value < min) return found("too_small", `must be at least ${text(min)}`);
    return value > max ? found("too_large", `must be at most ${text(max)}`) : true;
  };
}

/** An end that is a `Date` stands for its day in UTC. */
function checkDays(ends: Bounds): Check {
  const [min, max] = [ends.min, ends.max].map((end: unknown) =>
    isBuiltIn(end, "Date") ? end.toISOString().slice(0, 10) : end
  );
  return (value) => {
    if (!isDay(value)) return found("not_a_day", "is not a day");
    if (isDay(min) && value < min) return found("too_small", `must be at least ${min}`);
    return isDay(max) && value > max ? found("too_large", `must be at most ${max}`) : true;
  };
}

export function checkSchema(schema: StandardSchema): Check {
  const read = (result: SchemaResult): unknown =>
    result.issues ? new Issues(issuesOf(result)) : true;
  return (value) => {
    const result = schema["~standard"].validate(value);
    return hasThen(result) ? Promise.resolve(result).then(read) : read(result);
  };
}
