import { checkKeys, expect, refuse } from "../support/checks.ts";
import { readDate, readDay } from "./reading/dates.ts";
import { checkTypedInteger, readInteger, readNumber } from "./reading/numbers.ts";
import { type AttributeType, attributeType, refusal, scalarType } from "./type.ts";

/** @internal A default, or a function that makes one for each record. */
export type Default<Value> = { readonly default: Value | (() => Value) };

/**
 * Text, kept as it is: nothing is trimmed, and blank text stays. A number becomes its digits.
 *
 * It starts as `null`. The option `default` gives it a first value, or a function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { text } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ name: text(), bio: text({ blank: null }) })) {}
 * assertEquals(User.hydrate({ name: 7, bio: "" }).toObject(), { name: "7", bio: null });
 * ```
 */
export function text(): AttributeType<string | null>;
/** The same, but never `null`. */
export function text(options: Default<string>): AttributeType<string>;
/** With `{ blank: null }`, blank text becomes `null`, so that an optional field may stay empty. */
export function text(options: { readonly blank: null }): AttributeType<string | null>;
export function text(options: { default?: unknown; blank?: unknown } = {}): AttributeType<unknown> {
  const action = "make the type text";
  checkKeys(action, "option", options, ["default", "blank"]);
  const { blank, ...others } = options;
  expect(action, blank === undefined || blank === null, 'null for "blank"', blank);
  if (blank === null && others.default !== undefined) {
    refuse(action, 'with a default it is never null; give "default" or "blank", but not both');
  }
  const keepsBlankText = blank === undefined;
  return attributeType(scalarType({ name: "text", read: readText, keepsBlankText }, others));
}

/**
 * A finite number. It reads text such as `" -1.5 "`, and a bigint that fits.
 *
 * It starts as `null`, and blank text becomes `null`. The option `default` gives it a first value, or a
 * function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { number } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Item extends mix(attributes({ price: number() })) {}
 * assertEquals(Item.hydrate({ price: "1.50" }).price, 1.5);
 * ```
 */
export function number(): AttributeType<number | null>;
/** The same, but never `null`. */
export function number(options: Default<number>): AttributeType<number>;
export function number(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "number", read: readNumber }, options));
}

/**
 * A whole number that JavaScript can hold exactly. It refuses a fraction.
 *
 * It starts as `null`, and blank text becomes `null`. The option `default` gives it a first value, or a
 * function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { integer } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Line extends mix(attributes({ quantity: integer({ default: 1 }) })) {}
 * assertEquals([new Line().quantity, Line.hydrate({ quantity: "3" }).quantity], [1, 3]);
 * ```
 */
export function integer(): AttributeType<number | null>;
/** The same, but never `null`. */
export function integer(options: Default<number>): AttributeType<number>;
export function integer(options: object = {}): AttributeType<unknown> {
  return attributeType(
    scalarType({ name: "integer", read: readInteger, checkTyped: checkTypedInteger }, options),
  );
}

/**
 * True or false. It reads `on` and `off`, `yes` and `no`, `y` and `n`, `true` and `false`, `t` and `f`, and 1 and 0.
 *
 * It starts as `null`, and blank text becomes `null`. The option `default` gives it a first value, or a
 * function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { boolean } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ isAdmin: boolean({ default: false }) })) {}
 * assertEquals([new User().isAdmin, User.hydrate({ isAdmin: 1 }).isAdmin], [false, true]);
 * ```
 */
export function boolean(): AttributeType<boolean | null>;
/** The same, but never `null`. */
export function boolean(options: Default<boolean>): AttributeType<boolean>;
export function boolean(options: object = {}): AttributeType<unknown> {
  return attributeType(
    scalarType({ name: "boolean", read: readBoolean, shape: "boolean" }, options),
  );
}

/**
 * A moment. It reads text with the year first, and takes a time with no zone as UTC.
 *
 * It starts as `null`, and blank text becomes `null`. The option `default` gives it a first value, or a
 * function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { date } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(attributes({ postedAt: date() })) {}
 * const post = Post.hydrate({ postedAt: "2026-03-01 09:30" });
 * assertEquals(post.postedAt, new Date("2026-03-01T09:30Z"));
 * ```
 */
export function date(): AttributeType<Date | null>;
/** The same, but never `null`. */
export function date(options: Default<Date>): AttributeType<Date>;
export function date(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "date", read: readDate }, options));
}

/**
 * A calendar day, held as text such as `"2026-03-01"`, so that no time zone can move it. It reads text
 * with the year first, and a `Date` at midnight in UTC or in the machine's zone.
 *
 * It starts as `null`, and blank text becomes `null`. The option `default` gives it a first value, or a
 * function that makes one.
 *
 * @throws {TypeError} If an option is unknown, or the default is a value that the type refuses.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { day } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ bornOn: day() })) {}
 * assertEquals(User.hydrate({ bornOn: new Date("1984-05-01") }).bornOn, "1984-05-01");
 * ```
 */
export function day(): AttributeType<string | null, string | null, string | Date | null>;
/** The same, but never `null`. */
export function day(options: Default<string>): AttributeType<string, string, string | Date>;
export function day(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "day", read: readDay }, options));
}

function readText(given: unknown): unknown {
  if (typeof given === "string") return given;
  if (Number.isInteger(given) && !Number.isSafeInteger(given)) {
    return refusal("too_large_to_hold", "is a number that may have lost digits; send it as text");
  }
  if (typeof given === "bigint" || Number.isFinite(given)) return String(given);
  return refusal("not_text", "is not text");
}

const YES = ["on", "yes", "y", "true", "t", "1"];
const NO = ["off", "no", "n", "false", "f", "0"];

export function readBoolean(given: unknown): unknown {
  if (typeof given === "boolean") return given;
  if (["string", "number", "bigint"].includes(typeof given)) {
    const word = String(given).trim().toLowerCase();
    if (YES.includes(word)) return true;
    if (NO.includes(word)) return false;
  }
  return refusal("not_a_boolean", "is neither true nor false");
}
