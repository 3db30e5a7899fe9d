// The general path, which runs any plan and defines what a call does. `enter` runs the before and
// around hooks and the body, `leave` runs the after hooks, and `fail` runs the error hooks.
//
// The other paths hand a call over whenever a hook halts, waits or throws. The exports below the
// two entries are the points at which they can.

import { follow, withMembersOf } from "../../support/promises/follow.ts";
import { isLazy } from "../../support/promises/members.ts";
import type { Fn } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { adopt, isPromise, isThenable } from "../../support/values.ts";
import { isHalt } from "../planning/halt.ts";
import { noteIgnored } from "../planning/ignored.ts";
import type { Plan } from "../planning/plan.ts";
import { asFailure, asResult, checkAwait, rejects } from "./promises.ts";
import { createRun, type IsAsync, list, type Run, withDetails, type WrapperSite } from "./run.ts";

/** Runs one whole call. `generalWrapper` repeats these steps, so change both. */
export function runAll(
  plan: Plan,
  self: unknown,
  given: unknown[],
  body: Fn,
  isAsync: IsAsync,
  details?: object,
): unknown {
  const run = createRun(plan, self, list.apply(undefined, given), body, isAsync, details);
  try {
    return leave(run, enter(run, 0, given, run.args));
  } catch (error) {
    return fail(run, error);
  }
}

/** The same in a method's place. Calling `runAll` would add a frame to each stack trace. */
export function generalWrapper(site: WrapperSite, getPlan: () => Plan, body: Fn, onward: Fn): Fn {
  const state = shared();
  const { hooked }: { hooked: Fn } = {
    hooked(...given) {
      if (site.current !== hooked || state.compiler) return onward.apply(this, given);
      const run = createRun(getPlan(), this, list.apply(undefined, given), body, site.isAsync);
      try {
        return leave(run, enter(run, 0, given, run.args));
      } catch (error) {
        return fail(run, error);
      }
    },
  };
  return hooked;
}

/**
 * Runs the before and around hooks from `start` on, and then the body. Hooks see `args`, and the body
 * gets `given`, which they can't change.
 */
export function enter(run: Run, start: number, given: unknown[], args: unknown[]): unknown {
  const { plan: { front, method }, self } = run;
  const call = withDetails({ method, args }, run.details);
  for (let index = start; index < front.length; index++) {
    const { kind, run: hook } = front[index]!;
    if (kind === "around") return surround(run, index, given, call);
    const value = hook(self, call);
    if (interrupts(value)) return resume(run, index, given, args, value);
  }
  const result = run.body.apply(self, given);
  run.gavePromise = isPromise(result);
  return result;
}

/** Whether the value of a hook calls for {@linkcode resume} or {@linkcode pause}. */
export function interrupts(value: unknown): boolean {
  return isPromise(value) || isHalt(value) || isThenable(value);
}

/** Goes on after the before hook at `index` returned a value that interrupts. */
export function resume(
  run: Run,
  index: number,
  given: unknown[],
  args: unknown[],
  value: unknown,
): unknown {
  const hook = run.plan.front[index]!;
  if (isHalt(value)) return takeHalt(run, value);
  if (!isPromise(value)) {
    noteIgnored(run.plan.title, hook, run.self, { args }, value);
    return enter(run, index + 1, given, args);
  }
  checkAwait(run, hook, value);
  return value.then((settled) =>
    isHalt(settled) ? takeHalt(run, settled) : enter(run, index + 1, given, args)
  );
}

function surround(run: Run, index: number, given: unknown[], call: { args: unknown[] }): unknown {
  const hook = run.plan.front[index]!.run;
  const { args } = call;
  let inner: unknown;
  const proceed = (...others: unknown[]): unknown => {
    run.halted = false;
    try {
      const result = others.length > 0
        ? enter(run, index + 1, others, list.apply(undefined, others))
        : enter(run, index + 1, given, args);
      inner = asResult(run, result);
    } catch (error) {
      inner = asFailure(run, error);
    }
    return inner;
  };
  const value = hook(run.self, proceed, call);
  return value === inner ? value : close(run, index, value, inner);
}

