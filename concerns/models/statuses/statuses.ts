import type { Mixin } from "@hookmix/core";
import { declared } from "../../support/dynamic.ts";
import { slotMixin } from "../attributes/storing/slot_mixin.ts";
import { createSlot } from "../attributes/storing/slots.ts";
import {
  type ChoiceKind,
  type ChoiceMembers,
  type ChoiceOptions,
  type ChoiceStatics,
  declareChoices,
} from "./choices.ts";
import { declareEvents, type EventMembers, type EventStatics } from "./events.ts";
import type { Transition } from "./transitions.ts";

const STATUS: ChoiceKind = {
  noun: "status",
  optionNames: ["prefix", "events"],
  holds: (held, status) => held === status,
};

/**
 * A mixin with an accessor that holds one of the given names, at first the first, and a predicate
 * for each. The class gets `<name>Names` and `<name>Index(status)`.
 *
 * With `events` it is a state machine. An event `pay` gives `pay()`, `payAsync()`, `canPay()` and the
 * callbacks `beforePay`, `aroundPay` and `afterPay`, and the class gets `<name>Diagram()`.
 * `<name>Events()` lists the events that are allowed now.
 *
 * `prefix` goes into each predicate: `isPaymentDue()` for `"payment"`. By default there is none. An event
 * has one transition or a list. Each has `from`, one state or several, and `to`. It may have the conditions
 * `if` and `unless`, each a function or a method's name.
 *
 * @throws {TypeError} If a transition names an unknown state.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { statuses } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(statuses("state", ["draft", "published"])) {}
 * const post = new Post();
 * post.state = "published";
 * assertEquals([post.isDraft(), Post.stateIndex(post.state)], [false, 1]);
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function statuses<
  Name extends string,
  const Statuses extends readonly string[],
  Prefix extends string = "",
  Event extends string = never,
>(
  name: Name,
  choices: Statuses,
  options: ChoiceOptions<Prefix> & {
    readonly events?: Readonly<
      Record<
        Event,
        Transition<NoInfer<Statuses[number]>> | readonly Transition<NoInfer<Statuses[number]>>[]
      >
    >;
  } = {},
): Mixin<
  & ChoiceMembers<Record<Name, Statuses[number]>, Statuses[number], Prefix>
  & EventMembers<Name, Event>,
  ChoiceStatics<Name, Statuses> & EventStatics<Name, Event, Statuses[number]>
> {
  const { names, indexOf, members, statics } = declareChoices(STATUS, name, choices, options);
  const slot = createSlot(name, names[0], (value) => names[indexOf(value)]);
  const machine = options.events === undefined ? {} : declareEvents(name, names, options.events);
  return declared(slotMixin(`statuses(${name})`, [slot], {
    ...machine,
    members: [...members, ...machine.members ?? []],
    statics: [...statics, ...machine.statics ?? []],
  }));
}
