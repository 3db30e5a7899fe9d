// Chooses the path for a plan. `compileHooks` brings the third, and is asked first.

import type { Fn } from "../../support/reflect.ts";
import type { Plan } from "../planning/plan.ts";
import { isAsyncFunction } from "../../support/values.ts";
import { fastRunner, fastWrapper, isFast } from "./fast.ts";
import { generalWrapper, runAll } from "./general.ts";
import type { Runner, WrapperSite } from "./run.ts";

/** A longer list is planned at its first call, so that adding many hooks takes linear time. */
const MAX_PLANNED_AT_ONCE = 8;

/**
 * The function that stands in for a method with `count` hooks. It hands its calls to `onward`
 * once it is out of date, because a neighbour or a bound copy may still hold it, and while a compiler
 * is on, which `onward` asks for a wrapper.
 */
export function wrapperFor(
  site: WrapperSite,
  count: number,
  makePlan: () => Plan,
  body: Fn,
  onward: Fn,
): Fn {
  let plan: Plan | undefined;
  function getPlan(): Plan {
    plan ??= makePlan();
    return plan;
  }
  if (count <= MAX_PLANNED_AT_ONCE && isFast(getPlan())) {
    return fastWrapper(site, getPlan(), body, onward);
  }
  return generalWrapper(site, getPlan, body, onward);
}

export function runnerFor(plan: Plan): Runner {
  if (isFast(plan)) return fastRunner(plan);
  return (self, body) => runAll(plan, self, [], body, isAsyncFunction);
}
