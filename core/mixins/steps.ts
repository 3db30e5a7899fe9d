// The steps of a change in place: linking new lists, finding the layers to add, and taking layers off.

import { placeNow } from "../support/places.ts";
import { record } from "../support/reversible.ts";
import { checkLength } from "./arguments.ts";
import { announce, prune, signals } from "./lifecycle/callbacks.ts";
import { swapFields } from "./linking/extension.ts";
import { layerFor, relink } from "./linking/relink.ts";
import { familyOf, layersOf, mixinsInReach, mixinsOf } from "./model/hosts.ts";
import { type Difference, restored, without } from "./model/needs.ts";
import { definitionOf, isMixin, orderAfter } from "./model/order.ts";
import {
  countNewer,
  type Host,
  type Layer,
  type Link,
  type Lists,
  type Verb,
} from "./model/records.ts";
import type { Mixin } from "./model/types.ts";

/** Links `host` as `changes` to its lists say. */
export function link(action: string, host: Host, changes: Partial<Lists> = {}): void {
  relink(action, host, { ...host.lists, ...changes }, signals());
}

/** The host's list for `verb` with the mixins in it, and the new layers of that, farthest first. */
export function linksAfter(
  action: string,
  host: Host,
  verb: Verb,
  mixins: Mixin[],
): { links: Link[]; layers: Layer[] } {
  const old: readonly Link[] = host.lists[verb];
  // A layer has its place in the order as its mixin, and a gate as itself.
  const oldByEntry = new Map(old.map((each) => [each.mixin ?? each, each]));
  const reach = mixinsInReach(host, verb);
  const place = placeNow();
  const order = orderAfter([...oldByEntry.keys()], mixins, {
    prepended: verb === "include" ? mixinsOf(host, "prepend") : [],
    inherits: (mixin) => verb !== "prepend" && reach.includes(mixin),
    newer: countNewer(old, place),
  });
  checkLength(action, reach.length + order.length - old.length);

  const links: Link[] = [];
  const layers: Layer[] = [];
  for (const entry of order.reverse()) {
    const kept = oldByEntry.get(entry);
    if (kept) {
      links.unshift(kept);
    } else if (isMixin(entry)) {
      const layer = layerFor(action, host, verb, entry, links[0]);
      layer.place = place;
      links.unshift(layer);
      layers.push(layer);
    }
  }
  return { links, layers };
}

/** Makes the change, and returns what puts the layers back. With `notify`, `excluded` runs. */
export function takeOff(
  action: string,
  host: Host,
  gone: Difference,
  { notify }: { notify: boolean },
): () => void {
  const old = host.lists;
  function leaving(verb?: Verb): Layer[] {
    return layersOf({ lists: old }, verb).filter((layer) => gone.layers.includes(layer));
  }
  const mixins = [...new Set(leaving().map((layer) => layer.mixin))];
  // The callbacks go first, so that one that throws finds nothing to roll back but themselves.
  record(() => {
    if (notify) {
      for (const mixin of mixins) definitionOf(mixin).excluded?.(host.target);
    }
    link(action, host, without(host.lists, gone));
  });
  for (const layer of leaving("include")) retire(host, "include", layer);
  for (const layer of leaving("prepend")) retire(host, "prepend", layer);
  for (const layer of leaving("extend")) swapFields(host, layer);
  for (const each of familyOf(host).reverse()) prune(each);

  return () => {
    link(action, host, restored(host.lists, old, gone));
    for (const layer of leaving("extend").reverse()) swapFields(host, layer);
    for (const each of familyOf(host)) announce(action, each, mixins);
  };
}

/** Keeps a layer for the day that its mixin comes back. */
function retire(host: Host, verb: Verb, layer: Layer): void {
  host.retired ??= {};
  host.retired[verb] ??= new WeakMap();
  host.retired[verb].set(layer.mixin, layer);
}
