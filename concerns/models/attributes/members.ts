// The members that come with attributes, as the types and the reference show them.

import type { AnyClass, Handle } from "@hookmix/core";
import type { Fallbacks } from "../../support/dynamic.ts";
import type { OpenName } from "../../support/open_name.ts";
import type {
  AttributeInput,
  Casting,
  Changes,
  HasAttributes,
  Unchecked,
} from "./storing/shapes.ts";

/** More instance members of a record. If your class has a member with one of these names, yours is used. */
export interface AttributeFallbacks {
  /**
   * Marks the changes as saved: `changes()` becomes empty, and `previousChanges()` gives what it gave.
   *
   * To keep an edit that was made during the write, pass what `changes()` gave before it. Only those
   * values are then committed. Any other argument is ignored.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.build({ title: "Draft" });
   * const saving = post.changes();
   * post.views = 1;
   * post.commitChanges(saving);
   * assertEquals(post.changes(), { views: [0, 1] });
   * ```
   */
  commitChanges(saved?: unknown): void;
  /**
   * What `changes()` gave just before the last `commitChanges()`. It is empty before the first.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.build({ views: 2 });
   * post.commitChanges();
   * assertEquals(post.previousChanges(), { views: [0, 2] });
   * ```
   */
  previousChanges<All>(this: HasAttributes<All>): Changes<All>;
  /**
   * Sets the named attributes back to their last saved values. Without names, it restores all.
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
   * const post = Post.hydrate({ title: "Saved" }).assign({ title: "Edited", views: 1 });
   * post.restoreAttributes("title");
   * assertEquals(post.toObject(), { title: "Saved", views: 1 });
   * ```
   */
  restoreAttributes<All>(
    this: HasAttributes<All>,
    names?: keyof NoInfer<All> | readonly (keyof NoInfer<All>)[],
  ): void;
}

/** What {@linkcode attributes} gives classes. They also get {@linkcode AttributeStaticFallbacks}. */
export interface AttributeStatics extends Fallbacks<AttributeStaticFallbacks> {
  /**
   * The names of the class's attributes, inherited ones first.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * assertEquals(Post.attributeNames(), ["title", "views"]);
   * ```
   */
  attributeNames<All>(this: { prototype: HasAttributes<All> }): (keyof All & string)[];
}

/** More static members of a model. If your class has a member with one of these names, yours is used. */
export interface AttributeStaticFallbacks {
  /**
   * Makes a record with `new`, and passes `values` to `assign`. An attribute that is left out keeps its
   * default, and the others count as changes.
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
   * assertEquals(Post.build({ title: "Hello" }).changes(), { title: ["", "Hello"] });
   * ```
   */
  build<Self, Model, Key extends PropertyKey = never, Class extends AnyClass = AnyClass>(
    this: Class & (new () => Self) & { prototype: Model },
    values?: AttributeInput<Model> | Unchecked<Key>,
  ): Built<Self, Class>;
  /**
   * Makes a record from stored values, such as a database row. The record has no changes. Attribute
   * types cast the values, but setter hooks and normalizers don't run. It refuses a key that is no
   * attribute. With `{ unknown: "ignore" }` it passes over such keys, also in nested rows.
   *
   * @throws {TypeError} If an attribute's type refuses its value.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "", views: 0 })) {}
   * const post = Post.hydrate({ title: "Stored", views: 3 });
   * assertEquals([post.views, post.isChanged()], [3, false]);
   * ```
   */
  hydrate<Self, Model, Key extends PropertyKey = never, Class extends AnyClass = AnyClass>(
    this: Class & (new () => Self) & { prototype: Model },
    values: AttributeInput<Model, "stored"> | Unchecked<Key>,
    // A number is the index that `map` passes.
    options?: { readonly unknown?: "ignore" } | number,
  ): Built<Self, Class>;
  /**
   * Passes each value that is assigned to these attributes through a function, or casts it with a
   * Standard Schema. A function is not called for `null` or `undefined`. The handle removes it.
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
   * Post.normalizes("title", (title) => title.trim());
   * assertEquals(Post.build({ title: " Hello " }).title, "Hello");
   * ```
   */
  normalizes<All, Name extends keyof All | string>(
    this: { prototype: HasAttributes<All> },
    names: AttributeNames<All, Name>,
    by: NoInfer<Normalizer<(All & Record<string, unknown>)[Name]>>,
  ): Handle;
}

/** @internal One attribute's name or a list. The last line is what the error for a wrong name offers. */
type AttributeNames<All, Name extends PropertyKey> =
  & (
    | (Name & keyof All)
    | OpenName<Name>
    | readonly ((Name & keyof All) | OpenName<Name>)[]
    | NoInfer<keyof All>
  )
  & unknown;

/** @internal A function or a schema that gives a `Value`. */
type Normalizer<Value> = (((value: NonNullable<Value>) => Value) | Casting<Value>) & unknown;

/**
 * @internal `Self`, as the instances of `Class`. In a generic static method, only that is assignable to
 * `InstanceType<Class>`. The look-up lets an override return `Self` alone.
 */
type Built<Self, Class extends AnyClass> =
  & { known: Self & InstanceType<Class>; unknown: Self }[
    Class extends { attributeNames: unknown } ? "known" : "unknown"
  ]
  & unknown;
