// A class's rules as one flat list of steps, and the walk through it.

import { type AnyClass, type Handle, requireMembers, reversible } from "@hookmix/core";
import { isBuiltIn, isPromise, perClass } from "@hookmix/core/authoring";
import { abandon, expect, refuse, show } from "../../support/checks.ts";
import { allows, type Conditions, methodsIn } from "../../support/conditions.ts";
import type { Bag } from "../../support/generate.ts";
import { Declarations } from "../../support/lineage.ts";
import { type Issue, withPath } from "../../support/schema.ts";
import { historyOf, VALIDATES } from "../history.ts";
import { type Entry, type ErrorDetail, storedEntries } from "./errors.ts";
import { Issues, type Rule, type Rules } from "./rules.ts";
import { claim, enter, type Run } from "./runs.ts";

type Options = Conditions & Pick<Rules, "on" | "message" | "code" | "optional">;

/** One rule for one attribute, or without a name, one check of the whole record. */
interface Step extends Rule {
  readonly name: string | undefined;
  readonly options: Options;
  /** On the first step of a declaration that may not apply: how many steps it has. */
  readonly guards: number;
}

const declarations = /* @__PURE__ */ new Declarations<Step[]>();
const steps = /* @__PURE__ */ perClass((self) => declarations.of(self).flat());

export function declareSteps(
  cls: AnyClass,
  names: readonly (string | undefined)[],
  rules: readonly Rule[],
  given: Options,
): Handle {
  const options = { ...given, on: given.on === undefined ? undefined : [given.on].flat() };
  const count = options.if || options.unless || options.on ? names.length * rules.length : 0;
  const list = names.flatMap((name, row) =>
    rules.map(({ code, check, parameters }, at) => ({
      code,
      check,
      parameters,
      name,
      options,
      guards: row + at ? 0 : count,
    }))
  );
  return reversible(() => {
    for (const name of methodsIn(options)) requireMembers(cls, name, { by: "a rule" });
    declarations.add(cls, list, steps.clear);
  });
}

/** Runs all rules. It gives a promise if it has had to wait. */
export function runSteps(run: Run): Promise<void> | undefined {
  const list = steps.of(run.self);
  const { refused } = historyOf(run.self);
  for (const name in refused) {
    for (const issue of refused[name]!) {
      run.add(entryOf({ name, code: "schema", options: {} }, issue));
    }
  }
  return walk(run, list, 0);
}

function walk(run: Run, list: readonly Step[], at: number): Promise<void> | undefined {
  const self = run.self as Bag;
  const outer = enter(run);
  try {
    for (; at < list.length; at++) {
      const step = list[at]!;
      if (step.guards && !applies(run, step.options)) {
        at += step.guards - 1;
        continue;
      }
      const { name, check } = step;
      const value = name === undefined ? self : self[name];
      if ((value === undefined || value === null) && (step.options.optional || !check)) continue;
      const finding = check ? check(value, self) : checkNested(run, step, value);
      if (finding === true) continue;
      if (isPromise(finding)) return wait(run, list, at, finding);
      note(run, step, finding);
    }
  } finally {
    enter(outer);
  }
}

function applies({ self, context }: Run, options: Options): boolean {
  return (!options.on || options.on.includes(context!)) && allows("validate", options, self);
}

function wait(
  run: Run,
  list: readonly Step[],
  at: number,
  pending: Promise<unknown>,
): Promise<void> {
  const step = list[at]!;
  if (!run.waits) {
    abandon(pending);
    const what = step.name === undefined ? "" : `${show(step.name)} of `;
    refuse(`validate ${what}${show(run.self.constructor)}`, "it is async; use isValidAsync()");
  }
  return pending.then((finding) => {
    claim(run);
    note(run, step, finding);
    return walk(run, list, at + 1);
  });
}

function note(run: Run, step: Step, finding: unknown): void {
  // A check of the whole record speaks through `addError` alone.
  if (finding === true || step.name === undefined) return;
  if (finding instanceof Issues) {
    return finding.list.forEach((issue) => run.add(entryOf(step, issue)));
  }
  for (const message of finding === false ? ["is invalid"] : [finding ?? []].flat()) {
    const fits = typeof message === "string";
    expect(`validate ${show(step.name)}`, fits, "a message or a boolean from the rule", finding);
    run.add(entryOf(step, { path: [], message: message as string }));
  }
}

export function entryOf(
  { name, code, parameters, options }: Pick<Step, "name" | "code" | "parameters" | "options">,
  { path, message }: Issue,
): Entry {
  const where = name === undefined ? [] : [name, ...path];
  const usual: ErrorDetail = { ...parameters, path: where, code: options.code ?? code, message };
  const { message: given } = options;
  if (given) message = typeof given === "string" ? given : given(usual);
  expect(`report an error`, typeof message === "string", "a string as the message", message);
  return {
    detail: { ...usual, message },
    text: typeof given === "string" && given || withPath({ path, message }),
  };
}

interface Validatable {
  isValid(context?: string): boolean;
  isValidAsync(context?: string): Promise<boolean>;
}

function checkNested(run: Run, step: Step, value: unknown): Promise<unknown> | undefined {
  const items: [PropertyKey[], unknown][] = Array.isArray(value) || isBuiltIn(value, "Set")
    ? [...value].map((item, at) => [[at], item])
    : [[[], value]];
  // A record that is being validated further out counts as valid here, which ends a cycle.
  const visited = run.visited ??= run.outer?.nesting === run.self
    ? run.outer.visited!
    : new Map([[run.self, []]]);
  const action = `validate ${show(step.name)} of ${show(run.self.constructor)}`;
  const report = (place: PropertyKey[], entries: readonly Entry[]): void => {
    for (const { detail: { path, code, message, ...parameters } } of entries) {
      const issue = { path: [...place, ...path], message };
      run.add({ ...entryOf({ ...step, code, parameters }, issue), nested: true });
    }
  };
  const visit = ([place, item]: [PropertyKey[], unknown]): Promise<void> | void => {
    if (item === undefined || item === null) return;
    expect(action, VALIDATES in Object(item), "a record with Validations, or a list of them", item);
    const record = item as Validatable;
    if (visited.has(record)) return report(place, visited.get(record)!);
    visited.set(record, []);
    const done = (valid: boolean): void => {
      const found = valid ? [] : storedEntries(record);
      const entries = valid || found.length ? found : [HALTED];
      // Another way to this record repeats only its own errors, or a dense graph would have no end.
      visited.set(record, entries.filter((entry) => !entry.nested));
      report(place, entries);
    };
    const outer = enter(run);
    run.nesting = record;
    try {
      return run.waits
        ? record.isValidAsync(run.context).then(done)
        : done(record.isValid(run.context));
    } finally {
      enter(outer);
    }
  };
  if (!run.waits) return void items.forEach(visit);
  return items.reduce(
    (last: Promise<void>, item) => last.then(() => visit(item)),
    Promise.resolve(),
  );
}

const HALTED: Entry = {
  detail: { path: [], code: "valid", message: "is invalid" },
  text: "is invalid",
};
