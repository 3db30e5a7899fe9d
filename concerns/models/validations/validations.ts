import {
  type AnyClass,
  type Handle,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { isPromise } from "@hookmix/core/authoring";
import { eventMixin } from "../../callbacks/callbacks.ts";
import { isAwaitRefused, runEvent } from "../../callbacks/runner.ts";
import type { Callbacks, CallbackStatics } from "../../callbacks/types.ts";
import {
  abandon,
  checkChoice,
  checkKeys,
  checkNames,
  expect,
  isRecord,
  refuse,
  show,
} from "../../support/checks.ts";
import { callBack, isCondition } from "../../support/conditions.ts";
import { type Bag, declared, type Fallbacks, withFallbacks } from "../../support/generate.ts";
import { checkReceiver } from "../../support/lineage.ts";
import { isThenable } from "../../support/schema.ts";
import { ASSIGNS, SLOTS, VALIDATES } from "../history.ts";
import {
  byAttribute,
  detailsOf,
  type ErrorDetail,
  sentencesOf,
  storedEntries,
  storeEntries,
  ValidationError,
} from "./errors.ts";
import { checkedRules, type Rules, rulesIn, type Scope } from "./rules.ts";
import { addEntry, enter, entriesOf, open, Run, waitingRuns } from "./runs.ts";
import { declareSteps, entryOf, runSteps } from "./steps.ts";

/** What the `Validations` mixin gives instances. */
export interface Validations extends Fallbacks<Reports> {
  /** The messages of the last validation, by attribute. */
  readonly errors: Readonly<Partial<Record<string, readonly string[]>>>;
  /** Runs the rules inside the validation callbacks. It refuses one that gives a promise. */
  isValid(context?: string): boolean;
  /** The same, but it awaits each rule and callback. */
  isValidAsync(context?: string): Promise<boolean>;
}

/** @internal The instance members that give way to others of their names. */
type Reports = {
  /** The errors of the last validation, each with its path, its code and its rule's parameters. */
  readonly errorDetails: readonly ErrorDetail[];
  /** The same as sentences, such as "First name can't be blank". */
  errorMessages(): string[];
  /** Reports an error of an attribute or, with the name `"base"`, of the record itself. */
  addError<Self>(
    this: Self,
    name: (keyof Self & string) | "base",
    message: string | ((detail: ErrorDetail) => string),
    options?: { readonly code?: string; readonly [parameter: string]: unknown },
  ): void;
  /** Throws a `ValidationError` unless the record is valid. */
  assertValid(context?: string): void;
  /** The same, but it awaits each rule and callback. */
  assertValidAsync(context?: string): Promise<void>;
};

/** What the `Validations` mixin gives classes. */
export interface ValidationStatics extends Fallbacks<ValidateMacro> {
  /** Adds rules for one attribute or several, to this class and its subclasses. */
  validates<Class extends AnyClass, Name extends keyof InstanceType<Class> & string>(
    this: Class,
    names: Name | readonly Name[],
    rules: Rules<InstanceType<Class>, InstanceType<Class>[NoInfer<Name>]>,
  ): Handle;
}

/** @internal The class member that gives way to another of its name. */
type ValidateMacro = {
  /** Adds a check of the whole record: a function or a method's name. It reports with `addError`. */
  validate<Class extends AnyClass>(
    this: Class,
    check: NonNullable<Rules<InstanceType<Class>>["if"]>,
    options?: Pick<Rules<InstanceType<Class>>, "if" | "unless" | "on">,
  ): Handle;
};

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
  ValidationStatics & CallbackStatics<"validation", unknown, { readonly context?: string }>
> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin("Validations", (Base) =>
    withFallbacks(
      FALLBACKS,
      class extends Base {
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
          return detailsOf(entriesOf(this));
        }

        /** A class that assigns a member of this name, rather than declares it, gets its own too. */
        set errorDetails(value: unknown) {
          Object.defineProperty(this, "errorDetails", {
            value,
            writable: true,
            enumerable: true,
            configurable: true,
          });
        }

        errorMessages(): string[] {
          return sentencesOf(detailsOf(entriesOf(this)));
        }

        addError(name: string, message: Rules["message"], options: Bag = {}): void {
          const action = `add an error to ${show(this.constructor)}`;
          checkNames(action, [name]);
          expect(action, !!message && isCondition(message), "a message", message);
          expect(action, isRecord(options), "options", options);
          const { code = "invalid", ...parameters } = options;
          expect(action, typeof code === "string", "a string as the code", code);
          const step = {
            name: name === "base" ? undefined : name,
            code: code as string,
            parameters,
          };
          addEntry(
            this,
            entryOf({ ...step, options: { message } }, { path: [], message: "is invalid" }),
          );
        }

        isValid(context?: string): boolean {
          return validateNow(new Run(this, context, false));
        }

        isValidAsync(context?: string): Promise<boolean> {
          return validateLater(new Run(this, context, true));
        }

        assertValid(context?: string): void {
          if (!this.isValid(context)) throw new ValidationError(detailsOf(storedEntries(this)));
        }

        async assertValidAsync(context?: string): Promise<void> {
          const pending = this.isValidAsync(context);
          // A newer run may have replaced the record's errors by the time that this one ends.
          const run = waitingRuns(this).find((each) => !each.stale);
          if (!await pending) {
            throw new ValidationError(detailsOf(run?.entries ?? storedEntries(this)));
          }
        }
      },
    ), { includes: [/* @__PURE__ */ eventMixin("validation")], fallbacks: FALLBACKS }),
);

