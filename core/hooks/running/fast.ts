// The fast path, for methods and chains. Its plans have one shape: before hooks, at most one around,
// after hooks. It makes no `Run` until a hook halts, waits or throws, and then hands the call over
// to the general path.
//
// V8 removes all of it if it can inline it, which makes a call 30 times faster. It inlines 920 bytes
// of bytecode at most, branches that never run included. So a call with an around and a call without
// have a function each, and whatever is rare stands in `stages.ts`, behind a call.

import type { Fn } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isAsyncFunction } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";
import { isKnown, type Knowledge, type Plan } from "../planning/plan.ts";
import { runAll } from "./general.ts";
import { type IsAsync, list, type Runner, type WrapperSite } from "./run.ts";
import {
  isHaltOrPromise,
  isPending,
  MAX_IN_A_ROW,
  NOT_RUN,
  type Stage,
  stagesOf,
} from "./stages.ts";

const KNOWN: Knowledge = { kinds: ["before", "around", "after", "error"], options: ["async"] };

/** How many arguments `proceed` can keep. */
const MAX_KEPT = 3;

// Unlike `body.apply`, this needs no check of what `body` is.
const apply = Reflect.apply;

export function isFast(plan: Plan): boolean {
  const around = aroundOf(plan);
  const befores = around ? plan.front.slice(0, -1) : plan.front;
  return isKnown(plan, KNOWN) &&
    befores.every((hook) => hook.kind === "before") &&
    befores.length <= MAX_IN_A_ROW &&
    plan.afters.length <= MAX_IN_A_ROW &&
    !(around && plan.promised);
}

function aroundOf({ front }: Plan): Hook | undefined {
  const last = front[front.length - 1];
  return last?.kind === "around" ? last : undefined;
}

export function fastWrapper(site: WrapperSite, plan: Plan, body: Fn, onward: Fn): Fn {
  if (aroundOf(plan)) return wrapperWithAround(site, plan, body, onward);
  const state = shared();
  const { method } = plan;
  const { before, interrupted, finish, failed } = stagesOf(plan, site.isAsync);
  const hasErrorHooks = plan.errors.length > 0;

  // V8 inlines the body only if its `apply` is the one use of `arguments` that is not a spread.
  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      if (site.current !== hooked || state.compiler) return onward.call(this, ...arguments);
      try {
        const value = before?.(this, { method, args });
        if (isHaltOrPromise(value)) return interrupted(this, args, body, value, list(...arguments));
        return finish(this, args, body, apply(body, this, arguments));
      } catch (error) {
        // Only error hooks read `args` here, and a list that no branch lets out is never made.
        return failed(this, hasErrorHooks ? args : [], body, error, NOT_RUN);
      }
    },
  };
  return hooked;
}

export function fastRunner(plan: Plan): Runner {
  if (aroundOf(plan)) {
    const run = withAround(plan, isAsyncFunction, (self, _inner, body) => body.call(self));
    return (self, body) => run(self, [], body);
  }
  const { method } = plan;
  const { before, interrupted, finish, failed } = stagesOf(plan, isAsyncFunction);
  const hasErrorHooks = plan.errors.length > 0;

  return (self, body) => {
    const args: unknown[] = [];
    try {
      const value = before?.(self, { method, args });
      if (isHaltOrPromise(value)) return interrupted(self, args, body, value, []);
      return finish(self, args, body, body.call(self));
    } catch (error) {
      return failed(self, hasErrorHooks ? args : [], body, error, NOT_RUN);
    }
  };
}

function wrapperWithAround(site: WrapperSite, plan: Plan, body: Fn, onward: Fn): Fn {
  const state = shared();
  const run = withAround(plan, site.isAsync, callerOf(body));
  const unusual: Fn = function (...given) {
    if (site.current !== hooked || state.compiler) return onward.apply(this, given);
    return runAll(plan, this, given, body, site.isAsync);
  };

  const { hooked }: { hooked: Fn } = {
    hooked(...args) {
      if (site.current !== hooked || state.compiler || args.length > MAX_KEPT) {
        return unusual.call(this, ...arguments);
      }
      return run(this, args, body);
    },
  };
  return hooked;
}

/** What `proceed` needs. An engine can remove a closure over this, but not one over a list. */
interface Inner {
  /** The arguments for the body, which no hook can change. */
  readonly count: number;
  readonly a: unknown;
  readonly b: unknown;
  readonly c: unknown;
  /** What the body gave when it last ran, or `NOT_RUN`. */
  result: unknown;
}

/** Runs the body with the arguments that were kept. */
type Caller = (self: unknown, inner: Inner, body: Fn) => unknown;

function withAround(plan: Plan, isAsync: IsAsync, callBody: Caller): Stage<[]> {
  const { method } = plan;
  const around = aroundOf(plan)!.run;
  const { before: befores, interrupted, bodyFailed, closed, finish, failed } = stagesOf(
    plan,
    isAsync,
  );
  // Here a call that is skipped makes V8 allocate, and take five times as long as an empty one.
  const before = befores ?? (() => {});
  const hasErrorHooks = plan.errors.length > 0;

  return (self, args, body) => {
    const inner: Inner = {
      count: args.length,
      a: args[0],
      b: args[1],
      c: args[2],
      result: NOT_RUN,
    };
    // V8 removes this closure only if it is made outside the `try`.
    const proceed = (...others: unknown[]): unknown => {
      try {
        inner.result = others.length > 0 ? apply(body, self, others) : callBody(self, inner, body);
        return inner.result;
      } catch (error) {
        return bodyFailed(body, error, inner.result);
      }
    };
    try {
      const call = { method, args };
      const value = before(self, call);
      if (isHaltOrPromise(value)) return interrupted(self, args, body, value, listOf(inner));
      const result = around(self, proceed, call);
      if (stands(result, inner.result)) return finish(self, args, body, result);
      return closed(self, args, body, result, inner.result);
    } catch (error) {
      return failed(self, hasErrorHooks ? args : [], body, error, inner.result);
    }
  };
}

/** Whether the around's value needs no second look: it is the body's, or both are plain values. */
function stands(value: unknown, inner: unknown): boolean {
  return value === inner || (inner !== NOT_RUN && !isPending(inner) && !isHaltOrPromise(value));
}

// V8 inlines a method's body only from a closure that was made before the call.
function callerOf(body: Fn): Caller {
  return (self, { count, a, b, c }) => {
    if (count === 0) return body.call(self);
    if (count === 1) return body.call(self, a);
    if (count === 2) return body.call(self, a, b);
    return body.call(self, a, b, c);
  };
}

function listOf({ count, a, b, c }: Inner): unknown[] {
  const given = [a, b, c];
  given.length = count;
  return given;
}
