// The steps of a change in place: linking new lists, finding the layers to add, and taking layers off.

import { record } from "../../support/reversible.ts";
import { checkLength } from "./arguments.ts";
import { announce, prune, signals } from "./lifecycle/callbacks.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import { addFields, swapFields } from "./linking/extension.ts";
import { layerFor, relink } from "./linking/relink.ts";
import {
  familyOf,
  hostOf,
  isLayer,
  layersInReach,
  layersOf,
  mixinsBy,
  register,
} from "./model/hosts.ts";
import { asksFor, type Difference, restored, unneeded, without } from "./model/needs.ts";
import { isMixin, orderAfter, specOf, withDependencies } from "./model/order.ts";
import {
  countNewer,
  type Host,
  type Layer,
  type Link,
  type Lists,
  type Verb,
  type Want,
} from "./model/records.ts";
import type { Mixin } from "./model/types.ts";

/** Links `host` as `changes` to its lists say. */
export function link(action: string, host: Host, changes: Partial<Lists> = {}): void {
  relink(action, host, { ...host.lists, ...changes }, signals());
}

/**
 * Gives `host` a layer for each of the `wants` of one call that it lacks, and for their dependencies.
 * If a check or a callback throws, they are taken off again.
 */
export function layOn(action: string, host: Host, wants: readonly Want[]): void {
  const { verb } = wants[0]!;
  const mixins = wants.map(({ mixin }) => mixin);
  const { links, layers } = linksAfter(action, host, wants);
  const asked = asksFor(links, mixins, wants);
  link(action, host, { [verb]: links, asked: [...host.lists.asked, ...asked] });

  const arrived = layers.map((layer) => layer.mixin);
  if (!host.isClass) {
    // An object only matters to its class if it leans on one of the class's mixins.
    const leans = mixins.flatMap(withDependencies).some((mixin) => !arrived.includes(mixin));
    if (leans) register(host);
  }
  finishOrUndo(action, host, { layers, asked }, () => {
    if (verb === "extend") {
      for (const layer of layers) addFields(host, layer);
    }
    for (const each of familyOf(host)) announce(action, each, arrived);
    if (isDue(host)) verify(action, host);
  });
  const leaning = wants.filter((want) => !asked.some((ask) => ask.want === want));
  if (leaning.length > 0) {
    host.lists = { ...host.lists, wants: [...host.lists.wants ?? [], ...leaning] };
  }
}

/** Runs the rest of an addition that has been linked, and takes it off again if that throws. */
export function finishOrUndo(
  action: string,
  host: Host,
  added: Difference,
  finish: () => void,
): void {
  try {
    finish();
  } catch (error) {
    takeOff(action, host, unneeded(host, added.asked, added.layers), () => false);
    throw error;
  }
}

/** How many links of the list stay nearer than the layer for `want`. */
function countNearer(host: Host, links: readonly Link[], { place, nearer }: Want): number {
  const isNearer = links.map((link) => isLayer(link) && nearer.includes(link.mixin));
  const count = Math.max(
    countNewer(links, place.at),
    isNearer.lastIndexOf(true) + 1,
    host.mixed ? 1 : 0,
  );
  // What lies beneath the gate of a base that others use can't change.
  const sharedAt = links.findIndex((link) => {
    const base = isLayer(link) ? undefined : hostOf(link.statics!.top);
    return base && base !== host && (host.mixed || base.mixed!.users > 1);
  });
  return sharedAt < 0 ? count : Math.min(count, sharedAt);
}

/** The host's list with the mixins in it, and the new layers of that, farthest first. */
function linksAfter(
  action: string,
  host: Host,
  wants: readonly Want[],
): { links: Link[]; layers: Layer[] } {
  const last = wants.at(-1)!;
  const { verb, place: { at: place } } = last;
  const old: readonly Link[] = host.lists[verb];
  // A layer has its place in the order as its mixin, and a gate as itself.
  const oldByEntry = new Map(old.map((each) => [each.mixin ?? each, each]));
  const reach = mixinsBy(place, layersInReach(host, verb));
  const order = orderAfter([...oldByEntry.keys()], wants.map(({ mixin }) => mixin), {
    prepended: verb === "include" ? mixinsBy(place, layersOf(host, "prepend")) : [],
    inherits: (mixin) => verb !== "prepend" && reach.includes(mixin),
    newer: countNearer(host, old, last),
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

/** Makes the change, and returns what puts the layers back. `excluded` runs for the mixins to `notify`. */
export function takeOff(
  action: string,
  host: Host,
  gone: Difference,
  notify: (mixin: Mixin) => boolean = () => true,
): () => void {
  const old = host.lists;
  function leaving(verb?: Verb): Layer[] {
    return layersOf({ lists: old }, verb).filter((layer) => gone.layers.includes(layer));
  }
  const mixins = [...new Set(leaving().map((layer) => layer.mixin))];
  // The callbacks go first, so that one that throws finds nothing to roll back but themselves.
  record(() => {
    for (const mixin of mixins.filter(notify)) specOf(mixin).excluded?.(host.target);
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
