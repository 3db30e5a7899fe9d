// The types of attributes that hold records.

import { isClass } from "@hookmix/core/authoring";
import { withNested } from "../models/attributes/storing/assignment.ts";
import type { Nested, SlotType } from "../models/attributes/storing/slot_type.ts";
import { namesOfClass, tableOf } from "../models/attributes/storing/slots.ts";
import { recordOf } from "../models/attributes/tracking/hydrate.ts";
import { descend } from "../models/depth.ts";
import { ASSIGNS } from "../models/marks.ts";
import { Refusal } from "../models/refusals.ts";
import {
  checkChoice,
  checkKeys,
  expect,
  isPlainObject,
  isRecord,
  show,
} from "../support/checks.ts";
import type { Bag, Dynamic } from "../support/dynamic.ts";
import { checkRecord, dumpRecords, recordsAsJson } from "./dumping.ts";
import { castItems } from "./list.ts";
import { Matcher } from "./matching.ts";
import type { ClassOf, Many, One } from "./nested_types.ts";
import { attributeType, isBlank, refusal } from "./type.ts";

type RecordClass = ReturnType<Nested["recordClass"]>;

/**
 * One record of a class with attributes, or `null`. A plain object updates the record that is there, or
 * makes one. For a record that holds its own kind, give a function that gives the class.
 *
 * @throws {TypeError} If the class has no attributes.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { one, text } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Address extends mix(attributes({ city: text() })) {}
 * class User extends mix(attributes({ home: one(Address) })) {}
 * assertEquals(User.build({ home: { city: "Oslo" } }).home?.city, "Oslo");
 * ```
 */
export function one<Held>(cls: ClassOf<Held>): One<Held> {
  const recordClass = classGetter("make the type one", cls, undefined);
  function castWith(given: unknown, make: (values: Bag) => Bag): unknown {
    if (isBlank(given)) return null;
    const item = checkItem(recordClass(), given);
    return isPlainObject(item) ? descend(() => make(item)) : item;
  }
  return nestedType("one", { recordClass, key: undefined, skipsBlank: false }, {
    declaration: ["one", cls],
    cast: (given, held) => castWith(given, (values) => updated(recordClass(), held, values)),
    load: (stored) => castWith(stored, (values) => recordOf(recordClass(), values)),
  });
}

/**
 * A list of records, which starts empty. A plain object updates the record that has its `key`, and
 * without one makes a new record. A record that a new list leaves out is dropped.
 *
 * @throws {TypeError} If the class has no attributes, or `key` is none of them.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { integer, many, text } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Line extends mix(attributes({ id: integer(), sku: text() })) {}
 * class Order extends mix(attributes({ lines: many(Line, { key: "id" }) })) {}
 * const order = Order.hydrate({ lines: [{ id: 1, sku: "pen" }, { id: 2, sku: "ink" }] });
 * order.assign({ lines: [{ id: 2, sku: "nib" }] });
 * assertEquals(order.toObject(), { lines: [{ id: 2, sku: "nib" }] });
 * ```
 */
export function many<Held>(
  cls: ClassOf<Held>,
  options: {
    /** The attribute by which an item names its record, such as `"id"`. */
    readonly key?: string;
    /** Has `accept` pass over a new row in which nothing was typed or ticked. */
    readonly skipBlank?: boolean;
  } = {},
): Many<Held> {
  const action = "make the type many";
  checkKeys(action, "option", options, ["key", "skipBlank"]);
  const { key, skipBlank = false } = options;
  expect(action, typeof skipBlank === "boolean", 'true or false for "skipBlank"', skipBlank);
  const recordClass = classGetter(action, cls, key);

  function cast(given: unknown, held: unknown): unknown {
    const records = listOf(held);
    // Nothing is updated until all items have been found good.
    const items = castItems(given, matcherOf(recordClass(), key, records));
    if (items instanceof Refusal) return items;
    if (items.every(({ values }) => !values)) return items.map(({ record }) => record);
    return withNested(
      records,
      () =>
        descend(() =>
          items.map(({ record, values }) =>
            values ? updated(recordClass(), record, values) : record
          )
        ),
    );
  }

  function load(stored: unknown): unknown {
    // An aggregate of no rows is NULL.
    const items = castItems(stored ?? [], (item) => checkItem(recordClass(), item));
    if (items instanceof Refusal || items.length === 0) return items;
    return descend(() =>
      items.map((item) => isPlainObject(item) ? recordOf(recordClass(), item) : item)
    );
  }

  return nestedType("many", { recordClass, key, skipsBlank: skipBlank }, {
    declaration: ["many", cls, key, skipBlank],
    cast,
    load,
  });
}

