import { checkChoice, checkKeys, expect, isObject, refuse, show } from "../../../support/checks.ts";
import type { Bag } from "../../../support/dynamic.ts";
import type { PlainOf } from "../storing/plain.ts";
import { tableOf } from "../storing/slots.ts";
import { HIDES } from "./printing.ts";
import { isHidden, resultOf } from "./serializable.ts";

/** @internal The attributes that were chosen, and the results of the methods. */
type View<Self, Attribute, Method extends keyof Self> =
  & {
    [Name in (keyof PlainOf<Self> & Attribute) | Method]: Name extends keyof PlainOf<Self>
      ? PlainOf<Self>[Name]
      : Self[Name & keyof Self] extends () => infer Result ? Result
      : Self[Name & keyof Self];
  }
  & unknown;

/**
 * Gives one view of a `Serializable` record: its JSON, narrowed by `only` and `except`, with the results
 * of `methods`. What the class hides stays hidden, whatever is chosen here.
 *
 * @throws {TypeError} If the record lacks the mixin `Serializable`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes, Serializable, serialize } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ name: "Ann", email: "ann@example.com" }), Serializable) {}
 * assertEquals(serialize(new User(), { only: ["name"] }), { name: "Ann" });
 * ```
 */
export function serialize<
  Self extends { toJSON(): unknown },
  Only extends keyof PlainOf<Self> = keyof PlainOf<Self>,
  Except extends keyof Self = never,
  Method extends keyof Self = never,
>(
  record: Self,
  choice?: {
    readonly only?: readonly Only[];
    readonly except?: readonly Except[];
    readonly methods?: readonly Method[];
  },
): NoInfer<View<Self, Exclude<Only, Except>, Exclude<Method, Except>>>;
export function serialize(record: Bag & { toJSON(): Bag }, choice: Choice = {}): unknown {
  const isSerializable = isObject(record) && HIDES in record;
  expect("serialize a record", isSerializable, "one with the mixin Serializable", record);
  const action = `serialize ${show(record.constructor)}`;
  checkKeys(action, "option", choice, ["only", "except", "methods"]);
  for (const list of Object.values(choice)) {
    expect(action, Array.isArray(list ?? []), "an array of names", list);
  }
  const { only, except = [], methods = [] } = choice;
  const { names } = tableOf(record);
  const json = record.toJSON();
  const known = [...new Set([...names, ...Object.keys(json), ...methods])];
  for (const name of [...only ?? [], ...except]) checkChoice(action, "attribute", name, known);

  const view: Bag = {};
  for (const name of Object.keys(json)) {
    if (!only || only.includes(name) || methods.includes(name)) view[name] = json[name];
  }
  for (const name of methods) {
    if (!(name in record)) refuse(action, `it has no method ${show(name)}; check the name`);
    // An attribute comes through the JSON or not at all, since an override may have left it out.
    if (names.includes(name) || isHidden(record, name) || Object.hasOwn(view, name)) continue;
    view[name] = resultOf(record, name);
  }
  for (const name of except) delete view[name];
  return view;
}

interface Choice {
  readonly only?: readonly string[];
  readonly except?: readonly string[];
  readonly methods?: readonly string[];
}
