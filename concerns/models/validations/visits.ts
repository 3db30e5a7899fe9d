// A class may override or hook `isValid` and `isValidAsync`, and then a run has to call those to have a
// nested record validated. They pass on only a context. So the caller leaves a visit, which the run that
// they start takes up: it learns of its parent there, and leaves its errors.

import { show } from "../../support/checks.ts";
import { hold, holds, notesOn } from "../../support/work_notes.ts";
import { isEqual } from "../values/equal.ts";
import type { Entry } from "./entries.ts";
import { type Context, Run, type Timing } from "./run.ts";
import { entriesIn, storedIn } from "./stored.ts";

interface Validatable {
  isValid(context: Context): boolean;
  isValidAsync(context: Context): Promise<boolean>;
}

/** From this depth on, the end of the stack is put down to the nesting. That is at 400 or more. */
const DEEP = 100;

/** The visit whose call is on the stack. */
let calling: Visit | undefined;

export class Visit {
  readonly record: Validatable;
  readonly context: Context;
  readonly parent: Run | undefined;
  run: Run | undefined;
  /** The runs that began after a wait, any of which may be the one that the call started. */
  readonly candidates: Run[] = [];
  /** What an override has added since the run ended. */
  readonly added: Entry[] = [];

  constructor(record: object, context: Context, parent?: Run) {
    this.record = record as Validatable;
    this.context = context;
    this.parent = parent;
  }

  call(): boolean {
    const outer = setCalling(this);
    try {
      return this.record.isValid(this.context);
    } catch (error) {
      throw this.#isTooDeep(error) ? tooDeep(this.record, error) : error;
    } finally {
      setCalling(outer);
    }
  }

  #isTooDeep(error: unknown): boolean {
    const isOverflow = error instanceof RangeError && error.message.includes("call stack size");
    return isOverflow && (this.parent?.depth ?? 0) >= DEEP;
  }

  async callAsync(): Promise<boolean> {
    // An override may wait before it goes on.
    const release = hold(this.record, this);
    try {
      return await this.#start();
    } finally {
      release();
    }
  }

  #start(): Promise<boolean> {
    const outer = setCalling(this);
    try {
      return this.record.isValidAsync(this.context);
    } finally {
      setCalling(outer);
    }
  }

  /** Why the record was found invalid. An override may have said so without starting a run. */
  get entries(): readonly Entry[] {
    const runs = this.run ? [this.run, ...this.candidates] : this.candidates;
    if (runs.length === 0) return entriesIn(storedIn(this.record));
    const failed = runs.find((run) => run.ended && run.entries.length > 0);
    return [...failed?.entries ?? [], ...this.added];
  }
}

function tooDeep(record: object, cause: unknown): TypeError {
  const reason = "records with validation callbacks, or an isValid of their own, are nested " +
    "deeper than the stack allows; use isValidAsync()";
  return new TypeError(`Cannot validate ${show(record.constructor)}: ${reason}`, { cause });
}

function setCalling(visit: Visit | undefined): Visit | undefined {
  const outer = calling;
  calling = visit;
  return outer;
}

function visitsTo(self: object): Visit[] {
  if (calling?.record === self) return [calling];
  return notesOn(self).filter((note) => note instanceof Visit);
}

/** Starts the run for a call of `isValid` or `isValidAsync`, as part of the visit that it is for. */
export function startRun(self: object, context: Context, timing: Timing): Run {
  const visits = visitsFor(self, context, timing);
  const visit = calling?.record === self ? calling : visits.find((each) => !each.run);
  const run = new Run(self, context, timing, visit?.parent);
  run.depth++;
  // A check may validate its own record again, which is not what the caller has asked for.
  if (visit && (!visit.run || visit.run.ended)) visit.run = run;
  for (const each of visits) each.candidates.push(run);
  return run;
}

/** After a wait, the context is all that tells one call from another. */
function visitsFor(self: object, context: Context, timing: Timing): readonly Visit[] {
  if (holds.count === 0 || timing === "sync" || calling?.record === self) return NO_VISITS;
  return visitsTo(self).filter((visit) => isEqual(visit.context, context));
}

const NO_VISITS: readonly Visit[] = [];

/** Hands on an error that was added to the record outside any run. */
export function addToVisits(self: object, entry: Entry): void {
  for (const visit of visitsTo(self)) {
    if (visit.run?.ended) visit.added.push(entry);
  }
}
