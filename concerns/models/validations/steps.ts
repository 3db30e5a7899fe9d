// A class's rules as one flat list of steps.

import { type AnyClass, type Handle, requireMembers, reversible } from "@hookmix/core";
import { accessTo, perClass } from "@hookmix/core/authoring";
import { type Conditions, methodsIn } from "../../support/conditions.ts";
import type { Bag } from "../../support/dynamic.ts";
import { Declarations, isOfClass } from "../../support/lineage.ts";
import { SLOTS } from "../marks.ts";
import type { Wording } from "./entries.ts";
import type { Rule, Rules } from "./rules.ts";

type Options = Conditions & Wording & Pick<Rules, "on" | "optional">;

/** When the steps of one declaration apply. They share the object, and it is asked once for all. */
export interface Scope extends Conditions {
  readonly on: readonly string[] | undefined;
}

/** One rule for one attribute, or without a name, one check of the whole record. */
export interface Step extends Rule {
  readonly name: string | undefined;
  readonly scope: Scope | undefined;
  readonly optional: boolean;
  readonly wording: Wording;
  /** Whether nobody declared it, and it is there for an attribute of the type `one` or `many`. */
  readonly isImplied: boolean;
}

export interface Steps {
  readonly list: readonly Step[];
  /** For each step that has a name, what reads that attribute. */
  readonly readers: readonly ((self: object) => unknown)[];
}

const declarations = /* @__PURE__ */ new Declarations<Step[]>();
const steps = /* @__PURE__ */ perClass((self): Steps => {
  const declared = declarations.of(self).flat();
  const isCovered = (name: string): boolean =>
    declared.some((step) => step.name === name && step.code === "valid");
  const list = [
    ...declared,
    ...nestedNamesOf(self).filter((name) => !isCovered(name)).map(impliedStep),
  ];
  const { readers } = accessTo(list.map(({ name = "" }) => name), { compile: isOfClass(self) });
  return { list, readers };
});

function nestedNamesOf(self: object): string[] {
  const slots = (self as Bag)[SLOTS] as { name: string; type?: { nested?: object } }[] | undefined;
  return [...new Set(slots?.filter(({ type }) => type?.nested).map(({ name }) => name))];
}

function impliedStep(name: string): Step {
  return {
    code: "valid",
    check: undefined,
    parameters: undefined,
    name,
    scope: undefined,
    optional: true,
    wording: {},
    isImplied: true,
  };
}

export function stepsOf(self: object): Steps {
  return steps.of(self);
}

export function declareSteps(
  cls: AnyClass,
  names: readonly (string | undefined)[],
  rules: readonly Rule[],
  options: Options,
): Handle {
  const scope = scopeOf(options);
  const wording = { message: options.message, code: options.code };
  const optional = options.optional ?? false;
  // One literal for all steps, so that they have one shape and the walk stays fast.
  const list = names.flatMap((name) =>
    rules.map(({ code, check, parameters }): Step => (
      { code, check, parameters, name, scope, optional, wording, isImplied: false }
    ))
  );
  return reversible(() => {
    for (const name of methodsIn(options)) requireMembers(cls, name, { by: "a rule" });
    declarations.add(cls, list, steps.clear);
  });
}

function scopeOf(options: Options): Scope | undefined {
  if (!options.if && !options.unless && options.on === undefined) return undefined;
  const on = options.on === undefined ? undefined : [options.on].flat();
  return { if: options.if, unless: options.unless, on };
}
