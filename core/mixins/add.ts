// Adds mixins to a host in place.

import { createHandle } from "../support/handle.ts";
import { describe, quote, refuse } from "../support/messages.ts";
import type { AnyClass } from "../support/reflect.ts";
import { addFields, buildExtension } from "./extension.ts";
import {
  checkedHost,
  familyOf,
  type Host,
  layersInReach,
  type Lists,
  register,
  Root,
  type Verb,
} from "./host.ts";
import { buildLayer, hasState, type Layer, layerMembers, type Link } from "./layer.ts";
import { announce, see, watchHooks } from "./lifecycle.ts";
import { chainOfMixin, checkLength, checkMixin, isMixin } from "./mixin.ts";
import { weave } from "./order.ts";
import { holderIn, overlayOf } from "./overlay.ts";
import { checkChangeable, commit, isDerived } from "./relink.ts";
import { release } from "./remove.ts";
import type { Mixin } from "./types.ts";
import { isDue, verify } from "./verify.ts";

export function actionOf(verb: Verb | "exclude", target: unknown, mixins: unknown[]): string {
  const names = mixins.map((each) => isMixin(each) ? each.name : describe(each)).join(", ");
  const word = { include: "in", prepend: "to", exclude: "from" };
  return verb === "extend"
    ? `extend ${describe(target)} with ${names}`
    : `${verb} ${names} ${word[verb]} ${describe(target)}`;
}

export function add(verb: Verb, target: object, mixins: Mixin[]): void {
  const action = actionOf(verb, target, mixins);
  for (const each of mixins) checkMixin(action, each);
  const host = checkedHost(action, target);
  if (!host.isClass && verb !== "extend") {
    refuse(action, "it is no class; use extend for an object");
  }
  checkChangeable(action, host);
  watchHooks();
  see(host);

  const old = host.lists;
  const lists = withMixins(action, host, verb, mixins);
  const added = lists[verb].filter((link) => !old[verb].includes(link as Layer)) as Layer[];
  const asked = lists.asked.slice(old.asked.length);
  for (const layer of added) checkFits(action, host, verb, layer);
  commit(action, host, lists);
  // An object only matters to its class if it leans on one of the class's mixins.
  if (!host.isClass && added.length < new Set(mixins.flatMap(chainOfMixin)).size) register(host);
  try {
    if (verb === "extend") { for (const layer of [...added].reverse()) addFields(host, layer); }
    const only = new Set(added.map((layer) => layer.mixin));
    for (const each of familyOf(host)) announce(action, each, only);
    if (isDue(host)) verify(action, host);
  } catch (error) {
    release(action, host, asked, added, false);
    throw error;
  }
  createHandle(() => release(action, host, asked, added, true));
}

function withMixins(action: string, host: Host, verb: Verb, mixins: Mixin[]): Lists {
  const reach = layersInReach(host, verb).map((layer) => layer.mixin);
  const elsewhere = new Set(verb === "prepend" ? [] : reach);
  const prepended = verb === "include" ? host.lists.prepend.map((layer) => layer.mixin) : [];
  const links: (Link | undefined)[] = [...host.lists[verb]];
  let order = links.map((link) => link!.mixin);
  for (const each of mixins) {
    const chain = chainOfMixin(each).filter((other) => !prepended.includes(other));
    order = weave(order, chain, (other) => elsewhere.has(other), (index) => {
      links.splice(index, 0, undefined);
    });
  }
  checkLength(action, reach.length + links.length - host.lists[verb].length);
  for (let at = links.length - 1; at >= 0; at--) {
    links[at] ??= layerFor(host, verb, order[at]!, links[at + 1]);
  }
  const named = links.filter((link) => mixins.includes(link!.mixin!)) as Layer[];
  const asked = [...host.lists.asked, ...named.map((layer) => ({ layer }))];
  return { ...host.lists, [verb]: links, asked };
}

function layerFor(host: Host, verb: Verb, mixin: Mixin, next: Link | undefined): Layer {
  if (verb === "extend") return buildExtension(host, mixin, next as Layer | undefined);
  const bottom = verb === "prepend"
    ? overlayOf(host).Side
    : isDerived(host)
    ? host.ground.statics
    : Root;
  return host.retired?.[verb]?.get(mixin) ??
    buildLayer(mixin, next?.statics?.top as AnyClass ?? bottom);
}

function checkFits(action: string, host: Host, verb: Verb, layer: Layer): void {
  if (verb !== "extend" && !isDerived(host) && hasState(layer)) {
    const { name } = host.target;
    refuse(
      action,
      `${layer.mixin.name} has fields or a constructor, and ${name} never calls super(); ` +
        `write "class ${name} extends mix()"`,
    );
  }
  for (const statics of verb === "prepend" ? [false, true] : []) {
    for (const key of layerMembers(layer, statics).keys()) {
      if (Object.getOwnPropertyDescriptor(holderIn(host, statics), key)?.configurable === false) {
        refuse(action, `${quote(key)} is not configurable; prepend to a subclass`);
      }
    }
  }
}
