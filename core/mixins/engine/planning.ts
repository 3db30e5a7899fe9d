// Plans a change: the layers that each host is to have, and those that leave, move or must stay.

import { canMove, hasHiddenState } from "./linking/moving.ts";
import { needsClass } from "./model/bodies.ts";
import {
  canChange,
  familyOf,
  layersInReach,
  layersOf,
  lineOf,
  mixinsOf,
  sideOf,
  VERBS,
} from "./model/hosts.ts";
import { mixinsNeededBy } from "./model/nested.ts";
import { specOf, withDependencies } from "./model/order.ts";
import type { Host, Layer, Request, Verb } from "./model/records.ts";
import { entriesInReach, type Entry, type Plan, replay, sharedLinksOf } from "./model/replay.ts";
import { inserted, mixinsAskedBy, requestsOf } from "./model/requests.ts";
import type { Mixin } from "./model/types.ts";

/** A layer, and where it is held. */
export interface Held {
  readonly host: Host;
  readonly verb: Verb;
  readonly layer: Layer;
}

export interface Change {
  /** Parents first. A host that is not here stays as it is. */
  readonly plans: ReadonlyMap<Host, Plan>;
  /** The layers that the plans have no more, or have for another call. */
  readonly leaving: readonly Held[];
}

/**
 * Plans the `edited` hosts, farthest first, and those of their descendants whom that concerns, or
 * the mixins that have just `arrived`.
 */
export function planChange(
  edited: readonly Host[],
  excluded: readonly Layer[],
  arrived: readonly Mixin[] = [],
): Change {
  const pinned: Held[] = [];
  for (;;) {
    const change = planWith(edited, pinned, arrived);
    const staying = change.leaving.filter((each) =>
      !excluded.includes(each.layer) && mustStay(each, change)
    );
    if (staying.length === 0) return change;
    pinned.push(...staying);
  }
}

function planWith(
  edited: readonly Host[],
  pinned: readonly Held[],
  arrived: readonly Mixin[],
): Change {
  const plans = new Map<Host, Plan>();
  const leaving: Held[] = [];
  const changed = new Set<Mixin | undefined>(arrived);
  for (const host of new Set(edited.flatMap(familyOf))) {
    const requests = requestsOf(host);
    const isConcerned = (request: Request): boolean =>
      mixinsNeededBy(host, request).some((each) => changed.has(each));
    if (!edited.includes(host) && !(canChange(host) && requests.some(isConcerned))) continue;
    const pins = pinned.filter((each) => each.host === host).map(pinFor);
    const plan = replay(host, inserted(requests, pins), (each) => plans.get(each) ?? each.lists);
    plans.set(host, plan);
    for (const verb of VERBS) {
      const layers = layersOf(host, verb);
      for (
        const layer of layers.filter((each) => !plan[verb].some((entry) => isFor(entry, each)))
      ) {
        if (!pinned.some((each) => each.layer === layer)) leaving.push({ host, verb, layer });
        changed.add(layer.mixin);
      }
      for (const entry of plan[verb]) {
        if (!layers.some((layer) => isFor(entry, layer))) changed.add(entry.mixin);
      }
    }
  }
  return { plans, leaving };
}

/** Whether the entry stands for that layer as it is. For another call, its callbacks must run again. */
function isFor({ mixin, request }: Entry, layer: Layer): boolean {
  return mixin === layer.mixin &&
    (!layer.request || request?.isPinned || request?.place === layer.request.place);
}

/** A request that only holds the layer's position. It counts as undone, so that just `kept` is asked for. */
function pinFor({ verb, layer: { mixin, request, place = 0 } }: Held): Request {
  return {
    verb,
    mixin,
    place: { at: request?.place.at ?? place, isUndone: true },
    rank: 0,
    gate: request?.gate,
    exclusions: [],
    nearer: [],
    kept: withDependencies(mixin),
    isPinned: true,
  };
}

/**
 * The one rule for a layer that no request calls for. It stays while someone has its mixin through it, and
 * no other layer could serve them.
 */
function mustStay(held: Held, change: Change): boolean {
  const { host, verb, layer } = held;
  // It follows the layer of its own mixin.
  if (specOf(layer.mixin).pieceOf) return false;
  const moves = movesIn(change);
  const planOf = (each: Host): Plan => change.plans.get(each) ?? each.lists;
  return familyOf(host).some((user) =>
    requestsOf(user).some((request) => {
      if (!reliesOn(user, request, held)) return false;
      const next = entriesInReach(user, sideOf(host, verb), planOf).find((each) =>
        each.mixin === layer.mixin
      );
      // A frozen host takes no layer.
      if (!next) return true;
      if (moves.get(next) === held) return false;
      // Existing instances lack the hidden state of another layer.
      if (hasHiddenState(layer)) return true;
      const isNew = planOf(user)[request.verb].includes(next);
      // An object takes no class macros, and nothing can go beneath the layers of a shared `mix` result.
      if (!user.isClass) return isNew && needsClass(layer);
      return isNew && sharedLinksOf(user).some((link) => link.mixin === request.mixin);
    })
  );
}

/** Whether a request of `user` has one of its mixins through that layer. */
function reliesOn(user: Host, request: Request, { host, verb, layer }: Held): boolean {
  if (!mixinsNeededBy(user, request).includes(layer.mixin)) return false;
  if (user === host && request.verb === verb) return true;
  if (request.verb === "prepend" && mixinsAskedBy(request).includes(layer.mixin)) return false;
  if (mixinsOf(user, request.verb).includes(layer.mixin)) return false;
  return layersInReach(user, request.verb).find((each) => each.mixin === layer.mixin) === layer;
}

/** The entries that need a layer, each with the spare one that it gets. */
export function movesIn(
  { plans, leaving }: Change,
  spare: readonly Held[] = leaving,
): Map<Entry, Held> {
  const moves = new Map<Entry, Held>();
  const arrivals = [...plans].flatMap(([host, plan]) =>
    VERBS.flatMap((verb) =>
      plan[verb]
        .filter((entry) =>
          entry.mixin && !layersOf(host, verb).some((layer) => isFor(entry, layer))
        )
        .map((entry) => ({ host, verb, entry }))
    )
  );
  for (const held of spare) {
    const takers = arrivals.filter(({ entry }) =>
      entry.mixin === held.layer.mixin && !moves.has(entry)
    );
    const taker = takers.find(({ host, verb }) => host === held.host && verb === held.verb) ??
      takers.find(({ host, verb }) => areRelated(host, held.host) && canMove(held, host, verb));
    if (taker) moves.set(taker.entry, held);
  }
  return moves;
}

function areRelated(one: Host, other: Host): boolean {
  return lineOf(one).includes(other) || lineOf(other).includes(one);
}
