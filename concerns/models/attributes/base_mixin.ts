// The mixin `Attributes`, with the members that all records have, whatever their attributes.

import { type AnyClass, type Handle, type Mixin, mixin } from "@hookmix/core";
import { type Bag, declared, type Fallbacks, type OpenClass } from "../../support/dynamic.ts";
import { withFallbacks } from "../../support/generate.ts";
import { asSharedDependency } from "../../support/internals.ts";
import type { StandardSchema } from "../../support/schema.ts";
import { ASSIGNS } from "../marks.ts";
import type { AttributeFallbacks, AttributeStatics } from "./members.ts";
import { PRINT, printoutOf } from "./serializing/printing.ts";
import { assign } from "./storing/assignment.ts";
import { addNormalizer } from "./storing/normalizers.ts";
import type {
  AttributeInput,
  AttributeValues,
  Changes,
  HasAttributes,
  HasThis,
  Host,
  Unchecked,
} from "./storing/shapes.ts";
import { namesOfClass, tableOf } from "./storing/slots.ts";
import { changesOf, isChanged, previousChangesOf } from "./tracking/changes.ts";
import { clear, commit } from "./tracking/commit.ts";
import { hydrate } from "./tracking/hydrate.ts";
import { restore } from "./tracking/restore.ts";

/**
 * What {@linkcode attributes} gives instances, besides the accessors. They also get
 * {@linkcode AttributeFallbacks}.
 */
export interface Attributes<Values = unknown> extends Fallbacks<AttributeFallbacks> {
  /** Carries the attributes from mixin to mixin. It does not exist at run time. */
  readonly "~attributes"?: Values;
  /** Tells `super.assign` the type of `this`. It does not exist at run time. */
  readonly "~this"?: HasThis<this>["~this"];
  /**
   * Sets several attributes through their setters, and returns the record. If a setter throws, none
   * is set. A value that an attribute's type refuses becomes a validation error.
   *
   * @throws {TypeError} If a name is no attribute.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * assertEquals(new Post().assign({ title: "Hello", views: 1 }).views, 1);
   * ```
   */
  assign<Self, Key extends PropertyKey = never>(
    this: Self | HasThis<Self>,
    values: AttributeInput<Self> | Unchecked<Key>,
  ): Self;
  /**
   * Sets several attributes through their setters, and returns the record. If a setter throws, none
   * is set. A value that an attribute's type refuses becomes a validation error. This signature serves
   * `this` inside a class, `ReturnType` and `bind`.
   *
   * @throws {TypeError} If a name is no attribute.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {
   *   rename(title: string): this {
   *     return this.assign({ title, views: 0 });
   *   }
   * }
   * assertEquals(new Post().rename("Hello").title, "Hello");
   * ```
   */
  assign<Self extends Host<this>, All, Types>(
    this: HasThis<Self> & HasAttributes<All, Types>,
    values: Partial<NoInfer<AttributeValues<"given", All, Types>>>,
  ): Self;
  /**
   * The values by name. Those of typed attributes are plain data, also in nested records.
   *
   * @throws {TypeError} If a nested record holds itself.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * assertEquals(Post.build({ views: 2 }).toObject(), { title: "", views: 2 });
   * ```
   */
  toObject<All, Types = unknown>(
    this: HasAttributes<All, Types>,
  ): AttributeValues<"plain", All, Types>;
  /**
   * The values in the order of `attributeNames()`.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * assertEquals(Post.build({ views: 2 }).toArray(), ["", 2]);
   * ```
   */
  toArray<All>(this: HasAttributes<All>): All[keyof All][];
  /**
   * The old and the new value of each attribute that differs from what was last saved, or in a new
   * record, from its default. An edit in place, such as a `push`, counts too.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.hydrate({ title: "Old" });
   * post.title = "New";
   * assertEquals(post.changes(), { title: ["Old", "New"] });
   * ```
   */
  changes<All>(this: HasAttributes<All>): Changes<All>;
  /**
   * Whether that attribute has changed, or without a name, whether any has.
   *
   * @throws {TypeError} If the name is no attribute.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.build({ views: 2 });
   * assertEquals([post.isChanged(), post.isChanged("title")], [true, false]);
   * ```
   */
  isChanged<All>(this: HasAttributes<All>, name?: keyof NoInfer<All>): boolean;
  /**
   * Treats the present values as saved, and empties both `changes()` and `previousChanges()`.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.build({ views: 2 });
   * post.clearChanges();
   * assertEquals([post.views, post.changes()], [2, {}]);
   * ```
   */
  clearChanges(): void;
}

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
 *
 * @example
 * ```ts
 * import { mix, mixin } from "@hookmix/core";
 * import { Attributes, attributes } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * const Undoable = mixin("Undoable", (Base) =>
 *   class extends Base {
 *     undo(): void {
 *       this.restoreAttributes();
 *     }
 *   }, { includes: [Attributes] });
 * class Post extends mix(attributes({ title: "" }), Undoable) {}
 * const post = Post.build({ title: "Draft" });
 * post.undo();
 * assertEquals(post.title, "");
 * ```
 */
export const Attributes: Mixin<Attributes, AttributeStatics> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin(
    "Attributes",
    attributesOver,
    /* @__PURE__ */ asSharedDependency({ fallbacks: FALLBACKS }),
  ),
);

function attributesOver(Base: OpenClass): OpenClass {
  class Attributed extends Base {
    static attributeNames(): string[] {
      return [...namesOfClass(this)];
    }

    static build(values: Bag = {}): object {
      const record = new this();
      record.assign(values);
      return record;
    }

    static hydrate(values: Bag, options?: unknown): object {
      return hydrate(this, values, options);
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
