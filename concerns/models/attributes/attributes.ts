import { type AnyClass, type Handle, type Mixin, mixin } from "@hookmix/core";
import { checkDefaults } from "../../support/defaults.ts";
import {
  type Bag,
  declared,
  type Fallbacks,
  type OpenClass,
  withFallbacks,
} from "../../support/generate.ts";
import type { StandardSchema } from "../../support/schema.ts";
import { ASSIGNS } from "../history.ts";
import { assign } from "./storing/assignment.ts";
import { changesOf, isChanged, previousChangesOf } from "./tracking/changes.ts";
import { clear, commit } from "./tracking/commit.ts";
import { hydrate } from "./tracking/hydrate.ts";
import { restore } from "./tracking/restore.ts";
import { addNormalizer } from "./storing/normalizers.ts";
import { PRINT, printoutOf } from "./serializing/printing.ts";
import { slotMixin } from "./storing/slot_mixin.ts";
import { createSlot, tableOf } from "./storing/slots.ts";

// A user's declarations write these types out, and so they name nothing that another file exports.

/** @internal A record with these attributes. The mark exists only in the types. */
type Having<All> = { readonly "~attributes"?: All };

/** @internal A record with these attributes, of which some may have types. */
type Typing<All, Types> = { readonly "~attributes"?: All; readonly "~types"?: Types };

/** @internal The attributes, with each typed one as its type takes it, loads it or dumps it. */
type As<Form extends "given" | "stored" | "plain", All, Types> = unknown extends Types ? All : {
  [Name in keyof All]: Types extends Record<Name, Record<Form, infer Value>> ? Value : All[Name];
};

/** @internal The values of a table of defaults and types. */
type ValuesOf<Table> =
  & {
    -readonly [Name in keyof Table]: Table[Name] extends { readonly "~type": infer Type }
      ? Type[keyof Type & "value"]
      : Table[Name] extends (...args: never) => infer Made ? Made
      : Table[Name];
  }
  & unknown;

/** @internal The names that have a type in a table. */
type TypedNames<Table> = {
  [Name in keyof Table]: 0 extends 1 & Table[Name] ? never
    : Table[Name] extends { readonly "~type": unknown } ? Name
    : never;
}[keyof Table];

/** @internal Carries the table's types from mixin to mixin, if it has any. */
type TypesOf<Table> = [TypedNames<Table>] extends [never] ? unknown : {
  readonly "~types"?: { [Name in TypedNames<Table>]: Table[Name][keyof Table[Name] & "~type"] };
};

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
export interface Attributes<Values = unknown> extends Having<Values>, Fallbacks<Commits> {
  /** Sets several attributes through their setters: all of them or, on an error, none. */
  assign<All, Given = never, Types = unknown>(
    this: Typing<All, Types>,
    values: Partial<NoInfer<As<"given", All, Types>>> | Unchecked<Given>,
  ): this;
  /** The values by name. Those of typed attributes are plain data, all the way down. */
  toObject<All, Types = unknown>(this: Typing<All, Types>): As<"plain", All, Types>;
  /** The values in the order of `attributeNames()`. */
  toArray<All>(this: Having<All>): All[keyof All][];
  /** The old and the new value of each attribute that has changed, also in place. */
  changes<All>(this: Having<All>): { [Name in keyof All]?: [from: All[Name], to: All[Name]] };
  /** Whether that attribute has changed, or without a name, whether any has. */
  isChanged<All>(this: Having<All>, name?: keyof NoInfer<All>): boolean;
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
  attributeNames<All>(this: { prototype: Having<All> }): (keyof All & string)[];
}

/** @internal The class members that give way to others of their names. */
type Builders = {
  /** `new`, and then `assign`. */
  build<Self, All, Given = never, Types = unknown>(
    this: (new () => Self) & { prototype: Typing<All, Types> },
    values?: Partial<NoInfer<As<"given", All, Types>>> | Unchecked<Given>,
  ): Self;
  /** Makes a record of stored values, with no change, and with no setter hook or normalizer. */
  hydrate<Self, All, Given = never, Types = unknown>(
    this: (new () => Self) & { prototype: Typing<All, Types> },
    values: Partial<NoInfer<As<"stored", All, Types>>> | Unchecked<Given>,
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

/**
 * The mixin with assignment, conversion and change tracking, which every `attributes(…)` includes. A
 * concern that needs those, and declares no attribute, includes it too.
 */
export const Attributes: Mixin<Attributes, AttributeStatics> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin("Attributes", attributesOver, { fallbacks: FALLBACKS }),
);

function attributesOver(Base: OpenClass): OpenClass {
  class Attributed extends Base {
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
      const { accessors, typed } = tableOf(this);
      const values = accessors.pick(this);
      for (const { name, type } of typed) values[name] = type!.dump(values[name]);
      return values;
    }

    toArray(): unknown[] {
      return tableOf(this).accessors.readAll(this);
    }

    changes(): object {
      return changesOf(this);
    }

    isChanged(name?: string): boolean {
      return isChanged(this, name === undefined ? undefined : [name]);
    }

    clearChanges(): void {
      clear(this);
    }

    commitChanges(saved?: unknown): void {
      commit(this, saved);
    }

    previousChanges(): object {
      return previousChangesOf(this);
    }

    restoreAttributes(names?: string | string[]): void {
      restore(this, names === undefined ? undefined : [names].flat());
    }
  }
  return withFallbacks(FALLBACKS, Attributed);
}

/**
 * A mixin with an accessor for each name, and assignment, conversion and change tracking for them
 * all. A function as the default is a factory, which runs once for each instance. A type from
 * `@hookmix/concerns/types` may stand in place of a default.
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
): Mixin<
  ValuesOf<Defaults> & Attributes<ValuesOf<Defaults>> & TypesOf<Defaults>,
  AttributeStatics
> {
  const slots = checkDefaults("declare attributes", defaults).map(([name, initial]) =>
    createSlot(name, initial)
  );
  const name = `attributes(${slots.map((slot) => slot.name).join(", ")})`;
  return declared(slotMixin(name, slots, { includes: [Attributes] }));
}
