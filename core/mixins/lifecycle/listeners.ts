// `methodAdded` and `methodRemoved`. What a listener does on hearing of a member is taken off with
// its mixin, or when it hears of that member again and does something anew.

import { refuse } from "../../support/messages.ts";
import { isDefined, type Key } from "../../support/reflect.ts";
import { record } from "../../support/reversible.ts";
import { shared } from "../../support/shared.ts";
import { ownMembers } from "../linking/ancestry.ts";
import { definitionOf } from "../model/order.ts";
import type { Host } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";

type Undo = () => void;
export type MemberEvent = "methodAdded" | "methodRemoved";

/** What takes off a mixin's reaction to a member, and its reaction to the earlier definition. */
export type Reaction = [undo: Undo, earlier?: Undo | undefined];

const telling: [Mixin, Host, Key][] = [];
const latest = /* @__PURE__ */ new WeakMap<object, Map<Key, Undo>>();

export function addEffect(events: Map<string, Undo> | undefined, event: string, undo: Undo): void {
  const earlier = events?.get(event);
  if (earlier) events!.set(event, () => (undo(), earlier()));
}

/** Tells one mixin of a member. A listener that redefines the member it hears of is not told again. */
export function tell(mixin: Mixin, event: MemberEvent, host: Host, key: Key): Reaction | undefined {
  const definition = definitionOf(mixin);
  const events = host.effects?.get(mixin);
  // It has yet to hear of all members, this one included.
  if (definition.methodAdded && !events?.has("methodAdded")) return;
  if (telling.some((open) => open[0] === mixin && open[1] === host && open[2] === key)) return;
  if (telling.length >= 50) {
    refuse(
      `run ${event} of ${mixin.name}`,
      "it defines methods without end; have it skip its own",
    );
  }
  let acted;
  const undo = record(() => {
    telling.push([mixin, host, key]);
    try {
      definition[event]?.(host.target as never, key);
      acted = event === "methodAdded" && shared().undos?.size;
    } finally {
      telling.pop();
    }
  });
  addEffect(events, "methodAdded", undo);
  if (!acted) return [undo];
  const byKey = latest.get(events!) ?? new Map<Key, Undo>();
  const earlier = byKey.get(key);
  latest.set(events!, byKey.set(key, undo));
  return [undo, earlier];
}

export function tellOfAll(host: Host, mixin: Mixin): void {
  for (const [key, member] of ownMembers(host, "instance")) {
    if (isDefined(member)) tell(mixin, "methodAdded", host, key);
  }
}
