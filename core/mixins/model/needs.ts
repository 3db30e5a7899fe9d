// Works out the lists that are left when mixins go: which dependencies go too, and who still needs one.

import { familyOf, layersOf, mixinsInReach, mixinsOf, VERBS } from "./hosts.ts";
import { definitionOf } from "./order.ts";
import type { Host, Layer, Link, Lists } from "./records.ts";
import type { Mixin } from "./types.ts";

/** What a change takes from a host's lists, or adds to them. */
export interface Difference {
  readonly layers: readonly Layer[];
  readonly asked: Lists["asked"];
}

/** Those of `candidates` that nothing needs once the `asked` entries are gone. */
export function unneeded(
  host: Host,
  asked: Lists["asked"],
  candidates: readonly Layer[] = layersOf(host),
): Difference {
  const named = host.lists.asked.filter((each) => !asked.includes(each)).map(({ layer }) => layer);
  const layers = VERBS.flatMap((verb) => {
    const held = layersOf(host, verb);
    const kept = held.filter((layer) => named.includes(layer));
    const needed = new Set(kept.flatMap((layer) => definitionOf(layer.mixin).dependencies));
    return held.filter((layer) =>
      candidates.includes(layer) && !kept.includes(layer) && !needed.has(layer.mixin)
    );
  });
  const missed = layers.length ? brokenNeeds(host, { layers, asked }).map((need) => need[2]) : [];
  return { layers: layers.filter((layer) => !missed.includes(layer.mixin)), asked };
}

/** Each host, here or below, with a mixin of it and the dependency that this would lose. */
export function brokenNeeds(host: Host, gone: Difference): [Host, Mixin, Mixin][] {
  return supposing(host, gone, () =>
    familyOf(host).flatMap((user) =>
      VERBS.flatMap((verb) => {
        const held = mixinsOf(user, verb);
        // A prepended mixin calls its dependencies through `super`, so they must be prepended too.
        const reach = verb === "prepend" || !held.length ? held : mixinsInReach(user, verb);
        return held.flatMap((mixin) =>
          definitionOf(mixin).dependencies.filter((each) => !reach.includes(each))
            .map((missing): [Host, Mixin, Mixin] => [user, mixin, missing])
        );
      })
    ));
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

export function without(lists: Lists, { layers, asked }: Difference): Lists {
  const next = { ...lists, asked: lists.asked.filter((each) => !asked.includes(each)) };
  for (const verb of VERBS) {
    next[verb] = (lists[verb] as Layer[]).filter((layer) => !layers.includes(layer));
  }
  return next;
}

/** `lists` with what is `gone` back in the places that it had in `old`. */
export function restored(lists: Lists, old: Lists, gone: Difference): Lists {
  const next = { ...lists, asked: [...lists.asked, ...gone.asked] };
  for (const verb of VERBS) {
    const links: Link[] = next[verb] = [...lists[verb]] as Layer[];
    let before = links.length;
    for (const link of [...old[verb]].reverse()) {
      const at = links.findIndex((each) => (each.mixin ?? each) === (link.mixin ?? link));
      if (at >= 0) before = at;
      else if (gone.layers.includes(link as Layer)) links.splice(before, 0, link);
    }
  }
  return next;
}
