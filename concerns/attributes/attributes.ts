import { type Mixin, mixin } from "@hookmix/core";
import { checkChoice, checkKeys, show } from "../support/checks.ts";
import { type Defaulted, factoriesOf } from "../support/defaults.ts";
import type { Dynamic } from "../support/generate.ts";
import { type Declares, namesOf, slotMixin, storeOf } from "./store.ts";

/** What {@linkcode attributes} gives instances, besides the accessors. */
export interface Attributes<Values> extends Declares<Values> {
  /** Sets several attributes through their setters: all of them or, on an error, none. */
  assign<All>(this: Declares<All>, values: Partial<NoInfer<All>>): this;
  /** The values by name. */
  toObject<All>(this: Declares<All>): All;
  /** The values in the order of `attributeNames()`. */
  toArray<All>(this: Declares<All>): All[keyof All][];
  /** The old and the new value of each attribute that has changed. */
  changes<All>(this: Declares<All>): { [Name in keyof All]?: [from: All[Name], to: All[Name]] };
  /** Whether that attribute has changed, or without a name, whether any has. */
  isChanged<All>(this: Declares<All>, name?: keyof NoInfer<All>): boolean;
  /** Makes the present values the ones that changes are measured from. */
  clearChanges(): void;
}

/** What {@linkcode attributes} gives classes. */
export interface AttributeStatics {
  /** The attributes of the class, inherited ones first. */
  attributeNames<All>(this: { prototype: Declares<All> }): (keyof All & string)[];
}

export const Attributed: Mixin = /* @__PURE__ */ mixin(
  "Attributes",
  (Base: Dynamic) =>
    class extends Base {
      static attributeNames(): string[] {
        return namesOf(this.prototype);
      }

      assign(given: Record<string, unknown>): this {
        checkKeys(`assign to ${show(this.constructor)}`, "attribute", given, namesOf(this));
        const store = storeOf(this);
        const saved = { values: new Map(store.values), originals: new Map(store.originals) };
        try {
          for (const [name, value] of Object.entries(given)) this[name] = value;
        } catch (error) {
          Object.assign(store, saved);
          throw error;
        }
        return this;
      }

      toObject(): object {
        return Object.fromEntries(namesOf(this).map((name) => [name, this[name]]));
      }

      toArray(): unknown[] {
        return namesOf(this).map((name) => this[name]);
      }

      changes(): object {
        const { values, originals } = storeOf(this);
        const changed = namesOf(this).filter((name) => originals.has(name));
        return Object.fromEntries(
          changed.map((name) => [name, [originals.get(name), values.get(name)]]),
        );
      }

      isChanged(name?: string): boolean {
        const names = namesOf(this);
        if (name !== undefined) checkChoice("look for a change", "attribute", name, names);
        return (name === undefined ? names : [name]).some((each) =>
          storeOf(this).originals.has(each)
        );
      }

      clearChanges(): void {
        storeOf(this).originals.clear();
      }
    },
);

/**
 * A mixin with an accessor for each name, and assignment, conversion and change tracking for them
 * all. A function as the default is a factory, which runs once for each instance.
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
export function attributes<Defaults extends object>(
  defaults: Defaults,
): Mixin<Defaulted<Defaults> & Attributes<Defaulted<Defaults>>, AttributeStatics> {
  const factories = factoriesOf("declare attributes", defaults);
  const slots = [...factories].map(([name, initial]) => ({ name, initial }));
  const name = `attributes(${[...factories.keys()].join(", ")})`;
  return slotMixin(name, slots, { includes: [Attributed] });
}
