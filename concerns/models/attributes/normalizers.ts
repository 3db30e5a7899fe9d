// What `normalizes` does to a value on its way into an attribute.

import type { AnyClass, Handle } from "@hookmix/core";
import { isPromise, perClass } from "@hookmix/core/authoring";
import { abandon, checkChoice, expect, listOfNames, refuse, show } from "../../support/checks.ts";
import { checkReceiver, Declarations } from "../../support/lineage.ts";
import {
  isSchema,
  issuesOf,
  isThenable,
  type SchemaResult,
  type StandardSchema,
  withPath,
} from "../../support/schema.ts";
import { noteRefusal, VALIDATES } from "../history.ts";
import { cellOf, REFUSED, tableOf } from "./store.ts";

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

let spared: readonly [object, string] | undefined;

export function withoutNormalizers(self: object, name: string, write: () => unknown): void {
  const outer = spared;
  spared = [self, name];
  try {
    write();
  } finally {
    spared = outer;
  }
}

function normalize(self: object, name: string, value: unknown): unknown {
  if (spared?.[0] === self && spared[1] === name) return value;
  const stop = (reason: string): never =>
    refuse(`set ${show(name)} of ${show(self.constructor)}`, reason);
  const waits = (pending: PromiseLike<unknown>): never => {
    abandon(pending);
    return stop("its normalizer is async, and a setter can't wait; check that with validates");
  };
  for (const by of byName.of(self).get(name) ?? []) {
    // Some libraries' schemas are functions too.
    if (!isSchema(by)) {
      if (value !== null && value !== undefined && isPromise(value = by(value))) waits(value);
      continue;
    }
    const result = by["~standard"].validate(value);
    if (isThenable(result)) waits(result);
    const issues = issuesOf(result as SchemaResult);
    if (issues.length) {
      if (!(VALIDATES in self)) stop(issues.map(withPath).join("; "));
      noteRefusal(self, name, issues);
      return REFUSED;
    }
    value = (result as SchemaResult).value;
  }
  noteRefusal(self, name);
  return value;
}
