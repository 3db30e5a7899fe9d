// The events of a state machine.

import { isPromise } from "@hookmix/core/authoring";
import { eventMixin, passesCall } from "../../callbacks/callbacks.ts";
import { isAwaitRefused, runEvent } from "../../callbacks/runner.ts";
import type { Callbacks, CallbackStatics } from "../../callbacks/types.ts";
import {
  abandon,
  checkChoice,
  checkKeys,
  checkNames,
  expect,
  isRecord,
  listOfNames,
  refuse,
  show,
} from "../../support/checks.ts";
import { allows, isCondition, methodsIn } from "../../support/conditions.ts";
import {
  type Bag,
  type Dynamic,
  type Member,
  method,
  type Pascal,
  pascal,
} from "../../support/generate.ts";
import { hold, holds, notesOn } from "../../support/holds.ts";
import type { Extra } from "../attributes/slot_mixin.ts";
import { draw } from "./diagram.ts";

/** @internal One event. Its conditions come before their class exists, so annotate their parameter. */
export interface Transition<State> {
  /** The states that the event may leave. */
  readonly from: State | readonly State[];
  /** The state that it enters. */
  readonly to: State;
  /** Allows the event only when this function, or the method of this name, gives a truthy value. */
  readonly if?: ((self: Dynamic) => unknown) | string;
  /** Refuses the event when this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((self: Dynamic) => unknown) | string;
}

/** @internal `pay()`, `payAsync()` and `canPay()`, for the event `"pay"`. */
export type EventMembers<Event extends string> = [Event] extends [never] ? unknown
  :
    & Record<Event | `can${Pascal<Event>}`, () => boolean>
    & Record<`${Event}Async`, () => Promise<boolean>>
    & Callbacks<Event>;

/** @internal The callbacks of the events, and the diagram. */
export type EventStatics<Name extends string, Event extends string, State> = [Event] extends [never]
  ? unknown
  :
    & CallbackStatics<Event, unknown, { readonly from: State; readonly to: State }>
    & Record<`${Name}Diagram`, () => string>;

export interface Move extends Omit<Transition<string>, "from"> {
  readonly event: string;
  readonly from: readonly string[];
}

export function declareEvents(name: string, states: readonly string[], events: unknown): Extra {
  const action = `declare the events of "${name}"`;
  expect(action, isRecord(events), "an object of events", events);
  checkNames(action, Object.keys(events as object));
  const moves = Object.entries(events as Record<string, Transition<string>>).map(
    ([event, given]) => {
      const action = `declare event ${show(event)}`;
      checkKeys(action, "option", given, ["from", "to", "if", "unless"]);
      const from = listOfNames(action, given.from);
      for (const state of [...from, given.to]) checkChoice(action, "status", state, states);
      for (const each of [given.if, given.unless]) {
        expect(action, isCondition(each), "a function or a method's name as the condition", each);
      }
      return { ...given, event, from };
    },
  );
  return {
    includes: moves.map((move) => eventMixin(move.event)),
    requires: moves.flatMap(methodsIn),
    members: moves.flatMap((move) => membersOf(name, move)),
    statics: [method(`${name}Diagram`, () => draw(states, moves))],
  };
}

function membersOf(name: string, move: Move): Member[] {
  const { event, to } = move;
  const stop = (self: Bag, reason: string): never =>
    refuse(`${event} ${show(self.constructor)}`, `its ${name} is ${show(self[name])}${reason}`);

  function obstacle(self: Bag): string | undefined {
    if (!move.from.includes(self[name] as string)) {
      return `, and ${show(event)} leaves only ${move.from.map(show).join(", ")}`;
    }
    if (holds.count && notesOn(self).includes(move)) {
      return `, and ${show(event)} is under way already`;
    }
    if (!allows(event, move, self)) return `, but the condition of ${show(event)} does not hold`;
  }

  /** Begins the event. `body` makes the move, unless `end` has come first. */
  function begin(self: Bag): { details: Bag; body: () => boolean; end: () => boolean } {
    const why = obstacle(self);
    if (why) stop(self, `${why}; ask can${pascal(event)}() first`);
    const from = self[name];
    const release = hold(self, move);
    let moved = false;
    let ended = false;
    function body(): boolean {
      if (moved || ended) return moved;
      if (self[name] !== from) {
        stop(self, ` now; something else left ${show(from)} during the callbacks`);
      }
      self[name] = to;
      release();
      moved = self[name] === to;
      return moved;
    }
    function end(): boolean {
      ended = true;
      release();
      return moved;
    }
    return { details: { from, to }, body, end };
  }

  function fire(this: Bag): boolean {
    const { details, body, end } = begin(this);
    try {
      const result = runEvent(this, event, body, { details });
      if (!isPromise(result)) return end();
      abandon(result);
    } catch (error) {
      end();
      if (!isAwaitRefused(error, this, event)) throw error;
    }
    if (end() && this[name] === to) this[name] = details.from;
    return stop(this, `, and a callback of ${show(event)} is async; use ${event}Async()`);
  }

  async function fireAsync(this: Bag): Promise<boolean> {
    const { details, body, end } = begin(this);
    try {
      await runEvent(this, event, () => Promise.resolve(body()), { details, async: true });
    } finally {
      end();
    }
    return end();
  }

  return [
    passesCall(event),
    method(event, fire),
    method(`${event}Async`, fireAsync),
    method(`can${pascal(event)}`, function () {
      return !obstacle(this);
    }),
  ];
}
