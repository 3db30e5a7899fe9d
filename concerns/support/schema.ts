// The part of https://standardschema.dev that rules and normalizers use.

import type { MessageKey } from "./message_key.ts";

/** @internal A Standard Schema, such as Zod's or Valibot's. */
export interface StandardSchema {
  /** The standard's interface. */
  readonly "~standard": {
    validate(value: unknown): SchemaResult | Promise<SchemaResult>;
  };
}

/** @internal What a schema says of a value. */
export interface SchemaResult {
  /** The value as the schema has cast it. */
  readonly value?: unknown;
  /** Absent if the value is valid. */
  readonly issues?:
    | readonly {
      readonly message: string;
      readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
    }[]
    | undefined;
}

/** One thing that is wrong with a value, or with a part of it. */
export interface Issue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
  /** Absent if the message is a schema's or the user's. */
  readonly key?: MessageKey | undefined;
}

export const INVALID: Issue = { path: [], message: "is invalid", key: "invalid" };

export const WHY_A_PROMISE =
  "its schema gave a promise, so either it is async, or a transform or refinement in it threw; check what waits with validates, and have the schema report an issue rather than throw";

export function isSchema(value: unknown): value is StandardSchema {
  return typeof (value as StandardSchema | undefined)?.["~standard"]?.validate === "function";
}

/** A schema is free to answer with any kind of promise. */
export function hasThen(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

export function issuesOf({ issues }: SchemaResult): Issue[] {
  if (issues?.length === 0) return [INVALID];
  return Array.from(issues ?? [], ({ message, path = [] }) => ({
    message,
    path: Array.from(path, (part) => typeof part === "object" ? part?.key : part).filter(isName),
  }));
}

/** The item of a set has `null` for a key, and that of a map may have an object. */
function isName(key: unknown): key is PropertyKey {
  return key !== undefined && typeof key !== "object";
}

/** The message, after the path to the part that it is about. */
export function withPath({ path, message }: Issue): string {
  return path.length ? `${path.map(String).join(".")}: ${message}` : message;
}