/** Takes in a value that the around hook at `index` gave in place of `inner`, from `proceed`. */
export function close(run: Run, index: number, returned: unknown, inner: unknown): unknown {
  const hook = run.plan.front[index]!;
  const value = hook.options.async ? adopt(returned) : returned;
  if (!isPromise(value)) return takeHalt(run, value);
  // Until the body has run, nothing tells whether it gives a promise, and the hook is trusted.
  if (run.gavePromise === false) checkAwait(run, hook, value);
  const outcome = follow(value, (settled) => takeHalt(run, settled));
  // A lazy promise of the hook's own has members that go with its result.
  return isPromise(inner) && !isLazy(value) ? withMembersOf(inner, outcome) : outcome;
}

/** If `value` is a halt, notes that and gives the halt's value. Any other value stays. */
function takeHalt(run: Run, value: unknown): unknown {
  if (!isHalt(value)) return value;
  run.halted = true;
  return value.value;
}

/** Runs the after hooks, once `result` has settled, and gives the caller's result. */
export function leave(run: Run, result: unknown): unknown {
  const { afters, errors } = run.plan;
  if (!isPromise(result)) return asResult(run, runAfters(run, 0, result, "sync"));
  return afters.length > 0 || errors.length > 0 ? followLater(run, 0, result) : result;
}

/** Whether the caller is still waiting for the call to return, or has its promise already. */
export type Timing = "sync" | "async";

function runAfters(run: Run, start: number, result: unknown, timing: Timing): unknown {
  const { afters, method } = run.plan;
  const call = withDetails({ method, args: run.args, result }, run.details);
  for (let index = start; index < afters.length && !run.halted; index++) {
    const hook = afters[index]!.run;
    const value = hook(run.self, call);
    if (interrupts(value)) return pause(run, index, result, value, timing);
  }
  return result;
}

/** Goes on after the after hook at `index` returned a value that interrupts. */
export function pause(
  run: Run,
  index: number,
  result: unknown,
  value: unknown,
  timing: Timing,
): unknown {
  const { plan: { afters, title }, self, args } = run;
  function ignore(ignored: unknown): unknown {
    noteIgnored(title, afters[index]!, self, { args, result }, ignored);
    return result;
  }
  if (!isPromise(value)) return runAfters(run, index + 1, ignore(value), timing);
  if (timing === "sync") checkAwait(run, afters[index]!, value);
  return followLater(run, index + 1, value.then(ignore));
}

// It recovers from its own step alone, so that error hooks see an error once.
function followLater(run: Run, start: number, pending: Promise<unknown>): Promise<unknown> {
  return follow(pending, (result) => {
    try {
      return runAfters(run, start, result, "async");
    } catch (error) {
      return recover(run, 0, error, "async");
    }
  }, (error) => recover(run, 0, error, "async"));
}

/** Shows a synchronous error to the error hooks, then throws, rejects or recovers. */
export function fail(run: Run, error: unknown): unknown {
  try {
    const value = recover(run, 0, error, "sync");
    return rejects(run) ? Promise.resolve(value) : value;
  } catch (unrecovered) {
    return asFailure(run, unrecovered);
  }
}

function recover(run: Run, start: number, error: unknown, timing: Timing): unknown {
  const { errors, method } = run.plan;
  for (let index = start; index < errors.length; index++) {
    const hook = errors[index]!.run;
    const value = hook(run.self, withDetails({ method, args: run.args, error }, run.details));
    if (isHalt(value)) return value.value;
    if (isPromise(value)) {
      if (timing === "sync") checkAwait(run, errors[index]!, value);
      return value.then((settled) =>
        isHalt(settled) ? settled.value : recover(run, index + 1, error, "async")
      );
    }
    noteIgnored(run.plan.title, errors[index]!, run.self, { args: run.args, error }, value);
  }
  throw error;
}
