// What users see of an error: its detail, its sentence, and the exception.

import { firstFew } from "../../support/checks.ts";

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

/**
 * What `assertValid` throws.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes, ValidationError, Validations } from "@hookmix/concerns";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * class User extends mix(attributes({ name: "" }), Validations) {}
 * User.validates("name", { presence: true });
 * const error = assertThrows(() => new User().assertValid(), ValidationError);
 * assertEquals(error.details.map((detail) => detail.path), [["name"]]);
 * ```
 */
export class ValidationError extends Error {
  /** What is wrong with the record. */
  readonly details: readonly ErrorDetail[];

  /** Makes an error whose message has a sentence for each of the first few details. */
  constructor(details: readonly ErrorDetail[]) {
    const reason = firstFew(sentencesOf(details), ", ") || "a callback halted it";
    super(`Validation failed: ${reason}`);
    this.name = "ValidationError";
    this.details = details;
  }
}

export function sentencesOf(details: readonly ErrorDetail[]): string[] {
  const sentences = details.map(({ path, message }) =>
    path.length > 0 ? `${humanize(path)} ${message}` : message
  );
  return [...new Set(sentences)];
}

/** `["lineItems", 0, "unit_price"]` as "Line items[0] unit price". */
function humanize(path: readonly PropertyKey[]): string {
  const parts = path.map((part) => typeof part === "number" ? `[${part}]` : ` ${wordsIn(part)}`);
  const text = parts.join("").trim();
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function wordsIn(name: string | symbol): string {
  return String(name)
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1$3 $2$4")
    .replace(/[_-]+/g, " ")
    .trim()
    .toLowerCase();
}
