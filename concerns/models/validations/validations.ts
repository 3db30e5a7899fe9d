import { type Handle, type Mixin, mixin } from "@hookmix/core";
import { eventMixin } from "../../callbacks/callbacks.ts";
import type { Callbacks, CallbackStatics } from "../../callbacks/types.ts";
import { declared, type Fallbacks, type OpenClass } from "../../support/dynamic.ts";
import { noteDeclared } from "../../support/find_member.ts";
import { withFallbacks } from "../../support/generate.ts";
import { asSharedDependency } from "../../support/internals.ts";
import { VALIDATES } from "../marks.ts";
import { addToRun, runToShow } from "./current_run.ts";
import { validateLater, validateNow } from "./drive.ts";
import { addedEntry, byAttribute, detailOf, type Entry } from "./entries.ts";
import { type ErrorDetail, sentencesOf, ValidationError } from "./errors.ts";
import { addCheck, addRules } from "./macros.ts";
import type { ValidationFallbacks, ValidationStatics } from "./members.ts";
import type { Rules, Scope } from "./rules.ts";
import { contextOf } from "./run.ts";
import { entriesIn, storedIn, storeOneMore, subscribeToErrors } from "./stored.ts";
import { addToVisits, startRun, Visit } from "./visits.ts";

/** What the `Validations` mixin gives instances. They also get {@linkcode ValidationFallbacks}. */
export interface Validations extends Fallbacks<ValidationFallbacks> {
  /** The messages of the last validation, by attribute. It is empty before the first. */
  readonly errors: Readonly<Partial<Record<string, readonly string[]>>>;
  /**
   * Runs the rules inside the validation callbacks, and keeps what they find in `errors`. A rule with
   * `on` runs only if `context` has one of its names.
   *
   * @throws {TypeError} If a rule or a callback gives a promise. Use `isValidAsync` for those.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Post extends mix(attributes({ title: "" }), Validations) {}
   * Post.validates("title", { presence: true, on: "publish" });
   * assertEquals([new Post().isValid(), new Post().isValid("publish")], [true, false]);
   * ```
   */
  isValid(context?: string | readonly string[]): boolean;
  /**
   * As `isValid`, but it awaits each rule and callback.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { attributes, Validations } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class User extends mix(attributes({ name: "" }), Validations) {}
   * User.validates("name", { with: async (name) => name !== "admin" });
   * assertEquals(await User.build({ name: "admin" }).isValidAsync(), false);
   * ```
   */
  isValidAsync(context?: string | readonly string[]): Promise<boolean>;
}

const FALLBACKS = [
  "validate",
  "errorDetails",
  "errorMessages",
  "addError",
  "assertValid",
  "assertValidAsync",
];

/**
 * A mixin with the `validates` macro, `isValid()`, `errors`, and callbacks for `"validation"`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { Validations } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(Validations) {
 *   title = "";
 *   static {
 *     this.validates("title", { presence: true });
 *   }
 * }
 * const post = new Post();
 * assertEquals([post.isValid(), post.errors], [false, { title: ["can't be blank"] }]);
 * ```
 */
export const Validations: Mixin<
  Validations & Callbacks<"validation">,
  & ValidationStatics
  & CallbackStatics<
    "validation",
    unknown,
    { readonly context?: string; readonly contexts?: readonly string[] }
  >
> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin(
    "Validations",
    validationsOver,
    /* @__PURE__ */ asSharedDependency({
      includes: [/* @__PURE__ */ eventMixin("validation")],
      fallbacks: FALLBACKS,
    }),
  ),
);

function validationsOver(Base: OpenClass): OpenClass {
  class Validating extends Base {
    static validates(names: string | string[], rules: Rules): Handle {
      return addRules(this, [names].flat(), rules);
    }

    static validate(check: string, options: Scope<object> = {}): Handle {
      return addCheck(this, check, options);
    }

    get [VALIDATES](): true {
      return true;
    }

    get errors(): Validations["errors"] {
      return byAttribute(entriesOf(this));
    }

    get errorDetails(): ErrorDetail[] {
      return entriesOf(this).map(detailOf);
    }

    /** A class that assigns a member of this name, rather than declares it, gets its own too. */
    set errorDetails(value: unknown) {
      const field = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, "errorDetails", field);
    }

    errorMessages(): string[] {
      return sentencesOf(entriesOf(this).map(detailOf));
    }

    addError(where: unknown, message: unknown, options?: unknown): void {
      const entry = addedEntry(this, where, message, options);
      if (addToRun(this, entry)) return;
      storeOneMore(this, entry);
      addToVisits(this, entry);
    }

    isValid(context?: unknown): boolean {
      return validateNow(startRun(this, contextOf(context), "sync"));
    }

    isValidAsync(context?: unknown): Promise<boolean> {
      return validateLater(startRun(this, contextOf(context), "async"));
    }

    assertValid(context?: unknown): void {
      const visit = new Visit(this, contextOf(context));
      if (!visit.call()) throw new ValidationError(visit.entries.map(detailOf));
    }

    async assertValidAsync(context?: unknown): Promise<void> {
      const visit = new Visit(this, contextOf(context));
      if (!await visit.callAsync()) throw new ValidationError(visit.entries.map(detailOf));
    }
  }
  noteDeclared(Validating.prototype.isValid, Validating.prototype.isValidAsync);
  return withFallbacks(FALLBACKS, Validating);
}

/** The errors so far of a run that is under way, or else those of the last. */
export function entriesOf(self: object): readonly Entry[] {
  const run = runToShow(self);
  if (!run || run.isSuspended) subscribeToErrors(self);
  return run?.entries ?? entriesIn(storedIn(self));
}
