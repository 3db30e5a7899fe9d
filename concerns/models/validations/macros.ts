// The class macros `validates` and `validate`.

import { type AnyClass, type Handle, requireMembers, reversible } from "@hookmix/core";
import { checkChoice, checkKeys, checkNames, expect, refuse, show } from "../../support/checks.ts";
import { callBack } from "../../support/conditions.ts";
import { checkReceiver } from "../../support/lineage.ts";
import { hasThen } from "../../support/schema.ts";
import { ASSIGNS, SLOTS } from "../marks.ts";
import type { Check } from "./checks.ts";
import { addedEntry } from "./entries.ts";
import { checkedRules, checkNoSchema, checkOptions, type Rules, type Scope } from "./rules.ts";
import type { Run } from "./run.ts";
import { declareSteps } from "./steps.ts";

export function addRules(cls: AnyClass, names: string[], rules: Rules): Handle {
  const action = `validate ${names.map(show).join(", ")} of ${show(cls)}`;
  checkReceiver(action, cls);
  checkNames(action, names);
  // Fields can't be seen on a class, so only one that declares its attributes can be held to them.
  if (ASSIGNS in cls.prototype) {
    const slots: { name: string }[] = cls.prototype[SLOTS] ?? [];
    for (const name of names.filter((each) => !(each in cls.prototype))) {
      checkChoice(action, "attribute", name, slots.map((slot) => slot.name));
    }
  }
  return declareSteps(cls, names, checkedRules(action, rules), rules);
}

export function addCheck(
  cls: AnyClass,
  given: string | ((self: never, validation: never) => unknown),
  options: Scope<object>,
): Handle {
  const action = `add a check to ${show(cls)}`;
  checkReceiver(action, cls);
  checkNoSchema(action, given);
  const isName = typeof given === "string" && given !== "";
  expect(action, isName || typeof given === "function", "a function or a method's name", given);
  checkKeys(action, "option", options, ["if", "unless", "on"]);
  checkOptions(action, options);
  const check: Check = (_value, run) => {
    const result = callBack(given, run.self, validationOf(run));
    return hasThen(result) ? Promise.resolve(result) : true;
  };
  return reversible(() => {
    if (isName) requireMembers(cls, given, { by: "validate" });
    declareSteps(cls, [undefined], [{ code: "validate", check }], options);
  });
}

/** What a check gets of its run. */
function validationOf(run: Run): object {
  function addError(where: unknown, message: unknown, options?: unknown): void {
    if (run.ended) {
      const action = `add an error to ${show(run.self.constructor)}`;
      refuse(action, "this validation has ended; have the check await what it starts");
    }
    run.entries.push(addedEntry(run.self, where, message, options));
  }
  return { context: run.context, addError };
}
