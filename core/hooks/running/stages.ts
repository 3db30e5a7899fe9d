// The pieces of the fast path, made once for each plan. They take the parts of a call one by one,
// because an object that held them would have to be made at each call.

import { follow } from "../../support/promises/follow.ts";
import type { Fn } from "../../support/reflect.ts";
import { isAsyncFunction, isPromise } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";
import type { Plan } from "../planning/plan.ts";
import { close, fail, interrupts, leave, pause, resume, type Timing } from "./general.ts";
import { asFailure } from "./promises.ts";
import { createRun, type IsAsync, type Run } from "./run.ts";

/** How many before hooks, and how many after hooks, the fast path can run. */
export const MAX_IN_A_ROW = 3;

/** Stands for the result of a body that has not returned. */
export const NOT_RUN: unique symbol = /* @__PURE__ */ Symbol("not run");

export type Stage<Rest extends unknown[]> = (
  self: unknown,
  args: unknown[],
  body: Fn,
  ...rest: Rest
) => unknown;

interface Stages {
  /** Runs the before hooks until one gives a halt or a promise, and gives that. */
  readonly before: Fn | null;
  /** Runs the after hooks, and gives the caller's result. */
  readonly finish: Stage<[result: unknown]>;
  /** Hands the call over when `before` has just given a halt or a promise. */
  readonly interrupted: Stage<[value: unknown, given: unknown[]]>;
  /** Hands it over when the around has given a value that can't stand as it is. */
  readonly closed: Stage<[value: unknown, inner: unknown]>;
  /** Hands it over when something has thrown. */
  readonly failed: Stage<[error: unknown, inner: unknown]>;
  /** What `proceed` does when the body has thrown. */
  readonly bodyFailed: (body: Fn, error: unknown, inner: unknown) => unknown;
}

// With the `typeof` in line, an engine drops the branch wherever it knows the value's type.
export function isHaltOrPromise(value: unknown): boolean {
  return typeof value === "object" && interrupts(value);
}

export function isPending(value: unknown): value is Promise<unknown> {
  return typeof value === "object" && isPromise(value);
}

export function stagesOf(plan: Plan, isAsync: IsAsync): Stages {
  const { method, front, afters, errors } = plan;
  const befores = front.filter((hook) => hook.kind === "before");
  const beforeStop: Stop = { index: 0 };
  const afterStop: Stop = { index: 0 };
  const after = row(afters, afterStop);

  /** `inner` is what the body has given. */
  function runOf(self: unknown, args: unknown[], body: Fn, inner: unknown): Run {
    const run = createRun(plan, self, args, body, isAsync);
    if (inner !== NOT_RUN) run.gavePromise = isPromise(inner);
    return run;
  }

  const paused: Stage<[result: unknown, value: unknown, timing: Timing]> = (
    self,
    args,
    body,
    result,
    value,
    timing,
  ) => pause(runOf(self, args, body, NOT_RUN), afterStop.index, result, value, timing);

  const finishLater: Stage<[pending: Promise<unknown>]> = (self, args, body, pending) => {
    if (errors.length > 0) return leave(runOf(self, args, body, pending), pending);
    if (!after) return pending;
    const runAfters = (result: unknown): unknown => {
      const value = after(self, { method, args, result });
      return isHaltOrPromise(value) ? paused(self, args, body, result, value, "async") : result;
    };
    // Looking for members takes V8 as long as the rest of the call, and such a promise has none.
    return isAsyncFunction(body) ? pending.then(runAfters) : follow(pending, runAfters);
  };

  return {
    before: row(befores, beforeStop),
    finish(self, args, body, result): unknown {
      if (isPending(result)) return finishLater(self, args, body, result);
      const value = after?.(self, { method, args, result });
      return isHaltOrPromise(value) ? paused(self, args, body, result, value, "sync") : result;
    },
    interrupted(self, args, body, value, given): unknown {
      const run = runOf(self, args, body, NOT_RUN);
      return leave(run, resume(run, beforeStop.index, given, args, value));
    },
    closed(self, args, body, value, inner): unknown {
      const run = runOf(self, args, body, inner);
      return leave(run, close(run, befores.length, value, inner));
    },
    failed: (self, args, body, error, inner) => fail(runOf(self, args, body, inner), error),
    bodyFailed: (body, error, inner) => asFailure(runOf(null, [], body, inner), error),
  };
}

/** Which hook of a row has just stopped it. It is read before any other hook can run. */
interface Stop {
  index: number;
}

/** Makes one function of up to three hooks. A loop over them could not be inlined. */
function row(hooks: readonly Hook[], stop: Stop): Fn | null {
  // To V8 a captured `undefined` is no constant, and `null` is.
  const [first = null, second = null, third = null] = hooks.map((hook) => hook.run);
  if (!first || !second) return first;
  const stopAt = (index: number, value: unknown): unknown => {
    stop.index = index;
    return value;
  };
  return (self, call) => {
    let value = first(self, call);
    if (isHaltOrPromise(value)) return stopAt(0, value);
    value = second(self, call);
    if (isHaltOrPromise(value)) return stopAt(1, value);
    if (!third) return;
    value = third(self, call);
    if (isHaltOrPromise(value)) return stopAt(2, value);
  };
}
