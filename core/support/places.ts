// Hooks, mixins and definitions stand in the order in which they were added. A place is a moment of
// that order, at which more can be added later. So a plugin that is set up again is where it was.

import type { Handle } from "./handle.ts";
import { expected, refuse } from "./messages.ts";
import { reversible } from "./reversible.ts";
import { type Moment, shared } from "./shared.ts";

/** @internal What {@linkcode reservePlace} gives. */
export interface Place {
  /** What `placeNow` gives while it is being filled. */
  readonly at: number;
  /**
   * Runs `work` as `reversible` does. What it adds stands where it would if it had been added when the
   * place was reserved, and its hooks also answer to the name `owner`.
   */
  fill(owner: string, work: Parameters<typeof reversible>[0]): FilledPlace;
}

/** @internal What filling a place gives. */
export interface FilledPlace extends Handle {
  /** Whether the work defined a member or added a mixin, which later code may have read. */
  readonly hasDefined: boolean;
}

/**
 * Reserves the present moment in the order of hooks, callbacks, mixins and definitions. Given `at`, it
 * reserves that moment instead, which may lie between two that are taken.
 *
 * The result's `fill(owner, work)` runs `work` as `reversible` does. What that adds stands where it would
 * if it had been added at the reserved moment, and its hooks also answer to the name `owner`. The handle
 * has `hasDefined`, which tells whether `work` defined a member or added a mixin.
 *
 * @throws {TypeError} If `at` is not above 0.
 *
 * @example
 * ```ts
 * import { before } from "@hookmix/core";
 * import { reservePlace } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * const order: string[] = [];
 * const job = { run(): void {} };
 * const place = reservePlace();
 * before(job, "run", () => order.push("second"));
 * place.fill("early", () => before(job, "run", () => order.push("first")));
 * job.run();
 * assertEquals(order, ["first", "second"]);
 * ```
 */
export function reservePlace(at: number = placeNow()): Place {
  if (!(at > 0)) refuse("reserve a place", expected("a number above 0", at));
  const state = shared();
  state.hasReserved = true;
  const open = state.place?.reserved;
  const reserved = open?.at === at ? open : { at, turns: 0 };
  return {
    at,
    fill(owner, work): FilledPlace {
      const moment: Moment = { at: at + reserved.turns * turnAt(at), owner, reserved };
      const handle = inPlace(moment, () => reversible(work));
      return { ...handle, hasDefined: moment.hasDefined ?? false };
    },
  };
}

/**
 * A number by which to sort what you add now, on the same clock as hooks and mixins. Inside the
 * `fill` of a {@linkcode reservePlace}, it is the reserved number. Of two things with the same
 * number, put the older first.
 *
 * @example
 * ```ts
 * import { placeNow } from "@hookmix/core/authoring";
 * import { assert } from "@std/assert";
 *
 * const first = placeNow();
 * assert(placeNow() > first);
 * ```
 */
export function placeNow(): number {
  const { place } = shared();
  return place?.reserved?.at ?? orderNow();
}

/** How far apart two things in one reserved place are. A large number has coarser fractions. */
function turnAt(at: number): number {
  return Math.max(2 ** -26, at * 2 ** -42);
}

/** The same for core's own use. It also orders what is in one reserved place, so that more fits between. */
export function orderNow(): number {
  const state = shared();
  const { place } = state;
  if (!place) {
    state.clock = (state.clock ?? 0) + 1;
    return state.clock;
  }
  if (place.reserved) {
    place.reserved.turns++;
    place.at = place.reserved.at + place.reserved.turns * turnAt(place.reserved.at);
  }
  return place.at;
}

/** A number just after `at`, and before the next that `orderNow` has given. `rank` orders such numbers. */
export function justAfter(at: number, rank: number): number {
  return at + rank * turnAt(at) / 1024;
}

/** For what only happens to run while a place is being filled, such as a class's own declarations. */
export function outsideAnyPlace(work: () => void): void {
  inPlace(undefined, work);
}

/** The place that is being filled, or else a new moment. */
export function momentNow(): Moment {
  return { at: orderNow(), owner: shared().place?.owner };
}

/** Notes a change that later code may read, as it can't a hook. */
export function noteDefinition(): void {
  const { place } = shared();
  if (place) place.hasDefined = true;
}

export function inPlace<Result>(
  place: Moment | undefined,
  work: () => Result,
): Result {
  const state = shared();
  const outer = state.place;
  state.place = place;
  try {
    return work();
  } finally {
    state.place = outer;
  }
}
