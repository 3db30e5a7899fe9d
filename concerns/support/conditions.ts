// The `if` and `unless` of rules and events, which are functions or the names of methods.

import { isPromise } from "@hookmix/core/authoring";
import { refuse, show } from "./checks.ts";

type Condition = string | ((self: never, call: never) => unknown) | undefined;

export interface Conditions {
  readonly if?: Condition;
  readonly unless?: Condition;
}

export function isCondition(given: unknown): boolean {
  return given === undefined || typeof given === "function" || typeof given === "string";
}

/** The methods that the conditions name, which a class must therefore have. */
export function methodsIn(conditions: { if?: unknown; unless?: unknown }): string[] {
  return [conditions.if, conditions.unless].filter((each) => typeof each === "string");
}

/** Calls a function with `self` and `args`, or the method of that name with no argument. */
export function callBack(given: NonNullable<Condition>, self: object, ...args: unknown[]): unknown {
  if (typeof given === "function") return Reflect.apply(given, undefined, [self, ...args]);
  return (self as Record<string, () => unknown>)[given]!();
}

export function allows(verb: string, conditions: Conditions, self: object): boolean {
  if (conditions.if && !isMet(verb, conditions.if, self)) return false;
  if (conditions.unless && isMet(verb, conditions.unless, self)) return false;
  return true;
}

function isMet(verb: string, condition: NonNullable<Condition>, self: object): boolean {
  const value = callBack(condition, self);
  if (isPromise(value)) {
    refuse(
      `${verb} ${show(self.constructor)}`,
      "a condition gave a promise; await in a rule or a callback",
    );
  }
  return Boolean(value);
}
