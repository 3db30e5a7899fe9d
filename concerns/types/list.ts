import { slotTypeOf } from "../models/attributes/storing/slot_type.ts";
import { Refusal } from "../models/refusals.ts";
import { isMostlyHoles } from "../models/values/sparse.ts";
import { expect, refuse } from "../support/checks.ts";
import type { Issue } from "../support/schema.ts";
import { type AttributeType, attributeType, checkNoSchema, issuesAt, refusal } from "./type.ts";

/**
 * A list of values of one type, as in `list(text())`. It starts empty, and refuses a blank item.
 *
 * @throws {TypeError} If `item` is no attribute type, or holds records, for which there is
 * {@linkcode many}.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { integer, list } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Poll extends mix(attributes({ votes: list(integer()) })) {}
 * assertEquals(Poll.hydrate({ votes: ["1", "2"] }).votes, [1, 2]);
 * ```
 */
export function list<Value, Plain, Given>(
  item: AttributeType<Value, Plain, Given>,
): AttributeType<NonNullable<Value>[], NonNullable<Plain>[], readonly NonNullable<Given>[]> {
  const action = "make the type list";
  checkNoSchema(action, item);
  const type = slotTypeOf(item);
  expect(action, type !== undefined, "the type of its items, such as text()", item);
  if (type.nested) refuse(action, "its items are records; use many");

  const { isFile, checkTyped } = type;
  const castEach = (cast: (given: unknown) => unknown) => (given: unknown): unknown =>
    castItems(given, (item) => cast(item) ?? refusal("blank", "can't be blank"));
  const each = (convert: (item: unknown) => unknown) => (value: unknown): unknown =>
    Array.isArray(value) ? value.map((item) => convert(item)) : value;
  return attributeType({
    declaration: ["list", type.declaration],
    shape: "list",
    initial: () => [],
    isFile,
    checkTyped: checkTyped && castEach(checkTyped),
    cast: castEach(type.cast),
    // An aggregate of no rows is NULL.
    load: (stored) => castEach(type.load)(stored ?? []),
    dump: each(type.dump),
    keep: each(type.keep),
    revive: each(type.revive),
    nested: undefined,
  });
}

/** All the items as `castItem` gives them, or a refusal with the issues of all that it refuses. */
export function castItems<Item>(
  given: unknown,
  castItem: (item: unknown) => Item | Refusal,
): Item[] | Refusal {
  if (!Array.isArray(given)) return refusal("not_a_list", "is not a list");
  if (isMostlyHoles(given)) return refusal("not_a_list", "is a list with holes");
  const items: Item[] = [];
  const issues: Issue[] = [];
  for (let at = 0; at < given.length; at++) {
    const item = castItem(given[at]);
    if (!(item instanceof Refusal)) items.push(item);
    else for (const issue of issuesAt(at, item)) issues.push(issue);
  }
  return issues.length > 0 ? new Refusal("type", issues) : items;
}
