// `methodAdded` and `methodRemoved`. A listener has one reaction to each method of a host: to the definition
// that is in effect. Its hooks keep the place that they got when the method first came.

import { createHandle } from "../../../support/handle.ts";
import { refuse } from "../../../support/messages.ts";
import { orderNow } from "../../../support/places.ts";
import { isDefined, type Key } from "../../../support/reflect.ts";
import { record } from "../../../support/reversible.ts";
import { shared } from "../../../support/shared.ts";
import { ensure } from "../../../support/tables.ts";
import { ownMembers } from "../linking/ancestry.ts";
import { readOwn } from "../linking/overlay.ts";
import { holderIn, layersOf, lineOf, mixinsInLine } from "../model/hosts.ts";
import { type Definition, type MemberHistory, memberHistoryOf } from "../model/member_history.ts";
import { specOf } from "../model/order.ts";
import type { Call, Host, Layer } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { momentOfLateArrival, noteArrival } from "./arrival_order.ts";

type Undo = () => void;

/** What undoes the callbacks of one mixin or check on one host, by event. */
export type Effects = Map<string, Undo>;

/** What a listener did on hearing of a definition. */
interface Reaction {
  readonly definition: Definition;
  readonly hookPlace: number;
  readonly undo: Undo;
}

/** One mixin that listens to one host. */
interface Listener {
  /** When it first heard of the host's members. */
  since: number;
  /** The call that brought the oldest layer of its mixin in the host's line. */
  call?: Call | undefined;
  readonly heard: WeakSet<Definition>;
  /** By each name that it has ever acted on. */
  readonly reactions: Map<Key, Reaction | undefined>;
}

const MAX_DEPTH = 50;

/** The listeners that are running, outermost first. */
const telling: { mixin: Mixin; host: Host; key: Key }[] = [];
const listeners = /* @__PURE__ */ new WeakMap<Effects, Listener>();

/** Adds to what is undone with an event, unless that has been undone already. */
export function addEffect(effects: Effects, event: string, undo: Undo): void {
  const earlier = effects.get(event);
  if (!earlier) return;
  effects.set(event, () => {
    undo();
    earlier();
  });
}

/** Whether a listener that has heard of that member is running. What it defines there is its reaction. */
export function isReacting(host: Host, key: Key): boolean {
  return telling.some((open) => open.host === host && open.key === key);
}

export function tellOfAll(host: Host, mixin: Mixin): void {
  const effects = host.effects!.get(mixin)!;
  const oldest = oldestLayerOf(host, mixin)!;
  listeners.set(effects, {
    since: orderNow(),
    call: oldest.layer.request?.place,
    heard: new WeakSet(),
    reactions: new Map(),
  });
  for (const [key, member] of ownMembers(host, "instance")) {
    const isMethodOrAccessor = typeof member.value === "function" || member.get || member.set;
    if (!isMethodOrAccessor) continue;
    memberHistoryOf(holderIn(host, "instance"), key).observe(readOwn(host, key, "instance"));
    updateReaction(mixin, host, key);
  }
  noteArrival(host, oldest.layer, oldest.host);
}

function oldestLayerOf(start: Host, mixin: Mixin): { host: Host; layer: Layer } | undefined {
  const held = lineOf(start).reverse().flatMap((host) => {
    return layersOf(host).filter((layer) => layer.mixin === mixin).map((layer) => ({
      host,
      layer,
    }));
  });
  return held.sort((a, b) => (a.layer.place ?? 0) - (b.layer.place ?? 0))[0];
}

/** A line may have a mixin twice. When the older one is another now, its hooks move to the place of that. */
export function moveListener(host: Host, mixin: Mixin): void {
  const effects = host.effects?.get(mixin);
  const listener = effects && listeners.get(effects);
  if (!listener) return;
  const oldest = oldestLayerOf(host, mixin);
  if (!oldest?.layer.request || oldest.layer.request.place === listener.call) return;
  listener.call = oldest.layer.request.place;
  listener.since = momentOfLateArrival(oldest.host, oldest.layer, host).at;
  for (const key of [...listener.reactions.keys()]) updateReaction(mixin, host, key);
}

/** Has each listener react to the definition that a member has now, unless it has. */
export function updateReactions(host: Host, key: Key): void {
  for (const mixin of mixinsInLine(host)) updateReaction(mixin, host, key);
}

function updateReaction(mixin: Mixin, host: Host, key: Key): void {
  const effects = host.effects?.get(mixin);
  // Without these, it has yet to hear of all members, this one included.
  if (!effects?.has("methodAdded") || isTelling(mixin, host, key)) return;
  const listener = ensure(
    listeners,
    effects,
    () => ({ since: 0, heard: new WeakSet(), reactions: new Map() }),
  );
  const history = memberHistoryOf(holderIn(host, "instance"), key);
  const { heard, reactions } = listener;
  const old = reactions.get(key);
  const definition = history.newestGiven;
  if (!isDefined(definition.member)) {
    // The hooks on a method that was removed stay, to run when it is defined again.
    if (old && !history.has(old.definition)) forget(listener, key);
    return;
  }
  const hookPlace = Math.max(listener.since, history.firstDefinedAt);
  const isCurrent = old?.definition === definition && old.hookPlace === hookPlace;
  if (isCurrent || (heard.has(definition) && !reactions.has(key))) return;
  // A wrapper of a definition that has gone would be wrapped again.
  if (old && wrapsGone(history, old)) forget(listener, key);

  heard.add(definition);
  const { undo, hasActed } = tell(mixin, "methodAdded", host, key, hookPlace);
  if (!hasActed) return;
  forget(listener, key);
  reactions.set(key, { definition, hookPlace, undo });
}

function wrapsGone(history: MemberHistory, { definition }: Reaction): boolean {
  return history.newest.isReaction === true && !history.has(definition);
}

function forget({ reactions }: Listener, key: Key): void {
  const old = reactions.get(key);
  if (!old) return;
  reactions.set(key, undefined);
  old.undo();
}

/** Tells each listener that a member was removed, and gives what undoes their reactions. */
export function tellOfRemoval(host: Host, key: Key): Undo {
  return record(() => {
    for (const mixin of mixinsInLine(host).filter((each) => specOf(each).methodRemoved)) {
      const isWaiting = specOf(mixin).methodAdded && !host.effects?.get(mixin)?.has("methodAdded");
      if (isWaiting || isTelling(mixin, host, key)) continue;
      createHandle(tell(mixin, "methodRemoved", host, key).undo);
    }
  });
}

/** A listener that redefines the member it hears of is not told again. */
function isTelling(mixin: Mixin, host: Host, key: Key): boolean {
  return telling.some((open) => open.mixin === mixin && open.host === host && open.key === key);
}

function tell(
  mixin: Mixin,
  event: "methodAdded" | "methodRemoved",
  host: Host,
  key: Key,
  hookPlace?: number,
): { undo: Undo; hasActed: boolean } {
  if (telling.length >= MAX_DEPTH) {
    refuse(
      `run ${event} of ${mixin.name}`,
      "it defines a method for each method that it defines, without end; have it skip its own",
    );
  }
  const state = shared();
  const outer = state.hookPlace;
  let hasActed = false;
  const undo = record(() => {
    telling.push({ mixin, host, key });
    state.hookPlace = hookPlace;
    try {
      specOf(mixin)[event]!(host.target as never, key);
    } finally {
      telling.pop();
      state.hookPlace = outer;
    }
    hasActed = Boolean(state.undos?.size);
  });
  const effects = host.effects?.get(mixin);
  if (effects && hasActed) addEffect(effects, "methodAdded", undo);
  return { undo, hasActed };
}
