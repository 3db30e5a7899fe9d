import type { Mixin } from "@hookmix/core";
import { checkDefaults, warnOfParameters } from "../../support/defaults.ts";
import { declared } from "../../support/dynamic.ts";
import { Attributes } from "./base_mixin.ts";
import type { AttributeStatics } from "./members.ts";
import type { TypesOf, ValuesOf } from "./storing/shapes.ts";
import { slotMixin } from "./storing/slot_mixin.ts";
import { createSlot } from "./storing/slots.ts";

/** What {@linkcode attributes} returns for a table of defaults and types. */
export type AttributeMixin<Table> = Mixin<
  ValuesOf<Table> & Attributes<ValuesOf<Table>> & TypesOf<Table>,
  AttributeStatics
>;

/**
 * A mixin with an accessor for each name, and assignment, conversion and change tracking for them
 * all. A function as the default is a factory, which runs once for each instance. A type from
 * `@hookmix/concerns/types` may stand in place of a default.
 *
 * @throws {TypeError} If a default is a mutable object, which all records would share.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(attributes({ title: "", tags: (): string[] => [] })) {}
 * const post = new Post().assign({ title: "Hello" });
 * assertEquals(post.toObject(), { title: "Hello", tags: [] });
 * assertEquals(post.changes(), { title: ["", "Hello"] });
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function attributes<Defaults extends object>(
  defaults: Defaults,
): AttributeMixin<Defaults> {
  const action = "declare attributes";
  const entries = checkDefaults(action, defaults);
  const slots = entries.map(([name, initial]) => createSlot(name, initial));
  for (const [name, initial] of entries) warnOfParameters(action, name, initial);
  const name = `attributes(${slots.map((slot) => slot.name).join(", ")})`;
  return declared(slotMixin(name, slots, { includes: [Attributes] }));
}
