// The way through the rules of one record. Most rules answer at once. One that can't is a detour: a
// generator that yields what `drive.ts` is to see to, which is a promise to wait for, or a nested
// record's run or visit.

import { isBuiltIn, isPromise } from "@hookmix/core/authoring";
import { isBare } from "../../callbacks/runner.ts";
import { abandon, expect, isObject, refuse, show } from "../../support/checks.ts";
import { allows } from "../../support/conditions.ts";
import type { Bag } from "../../support/dynamic.ts";
import { isAsDeclared } from "../../support/find_member.ts";
import { VALIDATES } from "../marks.ts";
import type { Refused } from "../refusal_log.ts";
import { refusalsOf, WHOLE } from "../refusals.ts";
import { Issues } from "./checks.ts";
import { type Entry, nestedEntry, reworded } from "./entries.ts";
import { Run } from "./run.ts";
import { type Scope, type Step, type Steps, stepsOf } from "./steps.ts";
import { Visit } from "./visits.ts";

export type Walk<Result = void> = Generator<Promise<unknown> | Run | Visit, Result, unknown>;

/** How far a run has come. */
interface Cursor {
  readonly run: Run;
  readonly steps: Steps;
  readonly refused: ReadonlyMap<string, Refused> | undefined;
  next: number;
  /** The scope of the last step, and whether it applied. */
  scope: Scope | undefined;
  applies: boolean;
}

/** Runs the rules up to the first detour, and if there is one, gives the rest of the walk. */
export function startWalk(run: Run): Walk | undefined {
  const refused = refusalsOf(run.self);
  if (refused) addRefusals(run, refused);
  const steps = stepsOf(run.self);
  const cursor = { run, steps, refused, next: 0, scope: undefined, applies: true };
  const detour = walkToDetour(cursor);
  return detour && walkOn(cursor, detour);
}

function* walkOn(cursor: Cursor, first: Walk): Walk {
  for (let detour: Walk | undefined = first; detour; detour = walkToDetour(cursor)) yield* detour;
}

function walkToDetour(cursor: Cursor): Walk | undefined {
  const { run, steps: { list, readers } } = cursor;
  const self = run.self as Bag;
  while (cursor.next < list.length) {
    const step = list[cursor.next]!;
    const read = readers[cursor.next]!;
    cursor.next++;
    if (step.scope !== cursor.scope) {
      cursor.scope = step.scope;
      cursor.applies = !step.scope || isInScope(run, step.scope);
    }
    if (!cursor.applies || isMistyped(cursor, step)) continue;
    const value = step.name === undefined ? self : read(self);
    if (step.optional && (value === undefined || value === null)) continue;
    if (!step.check) return walkNested(run, step, value);
    const finding = step.check(value, run);
    if (finding === true) continue;
    if (isPromise(finding)) return waitFor(run, step, finding);
    addFinding(run, step, finding);
  }
  return undefined;
}

/** Reports the values that were refused when they were assigned. */
function addRefusals(run: Run, refused: ReadonlyMap<string, Refused>): void {
  for (const [name, { code, issues }] of refused.entries()) {
    for (const { path, message, key } of issues) {
      run.entries.push({ place: name === WHOLE ? path : [name, ...path], code, message, key });
    }
  }
}

/** A rule would judge the old value, and call a field blank in which something was typed. */
function isMistyped({ refused }: Cursor, { name }: Step): boolean {
  return name !== undefined && refused?.get(name)?.code === "type";
}

function isInScope(run: Run, scope: Scope): boolean {
  return (!scope.on || run.isIn(scope.on)) && allows("validate", scope, run.self);
}

function actionOf({ self }: Run, { name }: Step): string {
  const what = name === undefined ? "" : `${show(name)} of `;
  return `validate ${what}${show(self.constructor)}`;
}

function* waitFor(run: Run, step: Step, pending: Promise<unknown>): Walk {
  if (run.timing === "sync") {
    abandon(pending);
    // Zod answers with a promise when a transform or a refinement throws.
    const found = step.code === "schema" ? "its schema is async, or has thrown" : "it is async";
    refuse(actionOf(run, step), `${found}; use isValidAsync()`);
  }
  addFinding(run, step, yield pending);
}

function addFinding(run: Run, step: Step, finding: unknown): void {
  const { name, code, parameters, wording } = step;
  // A check of the whole record speaks through `addError` alone.
  if (finding === true || name === undefined) return;
  for (const { path, message, key } of Issues.in(actionOf(run, step), finding)) {
    run.entries.push(reworded({ place: [name, ...path], code, message, key, parameters }, wording));
  }
}

function* walkNested(run: Run, step: Step, value: unknown): Walk {
  const isList = Array.isArray(value) || isBuiltIn(value, "Set");
  const records = isList ? [...value] : [value];
  for (let at = 0; at < records.length; at++) {
    const record = records[at];
    if (record === undefined || record === null) continue;
    if (!isObject(record) || !(step.isImplied || VALIDATES in record)) {
      expect(actionOf(run, step), false, "a record with Validations, or a list of them", record);
    }
    let entries = run.reached.get(record);
    if (!entries) {
      run.reached.set(record, NO_ENTRIES);
      if (hasOnlyRules(record as Bag, run)) {
        const nested = new Run(record, run.context, run.timing, run);
        yield nested;
        entries = nested.entries;
      } else {
        entries = yield* visit(run, record);
      }
      // Another way to this record repeats only its own errors, or a dense graph would have no end.
      if (entries.length > 0) run.reached.set(record, entries.filter((entry) => !entry.inner));
    }
    for (const entry of entries) {
      const place = isList ? [step.name!, at] : [step.name!];
      run.entries.push(reworded(nestedEntry(place, entry), step.wording));
    }
  }
}

const NO_ENTRIES: readonly Entry[] = [];

/** Has a nested record validate itself, through its own method. */
function* visit(run: Run, record: object): Walk<readonly Entry[]> {
  const made = new Visit(record, run.context, run);
  // A moment's wait empties the stack.
  if (run.timing === "async") yield Promise.resolve();
  const isValid = yield run.timing === "async" ? made.callAsync() : made;
  return isValid ? NO_ENTRIES : reasonsIn(made);
}

/** Whether calling the record's own method would run nothing but its rules. */
function hasOnlyRules(record: Bag, { timing }: Run): boolean {
  const method = timing === "sync" ? record.isValid : record.isValidAsync;
  if (isAsDeclared(method)) return isBare(record, "validation");
  // Without `Validations`, a record of a typed attribute may still hold refusals or other records.
  return !(VALIDATES in record);
}

function reasonsIn({ entries }: Visit): readonly Entry[] {
  return entries.length > 0
    ? entries
    : [{ place: [], code: "valid", message: "is invalid", key: "invalid" }];
}
