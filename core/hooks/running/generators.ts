// A generator's body runs after its method has returned, and so after the call's hooks. These are
// added to a plan or a wrapper when it is made, so that no path needs to know of generators.

import { type Fn, isObject, read, tagOf } from "../../support/reflect.ts";
import { isPromise } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";
import type { Plan } from "../planning/plan.ts";
import { fail } from "./general.ts";
import { createRun } from "./run.ts";

const STEPS = ["next", "return", "throw"] as const;

/** Goes by the object, because a compiler or a plain wrapper hides a function's kind. */
function isGenerator(value: unknown): value is object {
  return isObject(value) && "throw" in value && "next" in value && "return" in value &&
    (Symbol.iterator in value || Symbol.asyncIterator in value);
}

/** A call that has returned. */
export interface Returned {
  readonly self: unknown;
  readonly args: unknown[];
  readonly result: unknown;
}

/**
 * Gives a function that takes a call, and has `recover` see the errors of a generator that it made.
 * A value from `recover` ends the iteration. The generator is changed in place, and so stays one.
 */
export function generatorWatcher<Call extends Returned>(
  recover: (call: Call, error: unknown, isAsync: boolean) => unknown,
): (call: Call) => void {
  const watched = new WeakSet<object>();
  return (call) => {
    const { self, args, result } = call;
    if (!isGenerator(result) || watched.has(result)) return;
    if (result === self || args.includes(result)) return;
    watched.add(result);
    for (const key of STEPS) {
      const step = guardStep(read(result, key) as Fn, (...rest) => recover(call, ...rest));
      Reflect.defineProperty(result, key, { value: step, writable: true, configurable: true });
    }
  };
}

function guardStep(step: Fn, recover: (error: unknown, isAsync: boolean) => unknown): Fn {
  return function (...given) {
    let result;
    try {
      result = step.apply(this, given);
    } catch (error) {
      return { value: recover(error, false), done: true };
    }
    if (!isPromise(result)) return result;
    return result.catch(async (error) => ({ value: await recover(error, true), done: true }));
  };
}

function nothing(): void {}

const NO_HOOK: Hook = { kind: "after", run: nothing, source: nothing, name: "", options: {} };

/** Has the plan's error hooks see the errors of a generator that a call gives. */
export function withGeneratorErrors(plan: Plan): Plan {
  if (plan.errors.length === 0) return plan;
  const watch = generatorWatcher(({ self, args }, error, isAsync) =>
    fail(createRun(plan, self, args, nothing, () => isAsync), error)
  );
  // It goes with the first after hook, since one more could push the plan off the fast path.
  const [first = NO_HOOK, ...others] = plan.afters;
  const hook = first.run;
  const run: Fn = (self, call) => {
    const { args, result } = call as Returned;
    if (typeof result === "object") watch({ self, args, result });
    return hook(self, call);
  };
  return { ...plan, afters: [{ ...first, run }, ...others] };
}

/** If `model` is an async generator function, `wrapper` gives a generator even when a hook waits. */
export function keepIterable(wrapper: Fn, model: Fn): Fn {
  if (tagOf(model) !== "AsyncGeneratorFunction") return wrapper;
  const { iterable }: { iterable: Fn } = {
    iterable(...given) {
      const result = wrapper.apply(this, given);
      if (!isPromise(result)) return result;
      // The first `next` reports a rejection, however late that comes.
      result.catch(nothing);
      return iterateLater(result);
    },
  };
  return iterable;
}

async function* iterateLater(pending: Promise<unknown>): AsyncGenerator<unknown> {
  return yield* await pending as AsyncIterable<unknown>;
}
