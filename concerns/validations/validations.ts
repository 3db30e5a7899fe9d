import {
  ancestors,
  type AnyClass,
  type Handle,
  type Mixin,
  mixin,
  reversible,
} from "@hookmix/core";
import { Attributed } from "../attributes/attributes.ts";
import { namesOf } from "../attributes/store.ts";
import { type Callbacks, callbacks, type CallbackStatics } from "../callbacks.ts";
import { checkChoice, checkNames, expect, refuse, show } from "../support/checks.ts";
import type { Dynamic } from "../support/generate.ts";
import { checkReceiver, lineageOf } from "../support/lineage.ts";
import { type Check, checksOf, type Finding, type Rules } from "./rules.ts";

/** What the `Validations` mixin gives instances. */
export interface Validations {
  /** The messages of the last validation, by attribute. */
  readonly errors: Readonly<Partial<Record<string, readonly string[]>>>;
  /** Runs the rules inside the validation callbacks. It refuses a rule that gives a promise. */
  isValid(): boolean;
  /** The same, but it awaits each rule and callback. */
  isValidAsync(): Promise<boolean>;
}

/** What the `Validations` mixin gives classes. */
export interface ValidationStatics {
  /** Adds rules for one attribute or several, to this class and its subclasses. */
  validates<Class extends AnyClass, Name extends keyof InstanceType<Class> & string>(
    this: Class,
    names: Name | readonly Name[],
    rules: Rules<InstanceType<Class>, InstanceType<Class>[NoInfer<Name>]>,
  ): Handle;
}

interface Declaration {
  readonly names: readonly string[];
  readonly rules: Rules<Dynamic, Dynamic>;
  readonly checks: readonly Check[];
}

/** One check of one attribute, and where its finding goes. */
interface Step {
  readonly name: string;
  readonly outcome: Finding | Promise<Finding>;
  readonly message: string | undefined;
}

type Errors = Map<string, string[]>;

const declarations = /* @__PURE__ */ new WeakMap<AnyClass, Set<Declaration>>();
const lastErrors = /* @__PURE__ */ new WeakMap<object, Validations["errors"]>();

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
  ValidationStatics & CallbackStatics<"validation">
> = /* @__PURE__ */ mixin("Validations", (Base: Dynamic) =>
  class extends Base {
    static validates(names: string | string[], rules: Rules): Handle {
      return declare(this, [names].flat(), rules);
    }

    get errors(): Validations["errors"] {
      return lastErrors.get(this) ?? {};
    }

    isValid(): boolean {
      let valid = false;
      lastErrors.delete(this);
      this.runCallbacks("validation", () => {
        const errors: Errors = new Map();
        for (const step of stepsOf(this)) note(errors, step, settledNow(this, step));
        return valid = report(this, errors);
      });
      return valid;
    }

    async isValidAsync(): Promise<boolean> {
      let valid = false;
      lastErrors.delete(this);
      await this.runCallbacks("validation", async () => {
        const errors: Errors = new Map();
        for (const step of stepsOf(this)) note(errors, step, await step.outcome);
        return valid = report(this, errors);
      });
      return valid;
    }
  }, { includes: [/* @__PURE__ */ callbacks("validation")] }) as Dynamic;

function declare(cls: Dynamic, names: string[], rules: Rules): Handle {
  const action = `validate ${names.map(show).join(", ")} of ${show(cls)}`;
  checkReceiver(action, cls);
  checkNames(action, names);
  // Fields can't be seen on a class, so only one that declares its attributes can be held to them.
  for (const name of ancestors(cls).includes(Attributed) ? names : []) {
    if (!(name in cls.prototype)) checkChoice(action, "attribute", name, namesOf(cls.prototype));
  }
  const declaration = { names, checks: checksOf(action, rules), rules: { ...rules } };
  const own = declarations.get(cls) ?? new Set();
  declarations.set(cls, own.add(declaration));
  return reversible((onUndo) => onUndo(() => own.delete(declaration)));
}

function* stepsOf(self: Dynamic): Generator<Step> {
  const inherited = [...lineageOf(self.constructor)].reverse();
  for (const { names, rules, checks } of inherited.flatMap((c) => [...declarations.get(c) ?? []])) {
    if (!holds(self, rules.if, true) || holds(self, rules.unless, false)) continue;
    for (const name of names) {
      const value = self[name];
      if (rules.optional && (value === undefined || value === null)) continue;
      for (const check of checks) {
        yield { name, outcome: check(value, self), message: rules.message };
      }
    }
  }
}

function holds(self: object, condition: Rules["if"], absent: boolean): unknown {
  const value = condition ? condition(self) : absent;
  if (!(value instanceof Promise)) return value;
  refuse(`validate ${show(self.constructor)}`, `a condition gave a promise; await inside "with"`);
}

function settledNow(self: object, { name, outcome }: Step): Finding {
  if (!(outcome instanceof Promise)) return outcome;
  // Nobody will wait for it, and the error below is the one to report.
  outcome.catch(() => {});
  refuse(`validate ${show(name)} of ${show(self.constructor)}`, "it is async; use isValidAsync()");
}

function note(errors: Errors, { name, message }: Step, finding: Finding): void {
  const found = finding === true ? [] : finding === false ? ["is invalid"] : [finding ?? []].flat();
  const texts = found.every((each) => typeof each === "string");
  expect(`validate ${show(name)}`, texts, "a message or a boolean from the rule", finding);
  if (!found.length) return;
  errors.set(name, [...new Set([...errors.get(name) ?? [], ...message ? [message] : found])]);
}

function report(self: object, errors: Errors): boolean {
  lastErrors.set(self, Object.fromEntries(errors));
  return !errors.size;
}
