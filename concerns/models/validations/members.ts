// The members that come with `Validations`, as the types and the reference show them.

import type { AnyClass, Handle } from "@hookmix/core";
import type { Fallbacks } from "../../support/dynamic.ts";
import type { OpenName } from "../../support/open_name.ts";
import type { ErrorDetail } from "./errors.ts";
import type { Rules } from "./rules.ts";

/** More instance members for errors. If your class has a member with one of these names, yours is used. */
export interface ValidationFallbacks {
  /**
   * The errors of the last validation, each with its path, its code and its rule's parameters.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "" }), Validations) {}
   * Post.validates("title", { length: { min: 3 } });
   * const post = new Post();
   * post.isValid();
   * assertEquals(post.errorDetails.map(({ path, code }) => [path, code]), [[["title"], "length"]]);
   * ```
   */
  readonly errorDetails: readonly ErrorDetail[];
  /**
   * The errors of the last validation as sentences, such as "First name can't be blank".
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class User extends mix(attributes({ name: "" }), Validations) {}
   * User.validates("name", { presence: true });
   * const user = new User();
   * user.isValid();
   * assertEquals(user.errorMessages(), ["Name can't be blank"]);
   * ```
   */
  errorMessages(): string[];
  /**
   * Reports an error of an attribute, of a nested value at a path or, with `"base"`, of the record
   * itself. The option `code` and any other options go into the error's detail.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "" }), Validations) {}
   * const post = new Post();
   * post.addError("title", "is taken", { code: "taken" });
   * assertEquals(post.errorMessages(), ["Title is taken"]);
   * ```
   */
  addError<Self>(
    this: Self,
    name: keyof Self | "base" | readonly [keyof Self, ...PropertyKey[]],
    message: string | ((detail: ErrorDetail) => string),
    options?: { readonly code?: string; readonly [parameter: string]: unknown },
  ): void;
  /**
   * Validates the record as `isValid` does.
   *
   * @throws {ValidationError} If the record is not valid.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, ValidationError, Validations } from "@hookmix/concerns";
   * import { assertThrows } from "@std/assert";
   *
   * class User extends mix(attributes({ name: "" }), Validations) {}
   * User.validates("name", { presence: true });
   * assertThrows(() => new User().assertValid(), ValidationError);
   * ```
   */
  assertValid(context?: string | readonly string[]): void;
  /** As `assertValid`, but it awaits each rule and callback, and rejects. */
  assertValidAsync(context?: string | readonly string[]): Promise<void>;
}

/** The validation that a function given to `validate` is part of. */
export interface Validation<Self> {
  /** What `isValid` or `isValidAsync` was given. */
  readonly context: string | readonly string[] | undefined;
  /** As the record's `addError`, but it counts for this validation alone, whatever overlaps. */
  addError(
    name: keyof Self | "base" | readonly [keyof Self, ...PropertyKey[]],
    message: string | ((detail: ErrorDetail) => string),
    options?: { readonly code?: string; readonly [parameter: string]: unknown },
  ): void;
}

/** What the `Validations` mixin gives classes. They also get {@linkcode ValidationStaticFallbacks}. */
export interface ValidationStatics extends Fallbacks<ValidationStaticFallbacks> {
  /**
   * Adds rules for one attribute or several, to this class and its subclasses. {@linkcode Rules} lists
   * them. They run at each `isValid()`, and the handle removes them.
   *
   * By default a rule always applies, also to `null`. The options `if`, `unless`, `on` and `optional`
   * narrow that, and `message` and `code` apply to every rule in the call.
   *
   * @throws {TypeError} If a rule is unknown, or is given the wrong kind of value.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "" }), Validations) {}
   * Post.validates("title", { presence: true, length: { max: 80 } });
   * const post = new Post();
   * assertEquals([post.isValid(), post.errors], [false, { title: ["can't be blank"] }]);
   * ```
   */
  validates<Class extends AnyClass, Name extends string, Model = InstanceType<Class>>(
    this: Class & (abstract new (...args: never) => Model),
    names: Names<Model, Name>,
    rules: Rules<
      InstanceType<Class>,
      ValueOf<InstanceType<Class>, NoInfer<Name>>
    >,
  ): Handle;
}

/** @internal One member's name or a list. The last two lines are what the error for a wrong name offers. */
type Names<Self, Name extends string> =
  & (
    | (Name & MemberName<Self>)
    | OpenName<Name>
    | readonly ((Name & MemberName<Self>) | OpenName<Name>)[]
    | NoInfer<FieldName<Self>>
    | readonly NoInfer<FieldName<Self>>[]
  )
  & unknown;

/** @internal The value of a member, or `unknown` if its name is known only at run time. */
type ValueOf<Self, Name extends string> =
  & (string extends Name ? unknown : Self[Name & keyof Self])
  & unknown;

/** @internal The names of the members, without those that exist only in the types. */
type MemberName<Self> =
  & keyof { [Name in keyof Self as Name extends `~${string}` ? never : Name]: 0 }
  & unknown;

/** @internal The names of the attributes, or if there are none, of the other fields. */
type FieldName<Self> = "~attributes" extends keyof Self ? keyof NonNullable<Self["~attributes"]>
  : OtherField<Self>;

/** @internal The names of the members that are no methods, and not ours. */
type OtherField<Self> =
  & keyof {
    [
      Name in keyof Self as Name extends `~${string}` | "errors" | "errorDetails" ? never
        : Self[Name] extends (...args: never) => unknown ? never
        : Name
    ]: 0;
  }
  & unknown;

/** One more static member. If your class has a `validate` of its own, yours is used. */
export interface ValidationStaticFallbacks {
  /**
   * Adds a check of the whole record: a function, or the name of a method. It reports with `addError`,
   * and what it returns is ignored. The options `if`, `unless` and `on` are those of {@linkcode Rules}.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "" }), Validations) {}
   * Post.validate((post, { addError }) => post.title === "New" && addError("base", "Pick a title"));
   * assertEquals(Post.build({ title: "New" }).isValid(), false);
   * ```
   */
  validate<Class extends AnyClass, Name extends string = never>(
    this: Class,
    check:
      | ((self: InstanceType<Class>, validation: Validation<InstanceType<Class>>) => unknown)
      | Extract<Rules<InstanceType<Class>>["if"], string>
      | OpenName<Name>,
    options?: Pick<Rules<InstanceType<Class>>, "if" | "unless" | "on">,
  ): Handle;
}
