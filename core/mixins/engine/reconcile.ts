// Makes hosts hold the layers that their requests call for. No other code adds or removes one in place.

import { describe, refuse } from "../../support/messages.ts";
import { inPlace } from "../../support/places.ts";
import { record } from "../../support/reversible.ts";
import { shared } from "../../support/shared.ts";
import { checkLength } from "./arguments.ts";
import { trimEnded } from "./ended_requests.ts";
import { momentOfLateArrival } from "./lifecycle/arrival_order.ts";
import { announce, prune, signals } from "./lifecycle/callbacks.ts";
import { ARRIVALS } from "./lifecycle/due.ts";
import { moveListener } from "./lifecycle/listeners.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import { addFields, swapFields } from "./linking/extension.ts";
import { hasHiddenState, movedTo } from "./linking/moving.ts";
import { layersFor, relink } from "./linking/relink.ts";
import {
  canChange,
  familyOf,
  isLayer,
  layersInReach,
  layersOf,
  lineOf,
  mixinsOf,
  register,
  sideOf,
  VERBS,
} from "./model/hosts.ts";
import { without } from "./model/needs.ts";
import { mixinsNeededBy } from "./model/nested.ts";
import { specOf } from "./model/order.ts";
import type { Call, Host, Layer, Link, Lists, Verb } from "./model/records.ts";
import { entriesInReach, type Entry, type Plan } from "./model/replay.ts";
import { requestsOf, withRequests } from "./model/requests.ts";
import type { Mixin } from "./model/types.ts";
import { type Change, type Held, movesIn, planChange } from "./planning.ts";

/** What one edit of a host's requests is, and what reconciling it has done so far. */
export interface Edit {
  readonly action: string;
  readonly host: Host;
  /** The call that is adding mixins right now. Any other arrival is late. */
  readonly call?: Call | undefined;
  /** Layers that `exclude` has named. They go, whoever relies on them. */
  readonly excluded?: readonly Layer[];
  /** Layers that have come off. One that finds no new place stays here. */
  readonly spare: Spare[];
  /** Layers whose arrival has begun. If it fails, they go without `excluded`. */
  readonly arrived: Layer[];
}

export interface Spare extends Held {
  /** Whether the fields that it gave an object have been taken off. */
  readonly hasLostFields: boolean;
}

/** Links `host` as `changes` to its lists say. */
export function link(action: string, host: Host, changes: Partial<Lists> = {}): void {
  relink(action, host, { ...host.lists, ...changes }, signals());
}

export function reconcile(edit: Edit): void {
  // A superclass may be keeping a layer only for this host.
  const keepers = edit.call ? [] : lineOf(edit.host.parent).filter((host) => {
    return canChange(host) && layersOf(host).some((layer) => layer.request?.kept);
  });
  const edited = [...keepers.reverse(), edit.host];
  let change = planFor(edit, edited);
  const planAgain = (arrived: readonly Mixin[] = []): Change =>
    planFor(edit, [...new Set([...edited, ...change.plans.keys()])], arrived);
  const left: Spare[] = [];
  let arrivals: Omit<Held, "verb">[] = [];
  for (;;) {
    // Callbacks may change more, and what one layer has needed can go only after it.
    while (change.leaving.some(({ layer }) => !parting.has(layer))) {
      takeOff(edit, change);
      change = planAgain();
    }
    left.push(...edit.spare);
    const moves = movesIn(change, edit.spare);
    const added = [...change.plans].flatMap(([host, plan]) => {
      return layOn(edit, host, plan, moves).map((layer) => ({ host, layer }));
    });
    const stayed = arrivals.filter(({ host, layer }) =>
      layersOf(host).includes(layer) && !added.some((each) => each.layer === layer)
    );
    arrivals = [...stayed, ...added];
    // Only now is it known what their factories apply.
    if (!added.some(({ layer }) => layer.nested)) break;
    change = planAgain(added.map(({ layer }) => layer.mixin));
  }
  welcome(edit, arrivals);
  for (const { host, layer: { mixin } } of [...left, ...arrivals]) {
    if (!specOf(mixin).methodAdded) continue;
    for (const each of familyOf(host)) moveListener(each, mixin);
  }
}

function planFor(
  { call, excluded = [] }: Edit,
  hosts: readonly Host[],
  arrived: readonly Mixin[] = [],
): Change {
  // An addition ends no request.
  if (!call) [...hosts].reverse().forEach(trimEnded);
  return planChange(hosts, excluded, arrived);
}

/** The layers whose `excluded` is running. It may call back into core. */
const parting = /* @__PURE__ */ new WeakSet<Layer>();

function takeOff(edit: Edit, change: Change): void {
  const leaving = change.leaving.filter(({ layer }) => !parting.has(layer));
  const hosts = [...new Set(leaving.map(({ host }) => host))];
  const frozen = hosts.find((host) => !canChange(host));
  if (frozen) refuse(edit.action, `${describe(frozen.target)} has been frozen or sealed since`);
  for (const { layer } of leaving) parting.add(layer);
  try {
    // The callbacks go first, so that one that throws finds nothing to roll back but themselves.
    record(() => {
      for (const host of hosts) runExcluded(edit, host, leaving, change.plans.get(host)!);
      for (const host of hosts) {
        link(
          edit.action,
          host,
          without(host.lists, leaving.map(({ layer }) => layer)),
        );
      }
    });
  } finally {
    for (const { layer } of leaving) parting.delete(layer);
  }
  for (const held of leaving) edit.spare.push(setAside(held, change));
  for (const host of [...new Set(hosts.flatMap(familyOf))].reverse()) prune(host);
}