function addRules(cls: AnyClass, names: string[], rules: Rules): Handle {
  const action = `validate ${names.map(show).join(", ")} of ${show(cls)}`;
  checkReceiver(action, cls);
  checkNames(action, names);
  // Fields can't be seen on a class, so only one that declares its attributes can be held to them.
  for (const name of ASSIGNS in cls.prototype ? names : []) {
    if (name in cls.prototype) continue;
    const slots: { name: string }[] = cls.prototype[SLOTS] ?? [];
    checkChoice(action, "attribute", name, slots.map((slot) => slot.name));
  }
  return declareSteps(cls, names, checkedRules(action, rules), rules);
}

function addCheck(cls: AnyClass, given: string, options: Scope<object>): Handle {
  const action = `add a check to ${show(cls)}`;
  checkReceiver(action, cls);
  expect(action, !!given && isCondition(given), "a function or a method's name", given);
  checkKeys(action, "option", options, ["if", "unless", "on"]);
  rulesIn(action, options);
  const check = (_value: unknown, self: object): unknown => {
    const result = callBack(given, self);
    return isThenable(result) ? Promise.resolve(result) : true;
  };
  return reversible(() => {
    if (typeof given === "string") requireMembers(cls, given, { by: "validate" });
    declareSteps(cls, [undefined], [{ code: "validate", check }], options);
  });
}

function validateNow(run: Run): boolean {
  const { self, context } = run;
  const before = storedEntries(self);
  let after = before;
  const outer = enter(run);
  let done = false;
  const body = (): boolean => {
    if (!run.stale) runSteps(run), done = true;
    return !run.entries.length;
  };
  try {
    const result = runEvent(
      self,
      "validation",
      body,
      context === undefined ? context : { details: { context } },
    );
    if (done || !isPromise(result)) {
      // An error that was added through a proxy of the record, or past one, went straight to it.
      after = storedEntries(self);
      if (after !== before) {
        for (const entry of after) if (!before.includes(entry)) run.add(entry);
      }
      return done && !run.entries.length;
    }
    abandon(result);
  } catch (error) {
    if (!isAwaitRefused(error, self, "validation")) throw error;
  } finally {
    run.stale = true;
    enter(outer);
    if (after.length || run.entries.length) storeEntries(self, run.entries);
  }
  refuse(`validate ${show(self.constructor)}`, "a callback is async; use isValidAsync()");
}

async function validateLater(run: Run): Promise<boolean> {
  const close = open(run);
  let done = false;
  const body = async (): Promise<boolean> => {
    await runSteps(run);
    done = true;
    return !run.entries.length;
  };
  try {
    const outer = enter(run);
    let pending;
    try {
      pending = runEvent(run.self, "validation", body, {
        async: true,
        details: { context: run.context },
      });
    } finally {
      enter(outer);
    }
    await pending;
  } finally {
    close();
  }
  return done && !run.entries.length;
}
