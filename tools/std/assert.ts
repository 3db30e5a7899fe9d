// Stands in for @std/assert where JSR is out of reach. Only what the project calls is here.

import { AssertionError, deepStrictEqual, strictEqual } from "node:assert";

type ErrorClass<E> = abstract new (...args: never[]) => E;

export function assert(value: unknown, message = "Expected a truthy value"): asserts value {
  if (!value) throw new AssertionError({ message });
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (message) deepStrictEqual(actual, expected, message);
  else deepStrictEqual(actual, expected);
  // Unlike Node, @std compares the stacks of errors.
  deepStrictEqual(stacksIn(actual), stacksIn(expected));
}

function stacksIn(value: unknown): unknown[] {
  const reached = new Set([value]);
  for (const each of reached) {
    if (each && typeof each === "object") Object.values(each).forEach((part) => reached.add(part));
  }
  return [...new Set([...reached].flatMap((each) => each instanceof Error ? [each.stack] : []))];
}

export function assertStrictEquals<T>(actual: unknown, expected: T): asserts actual is T {
  strictEqual(actual, expected);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `Expected "${actual}" to contain "${expected}"`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  assert(expected.test(actual), `Expected "${actual}" to match ${expected}`);
}

export function assertThrows(fn: () => unknown): unknown;
export function assertThrows<E extends Error>(
  fn: () => unknown,
  type: ErrorClass<E>,
  includes?: string,
): E;
export function assertThrows(fn: () => unknown, type?: ErrorClass<Error>, includes = ""): unknown {
  try {
    fn();
  } catch (error) {
    return checked(error, type, includes);
  }
  assert(false, "Expected the function to throw");
}

export function assertRejects(fn: () => PromiseLike<unknown>): Promise<unknown>;
export function assertRejects<E extends Error>(
  fn: () => PromiseLike<unknown>,
  type: ErrorClass<E>,
  includes?: string,
): Promise<E>;
export async function assertRejects(
  fn: () => PromiseLike<unknown>,
  type?: ErrorClass<Error>,
  includes = "",
): Promise<unknown> {
  // Outside the `try`: a function that throws instead of rejecting fails the assertion.
  const pending = fn();
  try {
    await pending;
  } catch (error) {
    return checked(error, type, includes);
  }
  assert(false, "Expected the function to reject");
}

function checked(error: unknown, type: ErrorClass<Error> | undefined, includes: string): unknown {
  if (!type) return error;
  assert(error instanceof type, `Expected a ${type.name}, found ${error}`);
  assertStringIncludes(error.message, includes);
  return error;
}
