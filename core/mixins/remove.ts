// Takes mixins off a host, along with the dependencies that nothing else needs.

import { createHandle } from "../support/handle.ts";
import { describe, refuse } from "../support/messages.ts";
import { record } from "../support/reversible.ts";
import { removeFields } from "./extension.ts";
import {
  allLayers,
  type Ask,
  familyOf,
  type Host,
  layersInReach,
  layersOf,
  lineOf,
  type Lists,
  VERBS,
} from "./host.ts";
import type { Layer, Link } from "./layer.ts";
import { announce, prune } from "./lifecycle.ts";
import { definitionOf } from "./mixin.ts";
import { commit } from "./relink.ts";
import type { Mixin } from "./types.ts";
import { isDue, verify } from "./verify.ts";

/** Removes mixins that a user named, or refuses. */
export function remove(action: string, host: Host, mixins: Mixin[]): void {
  const old = host.lists;
  const named = allLayers(old).filter((layer) => mixins.includes(layer.mixin));
  for (const mixin of mixins) {
    const holder = lineOf(host).find(({ lists }) =>
      allLayers(lists).some((l) => l.mixin === mixin)
    );
    if (holder === host) continue;
    refuse(
      action,
      holder
        ? `${describe(holder.target)} holds ${mixin.name}; exclude it there`
        : `it does not have ${mixin.name}; test with instanceof or ancestors first`,
    );
  }
  const asks = old.asked.filter(({ layer }) => named.includes(layer));
  const gone = unneeded(host, asks, allLayers(old));
  for (const layer of named) gone.add(layer);
  const [need] = brokenNeeds(host, gone);
  if (need) {
    const [user, { name }, missing] = need;
    refuse(
      action,
      `${name} on ${describe(user.target)} needs ${missing.name}; exclude ${name} too`,
    );
  }
  supposing(host, gone, () => {
    for (const each of familyOf(host)) if (isDue(each)) verify(action, each);
  });
  const putBack = takeOff(action, host, gone, asks, true);
  createHandle(putBack);
  sweepAncestors(action, host);
}

/** Undoes one call that added mixins. What has since become a dependency stays. */
export function release(
  action: string,
  host: Host,
  asked: Ask[],
  added: Layer[],
  notify: boolean,
): void {
  takeOff(
    action,
    host,
    unneeded(host, asked, notify ? allLayers(host.lists) : added),
    asked,
    notify,
  );
  if (notify) sweepAncestors(action, host);
}

// A superclass may have kept a dependency for this host's sake alone.
function sweepAncestors(action: string, host: Host): void {
  for (const each of lineOf(host.parent)) {
    const gone = unneeded(each, [], allLayers(each.lists));
    if (gone.size) takeOff(action, each, gone, [], true);
  }
}

/** Those of `candidates` that nothing needs once `dropped` are no longer asked for. */
function unneeded(host: Host, dropped: Ask[], candidates: Layer[]): Set<Layer> {
  const gone = new Set<Layer>();
  const asked = new Set(host.lists.asked.filter((a) => !dropped.includes(a)).map((a) => a.layer));
  for (const verb of VERBS) {
    const layers = layersOf(host.lists, verb);
    const kept = layers.filter((l) => asked.has(l));
    const needed = new Set(kept.flatMap((layer) => definitionOf(layer.mixin).dependencies));
    for (const layer of layers) {
      if (candidates.includes(layer) && !kept.includes(layer) && !needed.has(layer.mixin)) {
        gone.add(layer);
      }
    }
  }
  for (const [, , missing] of gone.size ? brokenNeeds(host, gone) : []) {
    for (const layer of gone) if (layer.mixin === missing) gone.delete(layer);
  }
  return gone;
}

/** Each mixin, here or on a descendant, that would lose a dependency without `gone`. */
function brokenNeeds(host: Host, gone: Set<Layer>): [Host, Mixin, Mixin][] {
  return supposing(host, gone, () =>
    familyOf(host).flatMap((user) =>
      VERBS.flatMap((verb) => {
        const layers = layersOf(user.lists, verb);
        // A prepended mixin calls its dependencies through `super`, so they must be prepended too.
        const reach = verb === "prepend" || !layers.length ? layers : layersInReach(user, verb);
        const present = new Set(reach.map((layer) => layer.mixin));
        return layers.flatMap(({ mixin }) =>
          definitionOf(mixin).dependencies.filter((each) => !present.has(each))
            .map((missing): [Host, Mixin, Mixin] => [user, mixin, missing])
        );
      })
    ));
}

function without(lists: Lists, gone: Set<Link>, unasked: Ask[]): Lists {
  const keep = <T extends Link>(links: readonly T[]): T[] => links.filter((l) => !gone.has(l));
  return {
    ...lists,
    include: keep(lists.include),
    prepend: keep(lists.prepend),
    extend: keep(lists.extend),
    asked: lists.asked.filter((ask) => !unasked.includes(ask)),
  };
}

function supposing<T>(host: Host, gone: Set<Layer>, judge: () => T): T {
  const { lists } = host;
  host.lists = without(lists, gone, []);
  try {
    return judge();
  } finally {
    host.lists = lists;
  }
}

/** Makes the change, and returns what puts the layers back. */
function takeOff(
  action: string,
  host: Host,
  gone: Set<Layer>,
  unasked: Ask[],
  notify: boolean,
): () => void {
  const old = host.lists;
  const mixins = new Set(allLayers(old).filter((l) => gone.has(l)).map((layer) => layer.mixin));
  // The callbacks go first, so that one that throws finds nothing to roll back but themselves.
  record(() => {
    if (notify) { for (const mixin of mixins) definitionOf(mixin).excluded?.(host.target); }
    commit(action, host, without(host.lists, gone, unasked));
  });
  for (const verb of ["include", "prepend"] as const) {
    for (const layer of layersOf(old, verb).filter((each) => gone.has(each))) {
      ((host.retired ??= {})[verb] ??= new WeakMap()).set(layer.mixin, layer);
    }
  }
  const fields = old.extend.filter((l) => gone.has(l)).map((layer) => removeFields(host, layer));
  for (const each of familyOf(host).reverse()) prune(each);

  return () => {
    const lists = { ...host.lists };
    for (const verb of VERBS) lists[verb] = reinsert(host.lists[verb], old[verb], gone) as Layer[];
    commit(action, host, { ...lists, asked: [...lists.asked, ...unasked] });
    for (const restore of fields) restore();
    for (const each of familyOf(host)) announce(action, each, mixins);
  };
}

function reinsert(current: readonly Link[], old: readonly Link[], gone: Set<Link>): Link[] {
  const links = [...current];
  let before = links.length;
  for (const link of [...old].reverse()) {
    const at = links.findIndex((each) =>
      each === link || (link.mixin && each.mixin === link.mixin)
    );
    if (at >= 0) before = at;
    else if (gone.has(link)) links.splice(before, 0, link);
  }
  return links;
}
