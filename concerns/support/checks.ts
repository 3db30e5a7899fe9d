// Argument checks. Their errors have core's shape: what failed, what was found, and what to do.

import { refuse } from "@hookmix/core/authoring";

export { refuse };

/** Names any value for a message, without running its code. */
export function show(value: unknown): string {
  if (typeof value === "function") return value.name || "(anonymous)";
  if (typeof value === "string") return JSON.stringify(clip(value));
  if (Array.isArray(value)) return "an array";
  return isRecord(value) ? "an object" : clip(String(value));
}

const MAX_CHARACTERS = 120;
const MAX_SENTENCES = 5;
const MAX_CHOICES = 30;

/** The start of a long text. A message may quote what came from outside. */
export function clip(text: string): string {
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

/** Joins the first few texts, and counts the rest. */
export function firstFew(
  texts: readonly string[],
  separator: string,
  most: number = MAX_SENTENCES,
): string {
  const shown = texts.slice(0, most).map(clip);
  if (texts.length > most) shown.push(`and ${texts.length - most} more`);
  return shown.join(separator);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether `value` is an object literal, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Each realm has an `Object.prototype` of its own.
  return !Object.getPrototypeOf(prototype) && Object.hasOwn(prototype, "isPrototypeOf");
}

/** Whether the value can have properties of its own, as functions and arrays can too. */
export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function expect(
  action: string,
  holds: boolean,
  wanted: string,
  found: unknown,
): asserts holds {
  if (!holds) refuse(action, `expected ${wanted}, found ${show(found)}`);
}

export function checkChoice(
  action: string,
  what: string,
  found: unknown,
  choices: readonly unknown[],
): void {
  if (!choices.includes(found)) refuse(action, unknownChoice(what, found, choices));
}

export function unknownChoice(what: string, found: unknown, choices: readonly unknown[]): string {
  const listed = firstFew(choices.map(show), ", ", MAX_CHOICES);
  const remedy = choices.length > 0 ? `use ${listed}` : "there is none yet";
  return `unknown ${what} ${show(found)}; ${remedy}`;
}

/** Refuses anything but an object whose keys are among `choices`. */
export function checkKeys(
  action: string,
  what: string,
  given: unknown,
  choices: readonly string[],
): void {
  expect(action, isRecord(given), `an object of ${what}s`, given);
  for (const key of Object.keys(given)) checkChoice(action, what, key, choices);
}

/** Refuses anything but a list of distinct names, with at least one. */
export function checkNames(action: string, names: unknown): asserts names is string[] {
  expect(action, Array.isArray(names), "an array of names", names);
  if (!names.length) refuse(action, "there are no names; give at least one");
  names.forEach((name, at) => {
    expect(action, typeof name === "string" && name !== "", "a name", name);
    if (names.indexOf(name) !== at) refuse(action, `${show(name)} is given twice; remove one`);
  });
}

export function messageOf(error: unknown): string {
  return isRecord(error) && typeof error.message === "string" ? error.message : show(error);
}

/** The error for an action that failed because other code threw `cause`. */
export function failure(action: string, cause: unknown): TypeError {
  return new TypeError(`Cannot ${action}: ${messageOf(cause)}`, { cause });
}

/** One name or a list of them, as a checked list. */
export function listOfNames(action: string, names: unknown): string[] {
  const list: unknown = [names].flat();
  checkNames(action, list);
  return list;
}

/** For a promise that is being refused: nobody will wait for it, and the refusal is the error to report. */
export function abandon(pending: PromiseLike<unknown>): void {
  pending.then(undefined, () => {});
}
