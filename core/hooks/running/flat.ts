// The fast path for a plan with no around and few hooks. It makes no `Run` until something unusual
// happens, and then leaves by the general path.
//
// V8 removes the wrapper altogether if it can inline it. For that it must stay under 460 bytes of
// bytecode and read only constants. A captured `undefined` is none, so an empty side is `null`. The
// `typeof` tests spare a call, and let a branch be dropped when a value's type is known.

import type { Fn } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isAsyncFunction, isPromise } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";
import type { Plan } from "../planning/plan.ts";
import {
  createRun,
  fail,
  finish,
  interrupts,
  leave,
  list,
  pause,
  type Place,
  resume,
  type Run,
  type Step,
} from "./general.ts";

// Unlike `body.apply`, this needs no check of what `body` is.
const { apply } = Reflect;

/** A plan as two functions, one for each side of the body. */
type Flat = readonly [
  /** Runs the before hooks until one interrupts, and gives that one's value. */
  first: Fn | null,
  /** Runs the after hooks until one gives a promise, and gives that promise. */
  last: Fn | null,
  /** Goes on from the value that `first` has just given. It also takes the body's arguments. */
  resumed: Step,
  /** Goes on from the promise that `last` has just given. It also takes the result. */
  paused: Step,
];

export function isFlat({ front, afters }: Plan): boolean {
  return front.length <= 3 && afters.length <= 3 && front.every((hook) => hook.kind === "before");
}

export function flatWrapper(place: Place, plan: Plan, body: Fn, onward: Fn): Fn {
  const state = shared();
  const { method } = plan;
  const [first, last, resumed, paused] = flatten(plan);
  const watched = plan.errors.length > 0;
  const runOf = (self: unknown, args: unknown[]): Run =>
    createRun(plan, self, args, body, place.isAsync);
  const promised = (self: unknown, args: unknown[], pending: Promise<unknown>): unknown =>
    watched ? leave(runOf(self, args), pending) : !last ? pending : pending.then((result) => {
      const value = last(self, { method, args, result });
      if (!isPromise(value)) return result;
      const run = runOf(self, args);
      run.gavePromise = true;
      return paused(run, value as never, result as never);
    });

  // V8 inlines the body only if its `apply` is the one use of `arguments` that is not a spread.
  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      if (place.current !== hooked || state.compiler) return onward.call(this, ...arguments);
      let step, value, result;
      try {
        if (
          first && typeof (value = first(this, { method, args })) === "object" && interrupts(value)
        ) {
          step = resumed;
          if (isPromise(value)) result = list(...arguments);
        } else {
          result = apply(body, this, arguments);
          if (typeof result === "object" && isPromise(result)) return promised(this, args, result);
          if (
            !last || typeof (value = last(this, { method, args, result })) !== "object" ||
            !isPromise(value)
          ) return result;
          step = paused;
        }
      } catch (error) {
        // Only error hooks read `args` here, and a list that no branch lets out is never made.
        return fail(runOf(this, watched ? args : []), error);
      }
      return finish(runOf(this, args), step, value, result);
    },
  };
  return hooked;
}

/** The same for a hook chain, whose body comes with each call and takes no arguments. */
export function flatRunner(plan: Plan): (self: unknown, body: Fn) => unknown {
  const { method } = plan;
  const [first, last, resumed, paused] = flatten(plan);
  return (self, body) => {
    const args: unknown[] = [];
    let step: Step, value, result;
    try {
      if (first && interrupts(value = first(self, { method, args }))) step = resumed, result = [];
      else if (isPromise(result = body.call(self))) step = leave, value = result;
      else if (last && isPromise(value = last(self, { method, args, result }))) step = paused;
      else return result;
    } catch (error) {
      return fail(createRun(plan, self, args, body, isAsyncFunction), error);
    }
    return finish(createRun(plan, self, args, body, isAsyncFunction), step, value, result);
  };
}

function flatten({ front, afters }: Plan): Flat {
  const [early, late] = [{ index: 0 }, { index: 0 }];
  return [
    join(front, interrupts, early),
    join(afters, isPromise, late),
    (run, value, given) => leave(run, resume(run, early.index, given, run.args, value)),
    (run, pending, result) => pause(run, late.index, result, pending, false),
  ];
}

/** Notes in `stop` which hook gave a value that `stops`. That is read before another hook can run. */
function join(
  hooks: readonly Hook[],
  stops: (value: unknown) => boolean,
  stop: { index: number },
): Fn | null {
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
