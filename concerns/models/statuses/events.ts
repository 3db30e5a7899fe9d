// The members of a state machine.

import { isPromise } from "@hookmix/core/authoring";
import { eventMixin, passesCall } from "../../callbacks/callbacks.ts";
import { isAwaitRefused, runEvent } from "../../callbacks/runner.ts";
import type { Callbacks, CallbackStatics } from "../../callbacks/types.ts";
import { abandon, checkNames, expect, isRecord, refuse, show } from "../../support/checks.ts";
import { methodsIn } from "../../support/conditions.ts";
import type { Bag, Dynamic } from "../../support/dynamic.ts";
import { type Member, method, type Pascal, pascal } from "../../support/generate.ts";
import { hold, holds, notesOn } from "../../support/work_notes.ts";
import type { Extra } from "../attributes/storing/slot_mixin.ts";
import { draw } from "./diagram.ts";
import { chooseMove, type Move, movesOf, TransitionError } from "./transitions.ts";

/** @internal `pay()`, `payAsync()` and `canPay()`, for the event `"pay"`, and `stateEvents()`. */
export type EventMembers<Name extends string, Event extends string> = [Event] extends [never]
  ? unknown
  :
    & Record<Event | `can${Pascal<Event>}`, (...args: unknown[]) => boolean>
    & Record<`${Event}Async`, (...args: unknown[]) => Promise<boolean>>
    & { readonly "~fallbacks"?: Record<`${Name}Events`, (...args: unknown[]) => Event[]> }
    & Callbacks<Event>;

/** @internal The callbacks of the events, and the diagram. */
export type EventStatics<Name extends string, Event extends string, State> = [Event] extends [never]
  ? unknown
  :
    & CallbackStatics<
      Event,
      unknown,
      { readonly from: State; readonly to: State; readonly args: Dynamic }
    >
    & Record<`${Name}Diagram`, () => string>;

interface Event {
  readonly name: string;
  /** The name of the attribute that holds the state. */
  readonly attribute: string;
  readonly moves: readonly Move[];
}

export function declareEvents(attribute: string, states: readonly string[], given: unknown): Extra {
  const action = `declare the events of "${attribute}"`;
  expect(action, isRecord(given), "an object of events", given);
  checkNames(action, Object.keys(given));
  const events = Object.entries(given).map(([name, transitions]): Event => (
    { name, attribute, moves: movesOf(name, transitions, states) }
  ));
  const moves = events.flatMap((event) => event.moves);
  const listAllowed = method(`${attribute}Events`, function (...args) {
    return events.filter((event) => isAllowed(this, event, args)).map(({ name }) => name);
  });
  return {
    includes: events.map(({ name }) => eventMixin(name)),
    requires: moves.flatMap(methodsIn),
    members: events.flatMap(membersOf),
    fallbacks: [listAllowed],
    statics: [method(`${attribute}Diagram`, () => draw(states, moves))],
  };
}

function membersOf(event: Event): Member[] {
  const { name } = event;
  return [
    passesCall(name),
    method(name, function (...args) {
      return fire(this, event, args);
    }),
    method(`${name}Async`, async function (...args) {
      return await fireAsync(this, event, args);
    }),
    method(`can${pascal(name)}`, function (...args) {
      return isAllowed(this, event, args);
    }),
  ];
}

function stateOf(self: Bag, { attribute }: Event): string {
  return self[attribute] as string;
}

function isUnderWay(self: Bag, event: Event): boolean {
  return holds.count > 0 && notesOn(self).includes(event);
}

function moveFor(self: Bag, event: Event, args: unknown[]): Move | undefined {
  if (isUnderWay(self, event)) return undefined;
  return chooseMove(self, event.moves, stateOf(self, event), args);
}

function isAllowed(self: Bag, event: Event, args: unknown[]): boolean {
  return moveFor(self, event, args) !== undefined;
}

function whyRefused(self: Bag, event: Event): string {
  const name = show(event.name);
  const from = [...new Set(event.moves.flatMap((move) => move.from))];
  if (!from.includes(stateOf(self, event))) {
    return `, and ${name} leaves only ${from.map(show).join(", ")}`;
  }
  if (isUnderWay(self, event)) return `, and ${name} is under way already`;
  return `, but the condition of ${name} does not hold`;
}

function refuseEvent(self: Bag, event: Event, reason: string): never {
  const state = stateOf(self, event);
  const found = `its ${event.attribute} is ${show(state)}${reason}`;
  const message = `Cannot ${event.name} ${show(self.constructor)}: ${found}`;
  throw new TransitionError(message, event.name, state);
}

/** An event that has begun. */
interface Firing {
  /** How its callbacks are run. */
  readonly options: {
    readonly details: { readonly from: string; readonly to: string };
    readonly args: unknown[];
    afterIf(): boolean;
  };
  /** Makes the move, unless `end` has come first. */
  move(): boolean;
  /** Gives whether it has moved. */
  end(): boolean;
}

function begin(self: Bag, event: Event, args: unknown[]): Firing {
  const { attribute } = event;
  const { to } = moveFor(self, event, args) ??
    refuseEvent(self, event, `${whyRefused(self, event)}; ask can${pascal(event.name)}() first`);
  const from = stateOf(self, event);
  const release = hold(self, event);
  let moved = false;
  let ended = false;

  function move(): boolean {
    if (moved || ended) return moved;
    if (self[attribute] !== from) {
      refuseEvent(self, event, ` now; something else left ${show(from)} during the callbacks`);
    }
    self[attribute] = to;
    release();
    moved = self[attribute] === to;
    return moved;
  }

  function end(): boolean {
    ended = true;
    release();
    return moved;
  }

  return { options: { details: { from, to }, args, afterIf: () => moved }, move, end };
}

function fire(self: Bag, event: Event, args: unknown[]): boolean {
  const { name, attribute } = event;
  const { options, move, end } = begin(self, event, args);
  const { from, to } = options.details;
  try {
    const result = runEvent(self, name, move, options);
    if (!isPromise(result)) return end();
    abandon(result);
  } catch (error) {
    end();
    if (!isAwaitRefused(error, self, name)) throw error;
  }
  if (end() && self[attribute] === to) self[attribute] = from;
  refuse(
    `${name} ${show(self.constructor)}`,
    `its ${attribute} is ${show(self[attribute])}, and a callback of ${show(name)} is async; ` +
      `use ${name}Async()`,
  );
}

async function fireAsync(self: Bag, event: Event, args: unknown[]): Promise<boolean> {
  const { options, move, end } = begin(self, event, args);
  try {
    await runEvent(self, event.name, () => Promise.resolve(move()), { ...options, async: true });
  } finally {
    end();
  }
  return end();
}
