// The functions that stand in for a hooked method. They are methods so that, like the method they
// replace, they have no `prototype`. A retired wrapper forwards to its site's current one, because
// a neighbour or a bound copy may still hold it.

import type { Dynamic, Fn } from "../support/reflect.ts";
import { flatWrapper, isFlat } from "./flat.ts";
import { aroundWrapper, isLoneAround } from "./lone_around.ts";
import type { Plan } from "./plan.ts";
import { createRun, enter, fail, leave, list, type Place } from "./run.ts";

/** Runs any hooks. The plan is made at the first call, so adding many hooks takes linear time. */
export function generalWrapper(place: Place, makePlan: () => Plan, body: Fn): Fn {
  let plan: Plan | undefined;
  const { hooked }: { hooked: Fn } = {
    hooked(...given) {
      if (place.current !== hooked) return place.current.apply(this, given);
      const args = list.apply(undefined, arguments as Dynamic);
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

/** The fastest wrapper that can run `plan`. */
export function fastWrapper(place: Place, plan: Plan, body: Fn): Fn {
  if (isFlat(plan)) return flatWrapper(place, plan, body);
  if (!isLoneAround(plan)) return generalWrapper(place, () => plan, body);
  // The spare wrapper is never put up, so it gets a place in which it stays current.
  const spare = { current: body, isAsync: place.isAsync };
  return aroundWrapper(place, plan, body, spare.current = generalWrapper(spare, () => plan, body));
}
