// Runs several events around one body, each inside the one before it. A halt in one leaves out the after
// callbacks of those around it too.

import { HookChain } from "@hookmix/core";
import { isBuiltIn, isPromise, observe } from "@hookmix/core/authoring";
import { outsideReversible } from "../support/undo.ts";
import { hold, notesOn } from "../support/work_notes.ts";

export type RunOptions = Parameters<HookChain["run"]>[2];
type Body = () => unknown;

/** One event of a nested run. */
export class Level {
  readonly event: string;
  #hasHalted = false;
  /** The level within, once its run has begun. */
  inner: Level | undefined;
  /** Ends its wait for the call of `runCallbacks` that is about it. */
  release: () => void = () => {};

  constructor(event: string) {
    this.event = event;
  }

  /** Whether its callbacks, or those of an event within, have halted. */
  get isHalted(): boolean {
    return this.#hasHalted || (this.inner?.isHalted ?? false);
  }

  /** Runs the chain. It counts as halted until its after callbacks are due, or it fails. */
  run(chain: HookChain, self: object, body: Body, options: RunOptions): unknown {
    const afterIf = (): boolean => {
      this.#hasHalted = false;
      return !this.isHalted;
    };
    const failed = (): unknown => this.#hasHalted = false;
    this.#hasHalted = true;
    try {
      const result = withAfter(chain, this.event).run(self, body, { ...options, afterIf });
      return isPromise(result) ? observe(result, () => {}, failed) : result;
    } catch (error) {
      failed();
      throw error;
    }
  }
}

const watched = /* @__PURE__ */ new WeakMap<HookChain, HookChain>();

/** The chain with one more after callback, so that `afterIf` is asked even if it has none. */
function withAfter(chain: HookChain, event: string): HookChain {
  if (!watched.has(chain)) {
    const child = new HookChain(event, chain);
    outsideReversible(() => child.add("after", () => {}, { stage: -Infinity }));
    watched.set(chain, child);
  }
  return watched.get(chain)!;
}

/** `runOne` calls `runCallbacks`, which an override may have replaced. */
export function runNested(
  self: object,
  events: readonly string[],
  body: Body,
  runOne: (event: string, body: Body) => unknown,
): unknown {
  const isAsync = isBuiltIn(body, "AsyncFunction");
  function runFrom(at: number, outer?: Level): unknown {
    const level = new Level(events[at]!);
    if (outer) outer.inner = level;
    const next = (): unknown => at + 1 < events.length ? runFrom(at + 1, level) : body.call(self);
    const within = isAsync ? async () => await next() : next;
    // An override may pass on neither the body nor the options, so the level waits on the object.
    level.release = hold(self, level);
    let result;
    try {
      result = runOne(level.event, within);
    } finally {
      if (!isPromise(result)) level.release();
    }
    return isPromise(result) ? observe(result, level.release, level.release) : result;
  }
  return runFrom(0);
}

/** The level of a nested run that a call for `event` is about, if there is one. */
export function takeLevel(self: object, event: string): Level | undefined {
  const level = notesOn(self).find((note): note is Level => {
    return note instanceof Level && note.event === event;
  });
  level?.release();
  return level;
}
