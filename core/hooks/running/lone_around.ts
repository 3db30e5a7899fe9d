// The fast path for a method whose only hook is an around. `proceed` keeps up to three arguments in
// constants, because a compiler can remove a closure over those, but not one over a list.

import type { Fn } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isPromise } from "../../support/values.ts";
import type { Plan } from "../planning/plan.ts";
import {
  close,
  createRun,
  fail,
  finish,
  interrupts,
  leave,
  type Place,
  type Run,
} from "./general.ts";

/** What the latest `proceed` did. */
interface Inner {
  result: unknown;
  gavePromise: Run["gavePromise"];
}

export function isLoneAround({ front, afters, errors, promised }: Plan): boolean {
  return !promised && front.length + afters.length + errors.length === 1 &&
    front[0]?.kind === "around";
}

/** `unusual` takes the calls of a wrapper that is out of date, and those with more arguments. */
export function aroundWrapper(place: Place, plan: Plan, body: Fn, unusual: Fn): Fn {
  const state = shared();
  const { method } = plan;
  const hook = plan.front[0]!.run;
  // No hook is left to run, so the exits need neither the receiver nor the arguments.
  const runOf = (gavePromise: boolean | undefined): Run => {
    const run = createRun(plan, undefined, [], body, place.isAsync);
    run.gavePromise = gavePromise;
    return run;
  };

  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      const count = arguments.length, a = arguments[0], b = arguments[1], c = arguments[2];
      if (place.current !== hooked || state.compiler || count > 3) {
        return Reflect.apply(unusual, this, arguments);
      }
      const inner: Inner = { result: undefined, gavePromise: undefined };
      const proceed = (...others: unknown[]): unknown => {
        try {
          let result;
          if (others.length) result = body.apply(this, others);
          else if (count === 0) result = body.call(this);
          else if (count === 1) result = body.call(this, a);
          else if (count === 2) result = body.call(this, a, b);
          else result = body.call(this, a, b, c);
          inner.gavePromise = typeof result === "object" && isPromise(result);
          return inner.result = result;
        } catch (error) {
          return inner.result = fail(runOf(inner.gavePromise), error);
        }
      };
      let value;
      try {
        value = hook(this, proceed, { method, args });
      } catch (error) {
        return fail(runOf(inner.gavePromise), error);
      }
      const { result, gavePromise } = inner;
      const done = gavePromise !== undefined &&
        (value === result || !(gavePromise || interrupts(value)));
      return done ? value : finish(runOf(gavePromise), closed, value);
    },
  };
  return hooked;
}

function closed(run: Run, value: unknown): unknown {
  return leave(run, close(run, 0, value));
}
