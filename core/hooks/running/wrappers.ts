// The functions that stand in for a hooked method. They are methods so that, like the method they
// replace, they have no `prototype`. A wrapper that is out of date hands its calls to `onward`,
// because a neighbour or a bound copy may still hold it.

import type { Fn } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { flatWrapper, isFlat } from "./flat.ts";
import { aroundWrapper, isLoneAround } from "./lone_around.ts";
import type { Plan } from "../planning/plan.ts";
import { createRun, enter, fail, leave, list, type Place } from "./general.ts";

/** Runs any hooks. The plan is made at the first call, so adding many hooks takes linear time. */
export function generalWrapper(place: Place, makePlan: () => Plan, body: Fn, onward: Fn): Fn {
  const state = shared();
  let plan: Plan | undefined;
  const { hooked }: { hooked: Fn } = {
    hooked(...given) {
      if (place.current !== hooked || state.compiler) return onward.apply(this, given);
      const args = list.apply(undefined, given);
      const run = createRun(plan ??= makePlan(), this, args, body, place.isAsync);
      // Not through `finish`, which would add two stack frames.
      try {
        return leave(run, enter(run, 0, given, args));
      } catch (error) {
        return fail(run, error);
      }
    },
  };
  return hooked;
}

/** The fastest wrapper that can run the plan. */
export function fastWrapper(place: Place, makePlan: () => Plan, body: Fn, onward: Fn): Fn {
  const plan = makePlan();
  if (isFlat(plan)) return flatWrapper(place, plan, body, onward);
  if (!isLoneAround(plan)) return generalWrapper(place, () => plan, body, onward);
  // The spare wrapper is never put up, so it is current for as long as the other one is.
  const spare: Fn = generalWrapper(
    {
      isAsync: place.isAsync,
      get current() {
        return place.current === lone ? spare : lone;
      },
    },
    () => plan,
    body,
    onward,
  );
  const lone = aroundWrapper(place, plan, body, spare);
  return lone;
}
