// What validation finds, where a record keeps it, and the ways to read it.

import type { Bag } from "../../support/generate.ts";

/** One thing that is wrong with a record. */
export interface ErrorDetail {
  /** The way from the record to the value, such as `["lines", 0, "price"]`. Empty for the record. */
  readonly path: readonly PropertyKey[];
  /** The rule's name, unless a code was given. */
  readonly code: string;
  /** What is wrong, without the attribute's name. */
  readonly message: string;
  /** The rule's parameters, such as `min` and `max`. */
  readonly [parameter: string]: unknown;
}

export interface Entry {
  readonly detail: ErrorDetail;
  /** The message in `errors`, which names the part of the attribute that it is about. */
  readonly text: string;
  /** Whether it came from a nested record. */
  readonly nested?: boolean;
}

/** What `assertValid` throws. */
export class ValidationError extends Error {
  /** What is wrong with the record. */
  readonly details: readonly ErrorDetail[];

  /** Makes an error whose message has a sentence for each detail. */
  constructor(details: readonly ErrorDetail[]) {
    super(`Validation failed: ${sentencesOf(details).join(", ") || "a callback halted it"}`);
    this.name = "ValidationError";
    this.details = details;
  }
}

const ERRORS = /* @__PURE__ */ Symbol("errors");
const NONE: readonly Entry[] = [];
/** A frozen record can be validated, but can keep nothing. */
const ofFrozen = /* @__PURE__ */ new WeakMap<object, readonly Entry[]>();
let anyFrozen = false;

export function storedEntries(self: object): readonly Entry[] {
  const own = (self as Bag)[ERRORS] as readonly Entry[] | undefined ?? NONE;
  return (anyFrozen && ofFrozen.get(self)) || own;
}

/** It writes only what is news, so that validating while a view renders causes no new render. */
export function storeEntries(self: object, entries: readonly Entry[]): void {
  const old = storedEntries(self);
  if (
    old.length === entries.length &&
    (!old.length || old.every((each, at) => isSame(each, entries[at]!)))
  ) return;
  if (ofFrozen.has(self) || !Object.isExtensible(self) || !write(self, entries)) {
    ofFrozen.set(self, [...entries]);
    anyFrozen = true;
  }
}

// Without errors the property goes, so that the record equals one that was never validated.
function write(self: object, entries: readonly Entry[]): boolean {
  if (!entries.length) return Reflect.deleteProperty(self, ERRORS) && !(ERRORS in self);
  // A read-only proxy may say yes and do nothing.
  const old = (self as Bag)[ERRORS];
  return Reflect.set(self, ERRORS, [...entries]) && (self as Bag)[ERRORS] !== old;
}

function isSame(a: Entry, b: Entry): boolean {
  const [x, y] = [a.detail, b.detail];
  return a.text === b.text && x.path.map(String).join() === y.path.map(String).join() &&
    Object.keys({ ...x, ...y }).every((key) =>
      key === "path" || x[key] === y[key] || typeof x[key] === "object"
    );
}

export function detailsOf(entries: readonly Entry[]): ErrorDetail[] {
  return entries.map(({ detail }) => ({ ...detail, path: [...detail.path] }));
}

export function byAttribute(entries: readonly Entry[]): Record<string, string[]> {
  const texts = new Map<PropertyKey, Set<string>>();
  for (const { detail: { path: [name = "base"] }, text } of entries) {
    texts.set(name, (texts.get(name) ?? new Set<string>()).add(text));
  }
  return Object.fromEntries([...texts].map(([name, set]) => [name, [...set]]));
}

export function sentencesOf(details: readonly ErrorDetail[]): string[] {
  return [
    ...new Set(
      details.map(({ path, message }) => path.length ? `${humanize(path)} ${message}` : message),
    ),
  ];
}

/** `["lineItems", 0, "unit_price"]` as "Line items[0] unit price". */
function humanize(path: readonly PropertyKey[]): string {
  const words = (name: string): string =>
    name.replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3 $2$4").replace(
      /[_-]+/g,
      " ",
    ).trim().toLowerCase();
  const text = path.map((part) =>
    typeof part === "number" ? `[${part}]` : ` ${words(String(part))}`
  ).join("").trim();
  return text.charAt(0).toUpperCase() + text.slice(1);
}
