// What the three paths have in common: the state of one call, and the shapes of their entries.

import type { Fn } from "../../support/reflect.ts";
import type { Plan } from "../planning/plan.ts";

/** Whether what runs beneath the hooks is, right now, an `async` function. Most calls never ask. */
export type IsAsync = (body: Fn) => boolean;

/** The state of one call. Nothing is shared, so calls may recurse and overlap. */
export interface Run {
  readonly plan: Plan;
  readonly self: unknown;
  /** The arguments as hooks see them. The body gets a list of its own. */
  readonly args: unknown[];
  readonly body: Fn;
  readonly isAsync: IsAsync;
  /** More properties for the call that hooks see. */
  readonly details: object | undefined;
  halted: boolean;
  /** Whether the body gave a promise; undefined until it has returned. */
  gavePromise: boolean | undefined;
}

export function createRun(
  plan: Plan,
  self: unknown,
  args: unknown[],
  body: Fn,
  isAsync: IsAsync,
  details?: object,
): Run {
  return { plan, self, args, body, isAsync, details, halted: false, gavePromise: undefined };
}

/** The call that a hook sees. */
export function withDetails<Call extends object>(call: Call, details: object | undefined): Call {
  return details === undefined ? call : { ...details, ...call };
}

/** Copies arguments without `slice` or an array's iterator, which may themselves be hooked. */
export function list(...items: unknown[]): unknown[] {
  return items;
}

/** What the wrapper of a method needs to know of its site. */
export interface WrapperSite {
  /** The wrapper for the hooks that are there now. An older one may still be held and called. */
  current: Fn;
  readonly isAsync: IsAsync;
}

/** Runs the plan of a chain, whose body comes with each call and is given no arguments. */
export type Runner = (self: unknown, body: Fn) => unknown;
