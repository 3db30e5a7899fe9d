// The transitions of an event: their declaration, and the choice among them.

import {
  checkChoice,
  checkKeys,
  expect,
  isRecord,
  listOfNames,
  refuse,
  show,
} from "../../support/checks.ts";
import { allows, isCondition } from "../../support/conditions.ts";
import type { Bag, Dynamic } from "../../support/dynamic.ts";

/** @internal What a condition is told of an event. Annotate `args` to type them. */
type EventCall<State> = { readonly from: State; readonly to: State; readonly args: Dynamic };

/** @internal One way for an event. Its conditions come before their class exists, so annotate them. */
export interface Transition<State> {
  /** The states that the event may leave. */
  readonly from: State | readonly State[];
  /** The state that it enters. */
  readonly to: State;
  /** Allows the event only when this function, or the method of this name, gives a truthy value. */
  readonly if?: ((self: Dynamic, call: EventCall<State>) => unknown) | string;
  /** Refuses the event when this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((self: Dynamic, call: EventCall<State>) => unknown) | string;
}

export interface Move extends Omit<Transition<string>, "from"> {
  readonly event: string;
  readonly from: readonly string[];
}

/**
 * What an event throws when it is not allowed. Its `name` is that of any `TypeError`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { statuses, TransitionError } from "@hookmix/concerns";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * class Order extends mix(
 *   statuses("state", ["open", "paid"], { events: { pay: { from: "open", to: "paid" } } }),
 * ) {}
 * const order = new Order();
 * order.pay();
 * const error = assertThrows(() => order.pay(), TransitionError);
 * assertEquals([error.event, error.state], ["pay", "paid"]);
 * ```
 */
export class TransitionError extends TypeError {
  /** The event's name. */
  readonly event: string;
  /** The state that the record was in. */
  readonly state: string;

  /** Makes the error for an event that was refused in `state`. */
  constructor(message: string, event: string, state: string) {
    super(message);
    this.event = event;
    this.state = state;
  }
}

export function movesOf(event: string, given: unknown, states: readonly string[]): Move[] {
  const action = `declare event ${show(event)}`;
  const transitions = [given].flat();
  if (transitions.length === 0) refuse(action, "its list is empty; give a transition");
  return transitions.map((transition) => {
    expect(action, isRecord(transition), "an object of options", transition);
    checkKeys(action, "option", transition, ["from", "to", "if", "unless"]);
    for (const option of ["from", "to"]) {
      if (transition[option] !== undefined) continue;
      refuse(action, `the option "${option}" is missing; expected a name, found undefined`);
    }
    const from = listOfNames(action, transition.from);
    for (const state of [...from, transition.to]) checkChoice(action, "status", state, states);
    for (const each of [transition.if, transition.unless]) {
      expect(action, isCondition(each), "a function or a method's name as the condition", each);
    }
    return { ...transition, event, from, to: String(transition.to) };
  });
}

/** The first of the moves that is allowed from `state`. */
export function chooseMove(
  self: Bag,
  moves: readonly Move[],
  state: string,
  args: readonly unknown[],
): Move | undefined {
  return moves.find((move) => {
    if (!move.from.includes(state)) return false;
    const call = { from: state, to: move.to, args };
    const conditions = { if: told(move.if, call), unless: told(move.unless, call) };
    return allows(move.event, conditions, self);
  });
}

/** The condition as a function of the record. A method gets the call only if that has arguments. */
function told(condition: Move["if"], call: EventCall<string>): Move["if"] {
  if (typeof condition === "function") return (self) => condition(self, call);
  if (!condition || call.args.length === 0) return condition;
  return (self) => self[condition](call);
}