/** A mixin that only changes its place is told if it has a callback that will run again. */
function runExcluded({ arrived }: Edit, host: Host, leaving: readonly Held[], plan: Plan): void {
  const mixins = new Set<Mixin>();
  for (const { host: holder, verb, layer } of leaving) {
    if (holder !== host || !host.seen || arrived.includes(layer)) continue;
    const stays = plan[verb].some((entry) => entry.mixin === layer.mixin);
    if (!stays || specOf(layer.mixin)[ARRIVALS[verb]]) mixins.add(layer.mixin);
  }
  for (const mixin of mixins) specOf(mixin).excluded?.(host.target);
}

function setAside(held: Held, { plans }: Change): Spare {
  const { host, verb, layer } = held;
  if (verb !== "extend") {
    // Kept for the day that its mixin comes back.
    host.retired ??= {};
    host.retired[verb] ??= new WeakMap();
    host.retired[verb].set(layer.mixin, layer);
    return { ...held, hasLostFields: false };
  }
  const entries = entriesInReach(host, sideOf(host, verb), (each) => plans.get(each) ?? each.lists);
  const hasLostFields = !entries.some((entry) => entry.mixin === layer.mixin);
  if (hasLostFields) swapFields(host, layer);
  return { ...held, hasLostFields };
}

/** Gives the host the layers of its plan, and returns the new ones, farthest first. */
function layOn(edit: Edit, host: Host, plan: Plan, moves: ReadonlyMap<Entry, Held>): Layer[] {
  const lists: Record<Verb, Link[]> = { include: [], prepend: [], extend: [] };
  const arriving = new Map<Layer, Spare | undefined>();
  for (const verb of VERBS) {
    const held = new Map<unknown, Link>(host.lists[verb].map((each) => [each.mixin ?? each, each]));
    checkLength(edit.action, layersInReach(host, verb).length + plan[verb].length - held.size);
    const list = lists[verb];
    const isListed = (mixin: Mixin | undefined): boolean =>
      list.some((each) => each.mixin === mixin);
    for (const entry of [...plan[verb]].reverse()) {
      // The factory of a farther one may have applied it.
      if (entry.mixin && isListed(entry.mixin)) continue;
      const spare = moves.get(entry) as Spare | undefined;
      const own = held.get(entry.mixin ?? entry);
      const links = own ? [own] : layersFor(edit.action, host, verb, entry.mixin!, {
        next: list[0],
        spare: spare ? take(edit, spare, host) : pieceFor(host, entry),
      });
      for (const link of links.reverse()) {
        // A layer that the host has is better than a new one, since instances have its state.
        if (link !== own && (held.has(link.mixin) || isListed(link.mixin))) continue;
        list.unshift(link);
        if (!isLayer(link)) continue;
        link.request = entry.request;
        if (link === own) continue;
        link.place = entry.place;
        arriving.set(link, spare);
      }
    }
  }
  const { include } = lists;
  const prepend = lists.prepend.filter(isLayer);
  const extend = lists.extend.filter(isLayer);
  const next = withRequests({ ...host.lists, include, prepend, extend }, requestsOf(host));
  edit.arrived.push(...arriving.keys());
  const isSame = VERBS.every((verb) =>
    lists[verb].every((each, at) => each === host.lists[verb][at])
  );
  if (isSame && !edit.call) host.lists = next;
  else link(edit.action, host, next);
  if (!host.isClass) registerObject(host);

  for (const [layer, spare] of arriving) {
    if (!lists.extend.includes(layer)) continue;
    if (!spare) addFields(host, layer, layer.request?.place === edit.call ? "overwrite" : "keep");
    else if (spare.hasLostFields) swapFields(host, layer);
  }
  return [...arriving.keys()];
}

function pieceFor(host: Host, { mixin }: Entry): Layer | undefined {
  const pieces = layersOf(host).flatMap((layer) => layer.pieces ?? []);
  const piece = pieces.find((each) => each.mixin === mixin);
  return piece && movedTo(host, piece);
}

function take(edit: Edit, spare: Spare, taker: Host): Layer {
  const { host, verb, layer } = spare;
  edit.spare.splice(edit.spare.indexOf(spare), 1);
  host.retired?.[verb]?.delete(layer.mixin);
  if (host === taker) return layer;
  taker.lent?.delete(layer.mixin);
  if (lineOf(taker).includes(host) && hasHiddenState(layer)) {
    host.lent ??= new WeakSet();
    host.lent.add(layer.mixin);
  }
  return movedTo(taker, layer);
}

/** An object matters to its class if it relies on one of the class's layers, or may come to. */
export function registerObject(host: Host): void {
  const own = mixinsOf(host);
  const relies = requestsOf(host).some((request) =>
    mixinsNeededBy(host, request).some((each) => !own.includes(each))
  );
  if (relies || shared().hasReserved) register(host);
}

/** Runs the callbacks that the new layers have made due. Late ones run in the place of their call. */
function welcome(
  { action, call, host: edited }: Edit,
  arrivals: readonly Omit<Held, "verb">[],
): void {
  const timely = arrivals.filter(({ layer }) => layer.request!.place === call);
  const late = arrivals.filter((each) => !timely.includes(each))
    .sort((a, b) => a.layer.request!.place.at - b.layer.request!.place.at);
  const waiting = new Set(late.map(({ layer }) => layer));
  if (timely.length > 0) {
    const mixins = timely.map(({ layer }) => layer.mixin);
    for (const each of familyOf(edited)) announce(action, each, mixins, waiting);
  }
  for (const { host, layer } of late) {
    waiting.delete(layer);
    for (const each of familyOf(host)) {
      inPlace(
        momentOfLateArrival(host, layer, each),
        () => announce(action, each, [layer.mixin], waiting),
      );
    }
  }
  for (const host of new Set(arrivals.map(({ host }) => host))) {
    if (isDue(host)) verify(action, host);
  }
}
