import { readDate } from "./dates.ts";
import { readInteger, readNumber } from "./numbers.ts";
import { type AttributeType, attributeType, refusal, scalarType } from "./type.ts";

/** @internal A default, or a function that makes one for each record. */
type Default<Value> = { readonly default: Value | (() => Value) };

/** Text, kept as it is: nothing is trimmed, and blank text stays. A number becomes its digits. */
export function text(): AttributeType<string | null>;
/** The same, but never `null`. */
export function text(options: Default<string>): AttributeType<string>;
export function text(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "text", read: readText, keepsBlankText: true }, options));
}

/** A finite number. It reads text such as `" -1.5 "`, and a bigint that fits. */
export function number(): AttributeType<number | null>;
/** The same, but never `null`. */
export function number(options: Default<number>): AttributeType<number>;
export function number(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "number", read: readNumber }, options));
}

/** A whole number that JavaScript can hold exactly. It refuses a fraction. */
export function integer(): AttributeType<number | null>;
/** The same, but never `null`. */
export function integer(options: Default<number>): AttributeType<number>;
export function integer(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "integer", read: readInteger }, options));
}

/** True or false. It reads `on` and `off`, `yes` and `no`, `true` and `false`, and 1 and 0. */
export function boolean(): AttributeType<boolean | null>;
/** The same, but never `null`. */
export function boolean(options: Default<boolean>): AttributeType<boolean>;
export function boolean(options: object = {}): AttributeType<unknown> {
  return attributeType(
    scalarType({ name: "boolean", read: readBoolean, shape: "boolean" }, options),
  );
}

/** A moment. It reads text with the year first, and takes a time with no zone as UTC. */
export function date(): AttributeType<Date | null>;
/** The same, but never `null`. */
export function date(options: Default<Date>): AttributeType<Date>;
export function date(options: object = {}): AttributeType<unknown> {
  return attributeType(scalarType({ name: "date", read: readDate }, options));
}

function readText(given: unknown): unknown {
  if (typeof given === "string") return given;
  if (typeof given === "bigint" || Number.isFinite(given)) return String(given);
  return refusal("not_text", "is not text");
}

const YES = ["on", "yes", "true", "1"];
const NO = ["off", "no", "false", "0"];

function readBoolean(given: unknown): unknown {
  if (typeof given === "boolean") return given;
  if (["string", "number", "bigint"].includes(typeof given)) {
    const word = String(given).trim().toLowerCase();
    if (YES.includes(word)) return true;
    if (NO.includes(word)) return false;
  }
  return refusal("not_a_boolean", "is neither true nor false");
}
