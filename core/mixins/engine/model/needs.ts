// Works out the lists that are left when mixins go: which dependencies go too, and who still needs one.

import type { Moment } from "../../../support/shared.ts";
import { familyOf, isLayer, layersOf, mixinsInReach, mixinsOf, VERBS } from "./hosts.ts";
import { specOf, withDependencies } from "./order.ts";
import type { Ask, Host, Layer, Link, Lists, Verb, Want } from "./records.ts";
import type { Mixin } from "./types.ts";

/** What a change takes from a host's lists, or adds to them. */
export interface Difference {
  readonly layers: readonly Layer[];
  readonly asked: readonly Ask[];
}

/** A mixin of `user` that would lose a dependency. */
export interface BrokenNeed {
  readonly user: Host;
  readonly mixin: Mixin;
  readonly missing: Mixin;
}

/** An entry for each layer among `links` whose mixin a call has named. */
export function asksFor(
  links: readonly Link[],
  named: readonly Mixin[],
  wants: readonly Want[] = [],
): Ask[] {
  const layers = links.filter(isLayer).filter((layer) => named.includes(layer.mixin));
  return layers.map((layer) => ({ layer, want: wants.find(({ mixin }) => mixin === layer.mixin) }));
}

/** A want for each mixin that one call names. */
export function wantsFor(verb: Verb, named: readonly Mixin[], place: Moment): Want[] {
  const brought = [...new Set(named.flatMap(withDependencies))];
  return [...new Set(named)].map((mixin, at, all) => {
    const earlier = new Set(all.slice(0, at + 1).flatMap(withDependencies));
    return { mixin, verb, place, nearer: brought.slice(earlier.size) };
  });
}

/** Those of `candidates` that nothing needs once the `asked` entries are gone. */
export function unneeded(
  host: Host,
  asked: readonly Ask[],
  candidates: readonly Layer[] = layersOf(host),
): Difference {
  const named = host.lists.asked.filter((each) => !asked.includes(each)).map(({ layer }) => layer);
  const layers = VERBS.flatMap((verb) => {
    const held = layersOf(host, verb);
    const kept = held.filter((layer) => named.includes(layer));
    const needed = new Set(kept.flatMap((layer) => specOf(layer.mixin).dependencies));
    return held.filter((layer) =>
      candidates.includes(layer) && !kept.includes(layer) && !needed.has(layer.mixin)
    );
  });
  if (!layers.length) return { layers, asked };
  // The host's other lists, its subclasses and its objects may lean on one of them.
  const missed = brokenNeeds(host, { layers, asked }).map((need) => need.missing);
  return { layers: layers.filter((layer) => !missed.includes(layer.mixin)), asked };
}

/** The dependencies that would be missed without `gone`, on the host and below it. */
export function brokenNeeds(host: Host, gone: Difference): BrokenNeed[] {
  return supposing(host, gone, () => familyOf(host).flatMap(unmetNeedsOf));
}

function unmetNeedsOf(user: Host): BrokenNeed[] {
  const needs: BrokenNeed[] = [];
  for (const verb of VERBS) {
    const held = mixinsOf(user, verb);
    if (!held.length) continue;
    // A prepended mixin calls its dependencies through `super`, so they must be prepended too.
    const reach = verb === "prepend" ? held : mixinsInReach(user, verb);
    for (const mixin of held) {
      for (const dependency of specOf(mixin).dependencies) {
        if (!reach.includes(dependency)) needs.push({ user, mixin, missing: dependency });
      }
    }
  }
  return needs;
}

/** Lets `judge` see the host's record as it would be without `gone`. */
export function supposing<T>(host: Host, gone: Difference, judge: () => T): T {
  const { lists } = host;
  host.lists = without(lists, gone);
  try {
    return judge();
  } finally {
    host.lists = lists;
  }
}

export function without(lists: Lists, gone: Difference): Lists {
  const stays = (link: Link): boolean => !isIn(gone, link);
  return {
    prepend: lists.prepend.filter(stays),
    extend: lists.extend.filter(stays),
    include: lists.include.filter(stays),
    floor: lists.floor,
    asked: lists.asked.filter((each) => !gone.asked.includes(each)),
    wants: lists.wants,
  };
}

/** `lists` with what is `gone` back in the places that it had in `old`. */
export function restored(lists: Lists, old: Lists, gone: Difference): Lists {
  return {
    prepend: restoredList(lists.prepend, old.prepend, gone),
    extend: restoredList(lists.extend, old.extend, gone),
    include: restoredList(lists.include, old.include, gone),
    floor: lists.floor,
    asked: [...lists.asked, ...gone.asked],
    wants: lists.wants,
  };
}

/** Each link goes back directly above the nearest of those that were beneath it. */
function restoredList<L extends Link>(now: readonly L[], old: readonly L[], gone: Difference): L[] {
  const links = [...now];
  let place = links.length;
  for (const link of [...old].reverse()) {
    // The mixin may have come again meanwhile, as another layer.
    const at = links.findIndex((each) => isLayer(link) ? each.mixin === link.mixin : each === link);
    if (at >= 0) place = at;
    else if (isIn(gone, link)) links.splice(place, 0, link);
  }
  return links;
}

function isIn(difference: Difference, link: Link): boolean {
  return isLayer(link) && difference.layers.includes(link);
}
