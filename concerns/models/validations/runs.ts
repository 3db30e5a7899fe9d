// A run is one call of `isValid` or `isValidAsync`. This file knows which run an error belongs to.

import { hold, holds, notesOn } from "../../support/holds.ts";
import { type Entry, storedEntries, storeEntries } from "./errors.ts";

export class Run {
  readonly self: object;
  readonly context: string | undefined;
  readonly waits: boolean;
  /** The run whose code was on the stack when this one began. */
  readonly outer: Run | undefined = current;
  /** The nested records that have been reached, with what each found once it is done. */
  visited: Map<object, readonly Entry[]> | undefined;
  /** The nested record that it has reached last. */
  nesting: object | undefined;
  entries: readonly Entry[] = NONE;
  /** Whether it has ended or a newer one has begun, so that it no longer speaks for the record. */
  stale = false;
  /** Errors that were added while several runs were waiting. */
  doubtful: Doubt[] | undefined;

  constructor(self: object, context: unknown, waits: boolean) {
    this.self = self;
    // `isValid` may be an event's listener, or be given to `map`.
    this.context = typeof context === "string" ? context : undefined;
    this.waits = waits;
    if (holds.count) { for (const older of waitingRuns(self)) older.stale = true; }
  }

  add(entry: Entry): void {
    this.entries = [...this.entries, entry];
    if (this.waits && !this.stale) storeEntries(this.self, this.entries);
  }
}

interface Doubt {
  readonly entry: Entry;
  ripe: boolean;
  placed: boolean;
}

const NONE: readonly Entry[] = [];
let current: Run | undefined;

/** Makes `run` the one whose code is on the stack, and gives the one that was. */
export function enter(run: Run | undefined): Run | undefined {
  const outer = current;
  current = run;
  return outer;
}

/** Lets the record's code find `run` after an `await`, until the result is called. */
export function open(run: Run): () => void {
  storeEntries(run.self, NONE);
  const release = hold(run.self, run);
  return () => {
    for (const doubt of run.doubtful?.splice(0) ?? []) if (!doubt.placed) run.add(doubt.entry);
    run.stale = true;
    release();
  };
}

export function waitingRuns(self: object): Run[] {
  return notesOn(self).filter((note) => note instanceof Run);
}

function runOnStack(self: object): Run | undefined {
  let run = current;
  while (run && run.self !== self) run = run.outer;
  return run;
}

/** The errors so far of the run that is asking, or else those of the latest. */
export function entriesOf(self: object): readonly Entry[] {
  return runOnStack(self)?.entries ?? storedEntries(self);
}

export function addEntry(self: object, entry: Entry): void {
  const onStack = runOnStack(self);
  const runs = onStack ? [onStack] : waitingRuns(self);
  if (runs.length === 1) return runs[0]!.add(entry);
  if (!runs.length) return storeEntries(self, [...storedEntries(self), entry]);

  // Nothing tells which run's check has resumed. But if that check now ends, its run hears so right
  // after the microtask queued here, and claims the error. Otherwise it counts for them all.
  const doubt = { entry, ripe: false, placed: false };
  for (const run of runs) (run.doubtful ??= []).push(doubt);
  Promise.resolve().then(() => doubt.ripe = true).then(() => {
    for (const run of doubt.placed ? [] : runs) if (run.doubtful!.includes(doubt)) run.add(entry);
    doubt.placed = true;
  });
}

/** Takes the errors of the check that has just ended. */
export function claim(run: Run): void {
  for (const doubt of run.doubtful ?? []) {
    if (doubt.ripe && !doubt.placed) doubt.placed = true, run.add(doubt.entry);
  }
}
