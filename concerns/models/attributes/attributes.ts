import { type AnyClass, type Handle, type Mixin, mixin } from "@hookmix/core";
import { checkDefaults, type Defaulted } from "../../support/defaults.ts";
import {
  type Bag,
  declared,
  type Fallbacks,
  type OpenClass,
  withFallbacks,
} from "../../support/generate.ts";
import type { StandardSchema } from "../../support/schema.ts";
import { ASSIGNS, historyOf } from "../history.ts";
import { assign } from "./assignment.ts";
import {
  changedSlots,
  type Changes,
  changesOf,
  commit,
  hydrate,
  restore,
  settle,
} from "./changes.ts";
import { addNormalizer } from "./normalizers.ts";
import { PRINT, printoutOf } from "./printing.ts";
import { slotMixin } from "./slot_mixin.ts";
import { createSlot, tableOf } from "./slots.ts";
import { copyOf } from "../values/copy.ts";

// A user's declarations write these types out, and so they name nothing that another file exports.

/** @internal Carries the types of attributes from mixin to mixin. It does not exist at run time. */
export interface Declares<Values> {
  /** The types of the attributes. */
  readonly "~attributes"?: Values;
}

/** @internal A record with these attributes. */
type Having<All> = { readonly "~attributes"?: All };

/** @internal A Standard Schema that gives an `Output`. */
type Casting<Output> = {
  readonly "~standard": {
    validate(value: unknown): unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
};

/** @internal Any names and values, such as a form's or a row's. They are checked when they arrive. */
type Unchecked<Given> = string extends keyof Given ? Given : never;

/** What {@linkcode attributes} gives instances, besides the accessors. */
export interface Attributes<Values> extends Declares<Values>, Fallbacks<Commits> {
  /** Sets several attributes through their setters: all of them or, on an error, none. */
  assign<All, Given = never>(
    this: Declares<All>,
    values: Partial<NoInfer<All>> | Unchecked<Given>,
  ): this;
  /** The values by name. */
  toObject<All>(this: Declares<All>): All;
  /** The values in the order of `attributeNames()`. */
  toArray<All>(this: Declares<All>): All[keyof All][];
  /** The old and the new value of each attribute that has changed, also in place. */
  changes<All>(this: Declares<All>): { [Name in keyof All]?: [from: All[Name], to: All[Name]] };
  /** Whether that attribute has changed, or without a name, whether any has. */
  isChanged<All>(this: Declares<All>, name?: keyof NoInfer<All>): boolean;
  /** Makes the present values the ones that changes are measured from, and forgets the previous. */
  clearChanges(): void;
}

/** @internal The instance members that give way to others of their names. */
type Commits = {
  /**
   * Turns `changes()` into `previousChanges()`. Given what `changes()` gave before a write, it commits
   * only those values, and an edit made since stays a change. Any other argument counts as none.
   */
  commitChanges(saved?: unknown): void;
  /** What `changes()` gave just before the last `commitChanges()`. */
  previousChanges<All>(
    this: Having<All>,
  ): { [Name in keyof All]?: [from: All[Name], to: All[Name]] };
  /** Takes back the changes of these attributes, or of all. */
  restoreAttributes<All>(
    this: Having<All>,
    names?: keyof NoInfer<All> | readonly (keyof NoInfer<All>)[],
  ): void;
};

/** What {@linkcode attributes} gives classes. */
export interface AttributeStatics extends Fallbacks<Builders> {
  /** The attributes of the class, inherited ones first. */
  attributeNames<All>(this: { prototype: Declares<All> }): (keyof All & string)[];
}

/** @internal The class members that give way to others of their names. */
type Builders = {
  /** `new`, and then `assign`. */
  build<Self, All, Given = never>(
    this: (new () => Self) & { prototype: Having<All> },
    values?: Partial<NoInfer<All>> | Unchecked<Given>,
  ): Self;
  /** Makes a record of stored values, with no change, and with no setter hook or normalizer. */
  hydrate<Self, All, Given = never>(
    this: (new () => Self) & { prototype: Having<All> },
    values: Partial<NoInfer<All>> | Unchecked<Given>,
  ): Self;
  /** Passes each value that is assigned through a function, or casts it with a schema. */
  normalizes<All, Name extends keyof All>(
    this: { prototype: Having<All> },
    names: Name | readonly Name[],
    by: NoInfer<((value: NonNullable<All[Name]>) => All[Name]) | Casting<All[Name]>>,
  ): Handle;
};

const FALLBACKS = [
  "build",
  "hydrate",
  "normalizes",
  "commitChanges",
  "previousChanges",
  "restoreAttributes",
  PRINT,
];

const Attributed: Mixin = /* @__PURE__ */ mixin(
  "Attributes",
  (Base: OpenClass) =>
    withFallbacks(
      FALLBACKS,
      class extends Base {
        static attributeNames(): string[] {
          return [...tableOf(this.prototype).names];
        }

        static build(values: Bag = {}): object {
          const record = new this();
          record.assign(values);
          return record;
        }

        static hydrate(values: Bag): object {
          const record = new this();
          hydrate(record, values);
          return record;
        }

        static normalizes(this: AnyClass, names: unknown, by: StandardSchema): Handle {
          return addNormalizer(this, names, by);
        }

        get [ASSIGNS](): true {
          return true;
        }

        [PRINT](): object {
          return printoutOf(this);
        }

        assign(given: Bag): this {
          assign(this, given);
          return this;
        }

        toObject(): object {
          const { names, template } = tableOf(this);
          const values = { ...template };
          for (const name of names) values[name] = this[name];
          return values;
        }

        toArray(): unknown[] {
          return tableOf(this).names.map((name) => this[name]);
        }

        changes(): Changes {
          return changesOf(this);
        }

        isChanged(name?: string): boolean {
          return changedSlots(this, name === undefined ? undefined : [name]).length > 0;
        }

        clearChanges(): void {
          settle(this, {});
        }

        commitChanges(saved?: unknown): void {
          commit(this, saved);
        }

        previousChanges(): unknown {
          return copyOf({ ...historyOf(this).previous });
        }

        restoreAttributes(names?: string | string[]): void {
          restore(this, names === undefined ? undefined : [names].flat());
        }
      },
    ),
  { fallbacks: FALLBACKS },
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
  const slots = checkDefaults("declare attributes", defaults).map(([name, initial]) =>
    createSlot(name, initial)
  );
  const name = `attributes(${slots.map((slot) => slot.name).join(", ")})`;
  return declared(slotMixin(name, slots, { includes: [Attributed] }));
}
