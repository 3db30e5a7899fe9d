// What `normalizes` does to a value on its way into an attribute.

import type { AnyClass, Handle } from "@hookmix/core";
import { isPromise, perClass } from "@hookmix/core/authoring";
import {
  abandon,
  checkChoice,
  expect,
  firstFew,
  listOfNames,
  refuse,
  show,
} from "../../support/checks.ts";
import { checkReceiver, Declarations } from "../../support/lineage.ts";
import {
  isSchema,
  issuesOf,
  isThenable,
  type StandardSchema,
  withPath,
} from "../../support/schema.ts";
import { noteRefusal, VALIDATES } from "../history.ts";
import { cellOf, REFUSED, tableOf } from "./slots.ts";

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
  for (const name of names) {
    cellOf(name).normalize ??= (self, value) => normalize(self, name, value);
  }
  return declarations.add(cls, { names, by }, byName.clear);
}

/** The attribute that is being restored. A setter can be told nothing but its value. */
let spared: { readonly self: object; readonly name: string } | undefined;

export function withoutNormalizers(self: object, name: string, write: () => void): void {
  const outer = spared;
  spared = { self, name };
  try {
    write();
  } finally {
    spared = outer;
  }
}

function normalize(self: object, name: string, given: unknown): unknown {
  if (spared?.self === self && spared.name === name) return given;
  let value = given;
  for (const by of byName.of(self).get(name) ?? []) {
    // Some libraries' schemas are functions too.
    value = isSchema(by)
      ? applySchema(self, name, by, value)
      : applyFunction(self, name, by, value);
    if (value === REFUSED) return REFUSED;
  }
  noteRefusal(self, name);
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
  if (isThenable(result)) {
    abandon(result);
    stop(
      self,
      name,
      "its schema gave a promise, so either it is async, or a transform or refinement in it threw; " +
        "check what waits with validates, and have the schema report an issue rather than throw",
    );
  }
  const issues = issuesOf(result);
  if (issues.length === 0) return result.value;
  if (!(VALIDATES in self)) stop(self, name, firstFew(issues.map(withPath), "; "));
  noteRefusal(self, name, issues);
  return REFUSED;
}

function stop(self: object, name: string, reason: string): never {
  refuse(`set ${show(name)} of ${show(self.constructor)}`, reason);
}
