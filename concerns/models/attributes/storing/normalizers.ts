// What `normalizes` does to a value on its way into an attribute.

import type { AnyClass, Handle } from "@hookmix/core";
import { isPromise, perClass, warnOnce } from "@hookmix/core/authoring";
import {
  abandon,
  checkChoice,
  expect,
  listOfNames,
  refuse,
  show,
} from "../../../support/checks.ts";
import { checkReceiver, Declarations } from "../../../support/lineage.ts";
import {
  hasThen,
  INVALID,
  isSchema,
  issuesOf,
  type StandardSchema,
  WHY_A_PROMISE,
} from "../../../support/schema.ts";
import { Refusal } from "../../refusals.ts";
import { tableOf, watch } from "./slots.ts";
import { sourceOfWrite } from "./writing.ts";

type Normalizer = StandardSchema | ((value: unknown) => unknown);

const declarations = /* @__PURE__ */ new Declarations<{ names: string[]; by: Normalizer }>();
const byName = /* @__PURE__ */ perClass((self) => {
  const lists = new Map<string, Normalizer[]>();
  for (const { names, by } of declarations.of(self)) {
    for (const name of names) lists.set(name, [...lists.get(name) ?? [], by]);
  }
  return lists;
});

export function addNormalizer(cls: AnyClass, given: unknown, by: Normalizer): Handle {
  const action = `normalize attributes of ${show(cls)}`;
  checkReceiver(action, cls);
  const names = listOfNames(action, given);
  for (const name of names) {
    checkChoice(action, "attribute", name, tableOf(cls.prototype).names);
  }
  expect(action, typeof by === "function" || isSchema(by), "a function or a Standard Schema", by);
  for (const name of names) watch(cls.prototype, name)!.normalize = normalize;
  return declarations.add(cls, { names, by }, byName.clear);
}

/** Whether a schema checks what is assigned to the attribute. */
export function hasSchema(self: object, name: string): boolean {
  return byName.of(self).get(name)?.some(isSchema) ?? false;
}

export function normalize(self: object, name: string, given: unknown): unknown {
  if (sourceOfWrite(self, name) !== "input") return applyAll(self, name, given);
  const value = applyToInput(self, name, given);
  // An unticked box stands as `false`, which a schema for the text of forms takes only as a word.
  const isUnticked = given === false && value instanceof Refusal;
  return isUnticked && applyToInput(self, name, "false") === false ? false : value;
}

function applyToInput(self: object, name: string, given: unknown): unknown {
  try {
    return applyAll(self, name, given);
  } catch {
    // Nothing tells a normalizer's own mistake from input that it did not expect.
    return new Refusal("schema", [INVALID]);
  }
}

function applyAll(self: object, name: string, given: unknown): unknown {
  let value = given;
  for (const by of byName.of(self).get(name) ?? []) {
    // Some libraries' schemas are functions too.
    value = isSchema(by)
      ? applySchema(self, name, by, value)
      : applyFunction(self, name, by, value);
    if (value instanceof Refusal) break;
  }
  return value;
}

function applyFunction(
  self: object,
  name: string,
  by: (value: unknown) => unknown,
  given: unknown,
): unknown {
  if (given === null || given === undefined) return given;
  const value = by(given);
  if (!isPromise(value)) return value;
  abandon(value);
  stop(self, name, "its normalizer is async, and a setter can't wait; check that with validates");
}

function applySchema(self: object, name: string, by: StandardSchema, given: unknown): unknown {
  const result = by["~standard"].validate(given);
  if (hasThen(result)) {
    abandon(result);
    return stop(self, name, WHY_A_PROMISE);
  }
  const issues = issuesOf(result);
  return issues.length === 0 ? result.value : new Refusal("schema", issues);
}

/** `accept` never throws, so there the cause would be lost. */
function stop(self: object, name: string, reason: string): never {
  const cls = self.constructor ?? self;
  const what = `${show(name)} of ${show(self.constructor)}`;
  if (sourceOfWrite(self, name) === "input") {
    warnOnce(cls, `normalize ${name}`, `accept called the input for ${what} invalid: ${reason}`);
  }
  refuse(`set ${what}`, reason);
}