/** Checks the class at once, or if a function gives it, when it is first needed. */
function classGetter(action: string, given: unknown, key: string | undefined): () => RecordClass {
  const wanted = "a class with attributes, or a function that gives one";
  const isRecordClass = (cls: unknown): boolean => isClass(cls) && ASSIGNS in cls.prototype;
  function checked(cls: unknown): RecordClass {
    expect(action, isRecordClass(cls), wanted, cls);
    const { names } = tableOf((cls as RecordClass).prototype);
    // The class is seen only if it must be, since its body may not have ended.
    if (key !== undefined && !names.includes(key)) {
      checkChoice(action, "key", key, namesOfClass(cls as RecordClass));
    }
    return cls as RecordClass;
  }
  // The `prototype` of a class is read-only, and that of a plain function is not.
  const isGetter = typeof given === "function" && !isRecordClass(given) &&
    Object.getOwnPropertyDescriptor(given, "prototype")?.writable !== false;
  let known = isGetter ? undefined : checked(given);
  return () => {
    known ??= checked((given as () => unknown)());
    return known;
  };
}

/** A record of the class or a plain object as it is, and for anything else a refusal. */
function checkItem(cls: RecordClass, given: unknown): Bag | Refusal {
  if (given instanceof cls || isPlainObject(given)) return given;
  if (given === null || given === undefined) return refusal("blank", "can't be blank");
  if (!isRecord(given)) return refusal("not_an_object", "is not an object");
  return refusal("wrong_class", `is neither a ${show(cls)} nor a plain object`);
}

/** An item of a list: a record, or values with the record that they update, if there is one. */
interface Item {
  readonly record?: Bag | undefined;
  readonly values?: Bag;
}

function matcherOf(
  cls: RecordClass,
  key: string | undefined,
  held: readonly Bag[],
): (given: unknown) => Item | Refusal {
  let matcher: Matcher | undefined;
  return (given) => {
    const item = checkItem(cls, given);
    if (item instanceof Refusal) return item;
    if (!isPlainObject(item)) return { record: item };
    if (key === undefined) return { values: item };
    matcher ??= new Matcher(key, tableOf(cls.prototype).byName.get(key)!.type, held);
    const found = matcher.take(item[key]);
    if (found instanceof Refusal) return found;
    return { record: typeof found === "string" ? undefined : found, values: item };
  };
}

function updated(cls: RecordClass, held: unknown, values: Bag): Bag {
  const record: Dynamic = held ?? new cls();
  record.assign(values);
  return record;
}

function listOf(value: unknown): Dynamic[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

function nestedType(
  shape: "one" | "many",
  { recordClass, key, skipsBlank }: Pick<Nested, "recordClass" | "key" | "skipsBlank">,
  casts: Pick<SlotType, "declaration" | "cast" | "load">,
): Dynamic {
  const valueWith = (list: readonly unknown[]): unknown =>
    shape === "many" ? [...list] : list[0] ?? null;
  const keep = (value: unknown): unknown => valueWith(listOf(value).map(checkRecord));

  function match(items: readonly unknown[], held: readonly Bag[]): (Bag | undefined)[] {
    if (key === undefined) {
      return items.map((item, at) => isPlainObject(item) ? held[at] : undefined);
    }
    const find = matcherOf(recordClass(), key, held);
    return items.map((item) => {
      const found = find(item);
      return found instanceof Refusal ? undefined : found.record;
    });
  }

  return attributeType({
    shape,
    initial: shape === "many" ? () => [] : null,
    ...casts,
    dump: (value) => valueWith(dumpRecords(listOf(value))),
    keep,
    revive: keep,
    nested: {
      recordClass,
      key,
      skipsBlank,
      recordsIn: (value) => listOf(value).filter(isRecord),
      valueWith,
      match,
      toJSON: (value) => valueWith(recordsAsJson(listOf(value))),
    },
  });
}
