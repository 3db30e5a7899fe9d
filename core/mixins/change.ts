// Changes a host in place. Each change is one straight line: work out the new lists, check them,
// link, announce.

import { createHandle } from "../support/handle.ts";
import { describe, refuse } from "../support/messages.ts";
import { record } from "../support/reversible.ts";
import { shared } from "../support/shared.ts";
import { checkLength } from "./arguments.ts";
import { announce, prune, signals } from "./lifecycle/callbacks.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import {
  addFields,
  isUntouchedObject,
  linkFirstExtension,
  swapFields,
} from "./linking/extension.ts";
import { layerFor, relink } from "./linking/relink.ts";
import { familyOf, layersOf, lineOf, mixinsInReach, mixinsOf, register } from "./model/hosts.ts";
import {
  brokenNeeds,
  type Difference,
  restored,
  supposing,
  unneeded,
  without,
} from "./model/needs.ts";
import { definitionOf, orderAfter, withDependencies } from "./model/order.ts";
import type { Host, Layer, Link, Lists, Verb } from "./model/records.ts";
import type { Mixin } from "./model/types.ts";

/** Links `host` as `changes` to its lists say. */
export function link(action: string, host: Host, changes: Partial<Lists> = {}): void {
  relink(action, host, { ...host.lists, ...changes }, signals());
}

/** Whether the mixin leaves nothing to order, check or announce. Objects are extended often. */
function isSelfContained(host: Host, mixin: Mixin): boolean {
  const { dependencies, requires, requiresStatic, extended } = definitionOf(mixin);
  return !(dependencies.length || requires?.length || requiresStatic?.length || extended ||
    shared().declare ||
    host.target instanceof mixin || lineOf(host).some((each) => each.strict));
}

export function add(action: string, host: Host, verb: Verb, mixins: Mixin[]): void {
  const [only] = mixins;
  if (only && mixins.length === 1 && isUntouchedObject(host) && isSelfContained(host, only)) {
    const layer = linkFirstExtension(host, only);
    finishOrUndo(action, host, host.lists.asked, [layer], () => addFields(host, layer));
    return;
  }

  const old: Link[] = [...host.lists[verb]];
  const reach = mixinsInReach(host, verb);
  const order = orderAfter(old.map((each) => each.mixin), mixins, {
    prepended: verb === "include" ? mixinsOf(host, "prepend") : [],
    inherits: (mixin) => verb !== "prepend" && reach.includes(mixin),
  });
  checkLength(action, reach.length + order.length - old.length);

  const [links, layers]: [Link[], Layer[]] = [[], []];
  for (const mixin of order.reverse()) {
    const kept = old.length && old.at(-1)!.mixin === mixin;
    if (!kept) layers.push(layerFor(action, host, verb, mixin!, links[0]));
    links.unshift(kept ? old.pop()! : layers.at(-1)!);
  }
  const asked = (links as Layer[]).filter((each) => mixins.includes(each.mixin))
    .map((layer) => ({ layer }));
  link(action, host, { [verb]: links, asked: [...host.lists.asked, ...asked] });

  const arrived = layers.map((layer) => layer.mixin);
  // An object only matters to its class if it leans on one of the class's mixins.
  const leans = (mixin: Mixin): boolean =>
    withDependencies(mixin).some((m) => !arrived.includes(m));
  if (!host.isClass && mixins.some(leans)) register(host);
  finishOrUndo(action, host, asked, layers, () => {
    for (const layer of verb === "extend" ? layers : []) addFields(host, layer);
    for (const each of familyOf(host)) announce(action, each, arrived);
    if (isDue(host)) verify(action, host);
  });
}

function finishOrUndo(
  action: string,
  host: Host,
  asked: Lists["asked"],
  added: readonly Layer[],
  finish: () => void,
): void {
  try {
    finish();
  } catch (error) {
    takeOff(action, host, unneeded(host, asked, added), false);
    throw error;
  }
  if (shared().undos) createHandle(() => release(action, host, unneeded(host, asked)));
}

export function remove(action: string, host: Host, mixins: Mixin[]): void {
  for (const mixin of mixins) {
    const holder = lineOf(host).find((each) => mixinsOf(each).includes(mixin));
    if (holder === host) continue;
    refuse(
      action,
      holder
        ? `${describe(holder.target)} holds ${mixin.name}; exclude it there`
        : `it does not have ${mixin.name}; test with instanceof or ancestors first`,
    );
  }
  const named = layersOf(host).filter((layer) => mixins.includes(layer.mixin));
  const asked = host.lists.asked.filter(({ layer }) => named.includes(layer));
  const gone = { asked, layers: [...named, ...unneeded(host, asked).layers] };
  const [broken] = brokenNeeds(host, gone);
  if (broken) {
    const { user, mixin: { name }, missing } = broken;
    refuse(
      action,
      `${name} on ${describe(user.target)} needs ${missing.name}; exclude ${name} too`,
    );
  }
  supposing(host, gone, () => familyOf(host).filter(isDue).forEach((each) => verify(action, each)));
  release(action, host, gone, createHandle);
}

/** Takes `gone` off, and then what superclasses have kept for this host's sake alone. */
function release(action: string, host: Host, gone: Difference, keep?: typeof createHandle): void {
  const putBack = takeOff(action, host, gone, true);
  keep?.(putBack);
  for (const each of lineOf(host.parent)) {
    const spare = unneeded(each, []);
    if (spare.layers.length) takeOff(action, each, spare, true);
  }
}

/** Makes the change, and returns what puts the layers back. */
function takeOff(action: string, host: Host, gone: Difference, notify: boolean): () => void {
  const old = host.lists;
  const leaving = (verb?: Verb): Layer[] =>
    layersOf({ lists: old }, verb).filter((layer) => gone.layers.includes(layer));
  const mixins = [...new Set(leaving().map((layer) => layer.mixin))];
  // The callbacks go first, so that one that throws finds nothing to roll back but themselves.
  record(() => {
    for (const mixin of notify ? mixins : []) definitionOf(mixin).excluded?.(host.target);
    link(action, host, without(host.lists, gone));
  });
  for (const verb of ["include", "prepend"] as const) {
    for (const layer of leaving(verb)) {
      ((host.retired ??= {})[verb] ??= new WeakMap()).set(layer.mixin, layer);
    }
  }
  for (const layer of leaving("extend")) swapFields(host, layer);
  familyOf(host).reverse().forEach(prune);
  return () => {
    link(action, host, restored(host.lists, old, gone));
    for (const layer of leaving("extend").reverse()) swapFields(host, layer);
    for (const each of familyOf(host)) announce(action, each, mixins);
  };
}
