// A run is one validation of one record. It is handed to all that works for it, collects the errors,
// and gives them to its caller. The record keeps those of its newest run.

import { isBuiltIn } from "@hookmix/core/authoring";
import { hold, holds, notesOn } from "../../support/work_notes.ts";
import type { Entry } from "./entries.ts";
import { entriesIn, store, type Stored, storedIn } from "./stored.ts";

/** @internal One context, or several. */
export type Context = string | readonly string[] | undefined;

export type Timing = "sync" | "async";

export class Run {
  readonly self: object;
  readonly context: Context;
  readonly timing: Timing;
  /** The run of the record that holds this one. */
  readonly parent: Run | undefined;
  /** How many calls of `isValid` it is inside. */
  depth: number;
  entries: Entry[] = [];
  ended = false;
  /** Whether a newer run has begun, so that this one no longer speaks for the record. */
  superseded = false;
  #reached: Map<object, readonly Entry[]> | undefined;
  #release: (() => void) | undefined;
  #storedAtStart: Stored;

  constructor(self: object, context: Context, timing: Timing, parent?: Run) {
    this.self = self;
    this.context = context;
    this.timing = timing;
    this.parent = parent;
    this.depth = parent?.depth ?? 0;
    this.#reached = parent?.reached;
    this.#storedAtStart = storedIn(self);
    if (holds.count > 0) {
      for (const older of waitingRuns(self)) older.superseded = true;
    }
  }

  /**
   * The records that the outermost run has reached, each with its own errors. One that is still
   * being validated has none, which ends a cycle.
   */
  get reached(): Map<object, readonly Entry[]> {
    this.#reached ??= new Map([[this.self, []]]);
    return this.#reached;
  }

  isIn(contexts: readonly string[]): boolean {
    const { context = [] } = this;
    if (typeof context === "string") return contexts.includes(context);
    return context.some((each) => contexts.includes(each));
  }

  /** Lets the record's code find this run while it waits. */
  suspend(): void {
    if (this.#release) return;
    this.#release = hold(this.self, this);
    if (!this.superseded) store(this.self, this.entries);
  }

  get isSuspended(): boolean {
    return this.#release !== undefined;
  }

  end(): void {
    this.ended = true;
    this.#release?.();
    const stored = storedIn(this.self);
    if (!this.isSuspended && stored !== this.#storedAtStart) this.#takeStrays(stored);
    if (this.superseded || (stored.count === 0 && this.entries.length === 0)) return;
    this.entries = store(this.self, this.entries);
  }

  /** An error that was added through a proxy of the record, or past one, went straight to it. */
  #takeStrays(stored: Stored): void {
    const known = new Set(entriesIn(this.#storedAtStart));
    for (const entry of entriesIn(stored)) {
      if (!known.has(entry)) this.entries.push(entry);
    }
  }
}

export function waitingRuns(self: object): Run[] {
  return notesOn(self).filter((note) => note instanceof Run);
}

/** `isValid` may be an event's listener, or be given to `map`, so anything else counts as none. */
export function contextOf(given: unknown): Context {
  if (given === undefined || typeof given === "string") return given;
  if (!Array.isArray(given) && !isBuiltIn(given, "Set")) return undefined;
  return Object.freeze([...given].filter((each) => typeof each === "string"));
}
