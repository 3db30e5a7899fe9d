// The fast path, for a plan with no around and few hooks.
//
// V8 removes the wrapper altogether if it can inline it. For that it must stay under 460 bytes of
// bytecode and read only constants, and a captured `undefined` is none, so empty slots are `null`.
// It makes no `Run` until something unusual happens, and then leaves by the general path.

import { type Dynamic, type Fn, isPromise } from "../support/reflect.ts";
import type { Hook } from "./hook.ts";
import type { Plan } from "./plan.ts";
import {
  createRun,
  fail,
  interrupts,
  leave,
  list,
  pause,
  type Place,
  resume,
  type Run,
} from "./run.ts";

/** Takes over a call. `value` is what the last hook gave or threw. */
type Exit = (self: unknown, args: unknown[], value: Dynamic, result: Dynamic) => unknown;

/** Which hook of a side stopped it. It is read before any other hook can run. */
interface Stop {
  index: number;
}

export function isFlat({ front, afters }: Plan): boolean {
  return front.length <= 3 && afters.length <= 3 && front.every((hook) => hook.kind === "before");
}

export function flatWrapper(place: Place, plan: Plan, body: Fn): Fn {
  const { method, front, afters, errors } = plan;
  const [early, late] = [{ index: 0 }, { index: 0 }];
  const first = join(front, interrupts, early);
  const last = join(afters, isPromise, late);
  const watched = errors.length > 0;

  const runOf = (self: unknown, args: unknown[]): Run =>
    createRun(plan, self, args, body, place.isAsync);
  const exit =
    (step: (run: Run, value: Dynamic, result: Dynamic) => unknown): Exit =>
    (self, args, value, result) => {
      const run = runOf(self, args);
      try {
        return step(run, value, result);
      } catch (error) {
        return fail(run, error);
      }
    };
  const resumed = exit((run, value, given) =>
    leave(run, resume(run, early.index, given, run.args, value))
  );
  const paused = exit((run, value, result) => pause(run, late.index, result, value, false));
  const promised: Exit = watched || !last
    ? (self, args, _, pending) => watched ? leave(runOf(self, args), pending) : pending
    : (self, args, _, pending) =>
      pending.then((result: unknown) => {
        const value = last(self, { method, args, result });
        return isPromise(value)
          ? pause(runOf(self, args), late.index, result, value, true)
          : result;
      });

  // V8 inlines the body only if its `apply` is the one use of `arguments` that is not a spread.
  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      if (place.current !== hooked) return place.current.call(this, ...arguments);
      let next: Exit, value, result;
      try {
        if (
          first && typeof (value = first(this, { method, args })) === "object" && interrupts(value)
        ) {
          next = resumed;
          if (isPromise(value)) result = list(...arguments);
        } else if (
          typeof (result = body.apply(this, arguments as Dynamic)) === "object" && isPromise(result)
        ) next = promised;
        else if (
          last && typeof (value = last(this, { method, args, result })) === "object" &&
          isPromise(value)
        ) next = paused;
        else return result;
      } catch (error) {
        // Only error hooks read `args`, and a list that no branch lets out is never made.
        return fail(runOf(this, watched ? args : []), error);
      }
      return next(this, args, value, result);
    },
  };
  return hooked;
}

/** One function that runs the hooks until one gives a value that `stops`, and gives that value. */
function join(hooks: readonly Hook[], stops: (value: unknown) => boolean, stop: Stop): Fn | null {
  const [h0 = null, h1 = null, h2 = null] = hooks.map((hook) => hook.run);
  if (!h0 || !h1) return h0;
  return (self, call) => {
    let value;
    if (typeof (value = h0(self, call)) === "object" && stops(value)) stop.index = 0;
    else if (typeof (value = h1(self, call)) === "object" && stops(value)) stop.index = 1;
    else if (h2 && typeof (value = h2(self, call)) === "object" && stops(value)) stop.index = 2;
    else return;
    return value;
  };
}
