// `methodAdded` and `methodRemoved`. What a listener does on hearing of a member is taken off with
// its mixin, or when it hears of that member again and does something anew.

import { refuse } from "../../../support/messages.ts";
import type { Key } from "../../../support/reflect.ts";
import { record } from "../../../support/reversible.ts";
import { shared } from "../../../support/shared.ts";
import { ensure } from "../../../support/tables.ts";
import { ownMembers } from "../linking/ancestry.ts";
import { specOf } from "../model/order.ts";
import type { Host } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";

type Undo = () => void;
export type MemberEvent = "methodAdded" | "methodRemoved";

/** What undoes the callbacks of one mixin or check on one host, by event. */
export type Effects = Map<string, Undo>;

/** What a listener did on hearing of a member. */
export interface Reaction {
  readonly undo: Undo;
  /** Takes off its reaction to the earlier definition, if this one takes that one's place. */
  readonly undoEarlier?: Undo | undefined;
}

const MAX_DEPTH = 50;

/** The listeners that are running, outermost first. */
const telling: { mixin: Mixin; host: Host; key: Key }[] = [];
/** What undoes a mixin's latest reaction to each member of a host. */
const latest = /* @__PURE__ */ new WeakMap<Effects, Map<Key, Undo>>();

/** Adds to what is undone with an event, unless that has been undone already. */
export function addEffect(effects: Effects, event: string, undo: Undo): void {
  const earlier = effects.get(event);
  if (!earlier) return;
  effects.set(event, () => {
    undo();
    earlier();
  });
}

/** Tells one mixin of a member. A listener that redefines the member it hears of is not told again. */
export function tell(mixin: Mixin, event: MemberEvent, host: Host, key: Key): Reaction | undefined {
  const spec = specOf(mixin);
  const effects = host.effects?.get(mixin);
  // It has yet to hear of all members, this one included.
  if (spec.methodAdded && !effects?.has("methodAdded")) return;
  if (telling.some((open) => open.mixin === mixin && open.host === host && open.key === key)) {
    return;
  }
  if (telling.length >= MAX_DEPTH) {
    refuse(
      `run ${event} of ${mixin.name}`,
      "it defines a method for each method that it defines, without end; have it skip its own",
    );
  }
  let hasActed = false;
  const undo = record(() => {
    telling.push({ mixin, host, key });
    try {
      spec[event]?.(host.target as never, key);
    } finally {
      telling.pop();
    }
    hasActed = Boolean(shared().undos?.size);
  });
  if (!effects) return { undo };
  addEffect(effects, "methodAdded", undo);
  if (event === "methodRemoved" || !hasActed) return { undo };

  const byKey = ensure(latest, effects, () => new Map<Key, Undo>());
  const undoEarlier = byKey.get(key);
  byKey.set(key, undo);
  return { undo, undoEarlier };
}

export function tellOfAll(host: Host, mixin: Mixin): void {
  for (const [key, member] of ownMembers(host, "instance")) {
    const isMethodOrAccessor = typeof member.value === "function" || member.get || member.set;
    if (isMethodOrAccessor) tell(mixin, "methodAdded", host, key);
  }
}
