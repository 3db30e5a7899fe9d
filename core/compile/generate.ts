// Turns the source for a plan into a function. This is the only place that generates code.

import { isKnown, type Plan } from "../hooks/planning/plan.ts";
import { bareOf, resultOfAround, trackCatch } from "../hooks/running/around_result.ts";
import { close, enter, fail, interrupts, leave, pause, resume } from "../hooks/running/general.ts";
import { asFailure, asResult } from "../hooks/running/promises.ts";
import { list } from "../hooks/running/run.ts";
import type { Access } from "../hooks/wrapping/access.ts";
import { follow } from "../support/promises/follow.ts";
import type { Fn } from "../support/reflect.ts";
import { isPromise } from "../support/values.ts";
import { accessSourceOf } from "./access_source.ts";
import { KNOWN, type Shape, sourceOf } from "./source.ts";

/** Engines don't optimize a longer function, so it would gain nothing. */
const MAX_HOOKS = 48;
const MAX_ARGUMENTS = 8;

/** What generated code may call. */
const TOOLS = {
  asFailure,
  asResult,
  close,
  enter,
  fail,
  follow,
  interrupts,
  isPromise,
  leave,
  list,
  trackCatch,
  pause,
  resume,
  resultOfAround,
};

export function canGenerate(): boolean {
  return compile("") !== undefined;
}

export function isCompilable(plan: Plan, count: number): boolean {
  return count <= MAX_ARGUMENTS && plan.front.length + plan.afters.length <= MAX_HOOKS &&
    isKnown(plan, KNOWN);
}

/** Gives the wrapper or the runner, or undefined if the runtime refuses to generate code. */
export function generate(plan: Plan, shape: Shape, values: object): Fn | undefined {
  const make = compile(sourceOf(plan, shape));
  const front = plan.front.map((hook) => bareOf(hook) ?? hook.run);
  const afters = plan.afters.map((hook) => hook.run);
  return make?.(TOOLS, { ...values, plan, front, afters }) as Fn | undefined;
}

export function generateAccess(keys: readonly PropertyKey[]): Access | undefined {
  return compile(accessSourceOf(keys.length))?.(TOOLS, { keys }) as Access | undefined;
}

let serial = 0;

function compile(source: string): Fn | undefined {
  serial++;
  try {
    // Engines share one profile among equal texts, and a profile of its own is the point.
    return new Function("tools", "values", `${source}\n// ${serial}`) as Fn;
  } catch (error) {
    // That would be a fault in `source.ts`, and no refusal.
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
}
