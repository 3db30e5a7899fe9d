// Runs a mixin's factory, and sorts what it has changed: its own class, or something else.

import { describe, refuse } from "../../../support/messages.ts";
import { isMixinClass } from "../../../support/mixin_classes.ts";
import {
  type AnyClass,
  chainOf,
  classOfPrototype,
  isClass,
  isObject,
} from "../../../support/reflect.ts";
import { recordIn } from "../../../support/reversible.ts";
import { shared } from "../../../support/shared.ts";
import { isBuiltIn } from "../../../support/values.ts";
import { ensureBody } from "../model/bodies.ts";
import { explained } from "../model/missing_macro.ts";
import { specOf } from "../model/order.ts";
import { type FactoryRun, type NestedCall, records, runningFactory } from "../model/records.ts";
import { reportStaticFields } from "../model/static_fields.ts";
import type { Mixin } from "../model/types.ts";

export interface FactoryResult {
  readonly made: unknown;
  readonly nestedCalls: readonly NestedCall[];
  /** What undoes the changes that it made to anything but its own class, oldest first. */
  readonly otherSteps: readonly (() => void)[];
}

export function runFactory(
  mixin: Mixin,
  Base: AnyClass,
  use: "chain" | "extension",
): FactoryResult {
  const spec = specOf(mixin);
  const { factory } = spec.marked ?? spec;
  const run = createRun(mixin, Base, use);
  const steps = new Set<() => void>();
  let made: unknown;
  try {
    recordIn(steps, () =>
      withRun(run, () => {
        made = factory(Base);
        if (!run.isExtension) classesBetween(made, Base).reverse().forEach(reportStaticFields);
      }));
  } catch (error) {
    if (isAboutNamelessClass(error)) throw withMixinName(error, mixin);
    throw explained(
      error,
      `apply ${mixin.name}`,
      Base,
      'list the mixin that gives it in "includes"',
    );
  }
  checkDeclaring(run, made);
  return {
    made,
    nestedCalls: run.nestedCalls!,
    otherSteps: [...steps].filter((step) => !run.kept.has(step)),
  };
}

/** A mixin's class has no name until its factory returns, so a refusal of its macro names nothing. */
function isAboutNamelessClass(error: unknown): error is Error {
  return isBuiltIn(error, "Error") && /^Cannot .*\(anonymous\)/.test(error.message);
}

function withMixinName(cause: Error, { name }: Mixin): TypeError {
  const message = cause.message.replaceAll("(anonymous)", `the class of ${name}`);
  const hint = /no such|unknown attribute/.test(message)
    ? `. That class has only what lies beneath it, so put what it needs earlier in mix or in "includes", or use "included"`
    : "";
  return new TypeError(message + hint, { cause });
}

function createRun(mixin: Mixin, Base: AnyClass, use: "chain" | "extension"): FactoryRun {
  const run = runningFactory();
  const outer = run && chainOf(Base).includes(run.Base) ? run : undefined;
  return {
    mixin,
    Base,
    outermostBase: outer?.outermostBase ?? Base,
    isExtension: use === "extension" || (outer?.isExtension ?? false),
    declaring: new Set(),
    nestedCalls: [],
    kept: new Set(),
    isMaking: (target) => isMixinClass(classOfPrototype(target) ?? target),
  };
}

/** Any class on `Base` passes for the mixin's own until the factory returns. */
function checkDeclaring({ mixin, declaring }: FactoryRun, made: unknown): void {
  for (const cls of declaring) {
    const { macros, checks } = ensureBody(cls);
    if (macros.size + checks.size === 0 || (isObject(made) && chainOf(made).includes(cls))) {
      continue;
    }
    refuse(
      `apply ${mixin.name}`,
      `its factory calls a macro of ${
        describe(cls)
      }, which it does not return; do that in "included"`,
    );
  }
}

/** Runs `work` as the factory of `run`, or without one, apart from any factory. */
export function withRun<Result>(run: FactoryRun | undefined, work: () => Result): Result {
  const all = records();
  const { building } = all;
  const outer = runningFactory();
  all.building = run?.Base;
  shared().factory = run;
  try {
    return work();
  } finally {
    all.building = building;
    shared().factory = outer;
  }
}

/** `top` and its superclasses above `Base`, or none if it does not descend from `Base`. */
export function classesBetween(top: unknown, Base: AnyClass): AnyClass[] {
  const classes = [];
  for (let link = top; link !== Base; link = Object.getPrototypeOf(link)) {
    if (!isClass(link)) return [];
    classes.push(link);
  }
  return classes;
}
