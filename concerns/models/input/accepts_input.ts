import { type Mixin, mixin } from "@hookmix/core";
import { checkChoice, checkKeys, expect, isPlainObject, show } from "../../support/checks.ts";
import { type Bag, declared, type OpenClass } from "../../support/dynamic.ts";
import { asSharedDependency } from "../../support/internals.ts";
import { refusal } from "../../types/type.ts";
import { allOrNothing, checkReachable } from "../attributes/storing/assignment.ts";
import type { HasAttributes } from "../attributes/storing/shapes.ts";
import { tableOf } from "../attributes/storing/slots.ts";
import { keepRefusal } from "../attributes/storing/writing.ts";
import { forgetRefusal, refusalOf, WHOLE } from "../refusals.ts";
import { Validations } from "../validations/validations.ts";
import { acceptInto, isReadable } from "./accept.ts";
import { fieldsFor } from "./fields.ts";
import { isForm, readForm } from "./form.ts";

/** @internal The class of the records that each attribute of the type `one` or `many` holds. */
type HeldBy<Self> = "~types" extends keyof Self
  ? NonNullable<Self["~types"]> extends infer Types ? {
      [Name in keyof Types as "held" extends keyof Types[Name] ? Name : never]:
        Types[Name][keyof Types[Name] & "held"];
    }
  : never
  : Record<never, never>;

/** @internal The names of a record's attributes. */
type NamesOf<Self> = "~attributes" extends keyof Self ? keyof NonNullable<Self["~attributes"]>
  : never;

/** The names that `accept` may write. A nested attribute lists its own: `{ lines: ["sku"] }`. */
export type Permitted<Self> = readonly (
  | Exclude<NamesOf<Self>, keyof HeldBy<Self>>
  | ([keyof HeldBy<Self>] extends [never] ? never
    : { readonly [Name in keyof HeldBy<Self>]?: Permitted<HeldBy<Self>[Name]> })
)[];

/** What the `AcceptsInput` mixin gives instances. */
export interface AcceptsInput {
  /**
   * Writes the permitted attributes from parsed JSON, a `FormData` or a `URLSearchParams`, and returns
   * the record. Other names in the input are ignored. No input makes it throw: what is wrong becomes a
   * validation error.
   *
   * `form` is `false` by default. With `{ form: true }`, an object that a framework has parsed from a
   * form is read as that form.
   *
   * @throws {TypeError} If `permitted` has a name that is no attribute.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { AcceptsInput, attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class User extends mix(attributes({ age: 0, admin: false }), AcceptsInput) {}
   * const user = new User().accept({ age: 30, admin: true }, ["age"]);
   * assertEquals(user.toObject(), { age: 30, admin: false });
   * ```
   */
  accept<Self>(
    this: Self,
    input: unknown,
    permitted: Permitted<Self>,
    options?: { readonly form?: boolean },
  ): Self;
  /**
   * Writes the permitted attributes from parsed JSON, a `FormData` or a `URLSearchParams`, and returns
   * the record. What is wrong with the input becomes a validation error. With `{ form: true }`, a parsed
   * object is read as a form. This signature serves `this` inside a class.
   *
   * @throws {TypeError} If `permitted` has a name that is no attribute.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { AcceptsInput, attributes } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class User extends mix(attributes({ name: "", admin: false }), AcceptsInput) {
   *   edit(form: URLSearchParams): this {
   *     return this.accept(form, ["name"]);
   *   }
   * }
   * assertEquals(new User().edit(new URLSearchParams("name=Ann&admin=1")).admin, false);
   * ```
   */
  accept<All, Types, Self>(
    this: Self & HasAttributes<All, Types>,
    input: unknown,
    permitted: NoInfer<Permitted<HasAttributes<All, Types>>>,
    options?: { readonly form?: boolean },
  ): Self;
  /**
   * What was given for the attribute if that was refused, and otherwise its value.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { AcceptsInput, attributes } from "@hookmix/concerns";
   * import { integer } from "@hookmix/concerns/types";
   * import { assertEquals } from "@std/assert";
   *
   * class User extends mix(attributes({ age: integer() }), AcceptsInput) {}
   * const user = new User().accept({ age: "12abc" }, ["age"]);
   * assertEquals([user.age, user.inputFor("age")], [null, "12abc"]);
   * ```
   */
  inputFor<All>(this: HasAttributes<All>, name: keyof NoInfer<All>): unknown;
}

/**
 * A mixin with `accept`, for input from outside, and `inputFor`. It includes `Validations`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { AcceptsInput, attributes } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ age: 0, admin: false }), AcceptsInput) {}
 * const user = new User().accept(new URLSearchParams("age=old&admin=on"), ["age"]);
 * assertEquals([user.isValid(), user.inputFor("age"), user.admin], [false, "old", false]);
 * ```
 */
export const AcceptsInput: Mixin<
  AcceptsInput & Required<typeof Validations["hookmix.mixin"]>["instance"],
  Required<typeof Validations["hookmix.mixin"]>["statics"]
> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin("AcceptsInput", (Base: OpenClass) =>
    class extends Base {
      accept(input: unknown, permitted: unknown, options?: unknown): this {
        accept(this, input, permitted, isPlainObject(options) ? options : {});
        return this;
      }

      inputFor(name: string): unknown {
        const action = `get the input of ${show(this.constructor)}`;
        checkChoice(action, "attribute", name, tableOf(this).names);
        const refused = refusalOf(this, name);
        return refused ? refused.input : this[name];
      }
    }, /* @__PURE__ */ asSharedDependency({ includes: [Validations] })),
);

function accept(self: Bag, input: unknown, permitted: unknown, options: Bag): void {
  checkOptions(self, options);
  const fields = fieldsFor(self, permitted);
  const names = fields.map(({ slot }) => slot.name);
  checkReachable(self, tableOf(self), names);
  const entries = options.form && isReadable(input) ? Object.entries(input) : undefined;
  const form = isForm(input) ? input : entries;
  const values = form ? readForm(form, fields) : input;
  if (!isReadable(values)) {
    keepRefusal(self, WHOLE, input, refusal("unreadable_input", "The input is not an object"));
    return;
  }
  // A hook on a setter may still throw.
  allOrNothing(self, tableOf(self), names, () => {
    forgetRefusal(self, WHOLE);
    acceptInto(self, values, fields, {
      dialect: form ? "form" : "json",
      depth: 0,
      reached: new Set(),
    });
  });
}

function checkOptions(self: Bag, options: Bag): void {
  const { form = false, ...others } = options;
  if (typeof form === "boolean" && Object.keys(others).length === 0) return;
  const action = `accept input for ${show(self.constructor)}`;
  checkKeys(action, "option", options, ["form"]);
  expect(action, false, 'true or false for "form"', form);
}
