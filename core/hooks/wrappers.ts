// The functions that stand in for a hooked method. They are methods so that, like the method they
// replace, they have no `prototype`. A retired wrapper forwards to its site's current one, because
// a neighbour or a bound copy may still hold it.

import { type Fn, isPromise } from "../support/reflect.ts";
import type { Plan } from "./plan.ts";
import { createRun, enter, fail, interrupts, leave, pause, resume, type Run } from "./run.ts";

/** What a wrapper needs to know of the place it stands in. */
export interface Place {
  current: Fn;
  /** Whether the method beneath the hooks is, right now, an `async` function. */
  isAsync(): boolean;
}

/** Runs any hooks. The plan is made at the first call, so adding many hooks takes linear time. */
export function generalWrapper(place: Place, makePlan: () => Plan, body: Fn): Fn {
  let plan: Plan | undefined;
  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      if (place.current !== hooked) return place.current.apply(this, args);
      const run = createRun(plan ??= makePlan(), this, args, body, place.isAsync());
      try {
        return leave(run, enter(run, 0, args));
      } catch (error) {
        return fail(run, error);
      }
    },
  };
  return hooked;
}

/** The fastest wrapper that can run `plan`. */
export function fastWrapper(place: Place, plan: Plan, body: Fn): Fn {
  const { front, afters } = plan;
  const flat = front.length <= 3 && afters.length <= 3 &&
    front.every((hook) => hook.kind === "before");
  return flat ? flatWrapper(place, plan, body) : generalWrapper(place, () => plan, body);
}

// Up to three before and three after hooks, each in a constant that a compiler can inline through.
// Nothing in `hooked` lets `arguments` or a call record escape, so neither is allocated.
function flatWrapper(place: Place, plan: Plan, body: Fn): Fn {
  const { method } = plan;
  const [b0, b1, b2] = plan.front.map((hook) => hook.run);
  const [a0, a1, a2] = plan.afters.map((hook) => hook.run);
  const exit = (step: (run: Run) => unknown): Fn =>
    function (...args) {
      return step(createRun(plan, this, args, body, place.isAsync()));
    };
  const resumed = (index: number, value: unknown): Fn =>
    exit((run) => leave(run, resume(run, index, run.args, value)));
  const paused = (index: number, result: unknown, value: Promise<unknown>): Fn =>
    exit((run) => pause(run, index, result, value, false));
  const promised = (result: unknown): Fn => exit((run) => leave(run, result));
  const failed = (error: unknown): Fn => exit((run) => fail(run, error));

  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      const given = arguments as unknown as unknown[];
      if (place.current !== hooked) return place.current.apply(this, given);
      try {
        let next: Fn, value;
        const call = { method, args };
        if (b0 && interrupts(value = b0(this, call))) next = resumed(0, value);
        else if (b1 && interrupts(value = b1(this, call))) next = resumed(1, value);
        else if (b2 && interrupts(value = b2(this, call))) next = resumed(2, value);
        else {
          const result = body.apply(this, given);
          const done = { method, args, result };
          if (isPromise(result)) next = promised(result);
          else if (a0 && isPromise(value = a0(this, done))) next = paused(0, result, value);
          else if (a1 && isPromise(value = a1(this, done))) next = paused(1, result, value);
          else if (a2 && isPromise(value = a2(this, done))) next = paused(2, result, value);
          else return result;
        }
        return next.apply(this, given);
      } catch (error) {
        return failed(error).apply(this, given);
      }
    },
  };
  return hooked;
}
