// A class's rules as one flat list of steps.

import { type AnyClass, type Handle, requireMembers, reversible } from "@hookmix/core";
import { perClass } from "@hookmix/core/authoring";
import { type Conditions, methodsIn } from "../../support/conditions.ts";
import { Declarations } from "../../support/lineage.ts";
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
}

const declarations = /* @__PURE__ */ new Declarations<Step[]>();
const steps = /* @__PURE__ */ perClass((self) => declarations.of(self).flat());

export function stepsOf(self: object): readonly Step[] {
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
      { code, check, parameters, name, scope, optional, wording }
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
