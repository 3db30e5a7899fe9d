import { isPromise, warnOnce } from "@hookmix/core/authoring";
import { copyOf, isPlainData } from "../models/values/copy.ts";
import { Compared, isEqual } from "../models/values/equal.ts";
import {
  abandon,
  checkKeys,
  clip,
  expect,
  isPlainObject,
  isRecord,
  refuse,
  show,
} from "../support/checks.ts";
import {
  type AttributeType,
  attributeType,
  checkNoSchema,
  refusal,
  type Scalar,
  scalarType,
} from "./type.ts";

/** @internal How to make, store and compare a value object. */
interface Custom<Value, Plain> {
  /** Makes a value of input, or of what `dump` gave. An error is a refusal, with its message. */
  cast(given: unknown): Value;
  /** Gives the value as plain data. */
  dump?(value: Value): Plain;
  /** Whether two values are the same. Without it, what `dump` gives is compared. */
  equals?(a: Value, b: Value): boolean;
}

/** @internal `dump` or `equals` is needed to tell whether a value has changed. */
type CustomOptions<Value, Plain> =
  & Custom<Value, Plain>
  & ({ readonly equals: unknown } | { readonly dump: unknown });

/**
 * A type for value objects, such as a `URL` or a decimal.
 *
 * - `cast` makes a value of input, of what `dump` gave, or of a value of its own kind. If it throws, the
 *   input is refused with that message.
 * - `dump` gives a value as plain data, for `toObject` and JSON.
 * - `equals` tells whether two values are the same. By default their dumps are compared.
 * - `default` is the first value, or a function that makes it.
 *
 * @throws {TypeError} If it has neither `dump` nor `equals`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { custom } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * const url = custom({ cast: (given) => new URL(String(given)), dump: (value) => value.href });
 * class Link extends mix(attributes({ target: url })) {}
 * assertEquals(Link.hydrate({ target: "https://example.com" }).target?.host, "example.com");
 * ```
 */
export function custom<Value, Plain = Value>(
  options: CustomOptions<Value, Plain> & { readonly default: NoInfer<Value | (() => Value)> },
): AttributeType<Value, Plain, Value | Plain>;
/** Without `default`, the attribute starts as `null`. */
export function custom<Value, Plain = Value>(
  options: CustomOptions<Value, Plain>,
): AttributeType<Value | null, Plain | null, Value | Plain | null>;
/** Where nothing uses the result, as in a test that expects the `TypeError`, `cast` alone compiles. */
export function custom<Unused = never>(
  ...options: unknown extends Unused ? [Custom<unknown, unknown>] : []
): Unused;
export function custom(
  options: Custom<unknown, unknown> & { readonly default?: unknown },
): AttributeType<unknown> {
  const action = "make a custom type";
  checkNoSchema(action, options);
  checkKeys(action, "option", options, ["cast", "dump", "equals", "default"]);
  const { cast, dump, equals } = options;
  for (const each of [cast, dump, equals]) checkNoSchema(action, each);
  expect(action, typeof cast === "function", 'a function for "cast"', cast);
  for (const each of [dump, equals]) {
    expect(action, each === undefined || typeof each === "function", "a function", each);
  }
  if (!dump && !equals) refuse(action, 'it could tell no change; give "dump", "equals" or both');

  const scalar = {
    name: "custom",
    parameters: [cast, dump, equals],
    shape: "object" as const,
    read: readerOf(options),
    dump,
    ...keepingOf(options),
  };
  return attributeType(scalarType(scalar, { default: options.default }));
}

function readerOf({ cast, dump }: Custom<unknown, unknown>): Scalar["read"] {
  /** `cast` may know only text. An instance is of its kind if it comes back as one from its dump. */
  function isOwnKind(given: unknown): boolean {
    if (!isRecord(given) || isPlainObject(given)) return false;
    try {
      const again = cast(dump ? dump(given) : given);
      return Object.getPrototypeOf(again) === Object.getPrototypeOf(given);
    } catch {
      return false;
    }
  }

  return (given) => {
    if (isOwnKind(given)) return given;
    let value;
    try {
      value = cast(given);
    } catch (error) {
      const message = isRecord(error) ? error.message : error;
      if (typeof message === "string" && message !== "") return refusal(undefined, clip(message));
      return refusal("invalid", "is invalid");
    }
    if (!isPromise(value)) return value ?? refusal("invalid", "is invalid");
    abandon(value);
    refuse("cast a value", "the cast of a custom type is async; check that with validates");
  };
}

/** A value as it is kept by its dump. Only an instance of a class has to be made again from that. */
interface Dumped {
  readonly dumped: unknown;
  /** A copy if the value is plain data, and otherwise the value itself. */
  readonly value: unknown;
  readonly isCopy: boolean;
}

function haveEqualDumps(a: unknown, b: unknown): boolean {
  return isEqual((a as Dumped).dumped, (b as Dumped).dumped);
}

function keepingOf({ cast, dump, equals }: Custom<unknown, unknown>): Partial<Scalar> {
  function keep(value: unknown): Dumped {
    const isCopy = isPlainData(value);
    return { dumped: copyOf(dump!(value)), value: isCopy ? copyOf(value) : value, isCopy };
  }

  function revive({ dumped, value, isCopy }: Dumped): unknown {
    if (isCopy) return copyOf(value);
    const again = cast(copyOf(dumped));
    if (isEqual(dump!(again), dumped)) return again;
    const reason = `the cast of a custom type turns the dump ${show(dumped)} into another value`;
    warnOnce(cast, "dump", `${reason}, so hydrate would too; have cast take what dump gives`);
    return value;
  }

  if (!equals) {
    return {
      keep: (value) => new Compared(keep(value), haveEqualDumps),
      revive: (kept) => revive((kept as Compared).value as Dumped),
    };
  }
  const copy = (value: unknown): unknown => dump ? revive(keep(value)) : value;
  return {
    keep: (value) => new Compared(copy(value), equals),
    revive: (kept) => copy((kept as Compared).value),
  };
}
