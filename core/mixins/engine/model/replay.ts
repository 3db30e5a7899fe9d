// Works out the layers that a host's requests call for, by Ruby's rule. It changes nothing.

import { shared } from "../../../support/shared.ts";
import { isLayer, lineOf, mixedBases, mixinsOf, sideOf, VERBS } from "./hosts.ts";
import { mixinsNeededBy, stackOf, withNested } from "./nested.ts";
import { weave } from "./order.ts";
import type { Host, Link, Request, Side, Verb } from "./records.ts";
import { isActive, isExcluded, mixinsAskedBy } from "./requests.ts";
import type { Mixin } from "./types.ts";

/** A layer that a host has or is to have, or without a mixin, the gate of a `mix`. */
export interface Entry {
  readonly mixin?: Mixin;
  readonly place?: number | undefined;
  readonly request?: Request | undefined;
}

/** Nearest first. A host's lists are its present plan. */
export type Plan = Readonly<Record<Verb, readonly Entry[]>>;

/** Gives the plan of a host, which may be a new one. */
export type PlanOf = (host: Host) => Plan;

export function replay(host: Host, requests: readonly Request[], planOf: PlanOf): Plan {
  const orders: Record<Verb, (Mixin | Link)[]> = { include: [], prepend: [], extend: [] };
  const entries: Record<Verb, Map<unknown, Entry>> = {
    include: new Map(),
    prepend: new Map(),
    extend: new Map(),
  };

  /** `beneath` is what lies under the gate of an earlier `mix`, and counts as inherited. */
  function add(request: Request, order: (Mixin | Link)[], beneath: readonly unknown[] = []): void {
    const { verb, isPinned } = request;
    const mixins = mixinsAskedBy(request);
    const inherited = verb === "prepend"
      ? []
      : entriesInReach(host.parent, sideOf(host, verb), planOf);
    const isFree = (mixin: Mixin): boolean => !isPinned || mixin !== request.mixin;
    const own = mixinsOf(host, verb);
    const takesAny = (mixin: Mixin): boolean =>
      isSubstituted(request, mixin) && !own.includes(mixin);
    const isPrepended = (mixin: Mixin): boolean =>
      withNested(host, "prepend", orders.prepend as Mixin[]).includes(mixin) ||
      (takesAny(mixin) && isNeeded(host, mixin, "prepend", requests));
    weave(order, mixins, {
      prepended: verb === "include"
        ? mixins.filter((each) => isFree(each) && isPrepended(each))
        : [],
      inherits: (mixin) =>
        beneath.includes(mixin) ||
        (isFree(mixin) && inherited.some((each) =>
          each.mixin === mixin && (takesAny(mixin) || serves(each, request))
        )),
    });
    const place = request.gate ? undefined : request.place.at;
    for (const mixin of mixins) {
      if (!entries[verb].has(mixin) && order.includes(mixin)) {
        entries[verb].set(mixin, { mixin, place, request });
      }
    }
  }

  const sharedLinks = sharedLinksOf(host);
  for (const link of sharedLinks) {
    const { mixin } = link;
    if (mixin && !isNeeded(host, mixin, "include", requests)) continue;
    orders.include.push(mixin ?? link);
    entries.include.set(mixin ?? link, link);
  }
  // What the requests of a shared base still lack goes above it.
  const aboveShared: Mixin[] = [];
  for (const request of requests) {
    if (request.gate && sharedLinks.includes(request.gate)) {
      add(request, aboveShared, orders.include);
    }
  }
  orders.include.unshift(...aboveShared);

  for (
    const gate of host.lists.include.filter((link) => !isLayer(link) && !sharedLinks.includes(link))
      .reverse()
  ) {
    const order: Mixin[] = [];
    for (const request of requests.filter((each) => each.gate === gate)) {
      add(request, order, orders.include);
    }
    orders.include.unshift(gate, ...order);
    entries.include.set(gate, gate);
  }
  for (const request of requests.filter((each) => !each.gate)) add(request, orders[request.verb]);

  const planned = (verb: Verb): Entry[] => orders[verb].map((each) => entries[verb].get(each)!);
  const plan = {
    include: planned("include"),
    prepend: planned("prepend"),
    extend: planned("extend"),
  };
  return shared().hasNested ? withNestedEntries(host, plan, planOf) : plan;
}

/** Stacks the entries as their factories would by hand, under a helper that applies each mixin once. */
function withNestedEntries(host: Host, plan: Plan, planOf: PlanOf): Plan {
  const stacked: Record<Verb, Entry[]> = { include: [], prepend: [], extend: [] };
  for (const verb of ["include", "prepend", "extend"] as const) {
    const side = sideOf(host, verb);
    const beneath = entriesInReach(host.parent, side, planOf);
    if (verb !== "include" && side === "instance") beneath.push(...stacked.include);
    const own = stacked[verb];
    for (const entry of [...plan[verb]].reverse()) {
      const { mixin, place, request } = entry;
      if (!mixin || !request) {
        own.unshift(entry);
        continue;
      }
      const has = (inner: Mixin): boolean =>
        own.some((each) => each.mixin === inner) ||
        (inner !== mixin && beneath.some((each) => each.mixin === inner && serves(each, request)));
      for (const each of stackOf(host, verb, mixin, has)) {
        own.unshift(each === mixin ? entry : { mixin: each, place, request });
      }
    }
  }
  return stacked;
}

function isSubstituted({ substituted = [] }: Request, mixin: Mixin): boolean {
  return substituted.some((each) => each.mixin === mixin && !isActive(each.ended));
}

function isNeeded(host: Host, mixin: Mixin, verb: Verb, requests: readonly Request[]): boolean {
  return requests.some((each) => each.verb === verb && mixinsNeededBy(host, each).includes(mixin));
}

/**
 * Whether a superclass's layer spares the request one of its own: it was there when the call was made, the
 * host has excluded its own, or the superclass has taken that back.
 */
function serves({ mixin, place = 0, request: its }: Entry, request: Request): boolean {
  return place <= request.place.at || isExcluded(request, mixin!) ||
    Boolean(its?.reclaimed?.includes(mixin!));
}

/** The entries of a host and its superclasses that answer on one side, nearest first. */
export function entriesInReach(start: Host | undefined, side: Side, planOf: PlanOf): Entry[] {
  return lineOf(start).flatMap((host) =>
    VERBS.filter((verb) => sideOf(host, verb) === side).flatMap((verb) => planOf(host)[verb])
  );
}

/** The links from the gate of a `mix` result that others use too. They can't change. */
export function sharedLinksOf(host: Host): readonly Link[] {
  const base = mixedBases(host.lists).find((each) =>
    each !== host && (host.mixed || each.mixed.users > 1)
  );
  const { include } = host.lists;
  return base ? include.slice(include.indexOf(base.lists.include[0]!)) : [];
}
