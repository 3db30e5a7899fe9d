// Makes the real prototype chains say what a host's lists say.

import { reviewHooks } from "../../hooks/wrapping/beneath.ts";
import { checkUncaptured, checkUnread } from "../../support/elements.ts";
import { describe, quote, refuse } from "../../support/messages.ts";
import type { AnyClass } from "../../support/reflect.ts";
import { countRelink } from "../../support/relinks.ts";
import {
  familyOf,
  holderIn,
  isDerived,
  layersOf,
  mixedBases,
  mixinsOf,
  Root,
  SIDES,
} from "../model/hosts.ts";
import {
  type Host,
  type Layer,
  type Link,
  type Lists,
  records,
  type Verb,
} from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { callsParentByName, hasState } from "./construct.ts";
import { buildExtension } from "./extension.ts";
import { createOwnGate, type Signals } from "./gate.ts";
import { buildLayer, giveWay, layerMembers } from "./layer.ts";
import { putLookout } from "./lookout.ts";
import { layOver, overlayBase } from "./overlay.ts";

/** A layer of `mixin` that `host` can hold by `verb`, above `next`. It refuses one that can't work. */
export function layerFor(action: string, host: Host, verb: Verb, mixin: Mixin, next?: Link): Layer {
  if (verb === "extend") return buildExtension(host, mixin, (next as Layer)?.classes[0]);
  const ground = isDerived(host) ? host.ground.statics : Root;
  const Base = next?.statics?.top ?? (verb === "prepend" ? overlayBase(host) : ground);
  const layer = host.retired?.[verb]?.get(mixin) ?? buildLayer(mixin, Base as AnyClass);
  const cls = host.target as AnyClass;
  const why = !isDerived(host)
    ? hasState(layer) && `never calls super(); write "class ${cls.name} extends mix()"`
    : (host.callsParentByName ??= callsParentByName(cls)) && hasState(buildLayer(mixin, Root)) &&
      `calls its parent by name; write "class extends mix(${cls.name}, ${mixin.name})"`;
  if (why) refuse(action, `${mixin.name} has fields or a constructor, and ${cls.name} ${why}`);
  for (const side of verb === "prepend" ? SIDES : []) {
    for (const key of layerMembers(layer, side).keys()) {
      if (Object.getOwnPropertyDescriptor(holderIn(host, side), key)?.configurable === false) {
        refuse(action, `${quote(key)} is not configurable; prepend to a subclass`);
      }
    }
  }
  return layer;
}

/** Gives `host` new lists. It throws before it changes anything. */
export function relink(action: string, host: Host, lists: Lists, signals: Signals): void {
  const [old, next] = [layersOf(host), layersOf({ lists })];
  const moved = [...old.filter((l) => !next.includes(l)), ...next.filter((l) => !old.includes(l))];
  const family = familyOf(host);
  for (const { target } of "customElements" in globalThis ? family : []) {
    for (const layer of moved) checkElement(action, target, layer, next.includes(layer));
  }
  const bases = mixedBases(lists).map((base) => [base, changesBase(base, lists)] as const);
  for (const [{ mixed, target }, changed] of bases) {
    if (changed && mixed!.users > 1) {
      refuse(action, `other classes share its base ${describe(target)}; call mix() for each class`);
    }
  }
  for (const [{ mixed }, changed] of bases) {
    mixed!.changedBy = changed ? describe(host.target) : undefined;
  }
  if (host.isClass && (moved.length || lists.floor !== host.lists.floor)) countRelink("relinks");
  const footings = host.isClass ? [] : next.map(footingOf);
  host.lists = lists;
  records().hosts.set(host.target, host);
  joinChains(host, signals);
  if (footings.some((footing, at) => footing !== footingOf(next[at]!))) {
    countRelink("objectRelinks");
  }
  for (const each of family) {
    layersOf(each).reverse().forEach(giveWay);
    if (each.overlay && each === host) layOver(each, each.overlay);
    for (const cls of moved.flatMap((layer) => layer.classes)) {
      for (
        const key of [
          ...Reflect.ownKeys(cls.prototype),
          ...each.isClass ? Reflect.ownKeys(cls) : [],
        ]
      ) {
        reviewHooks(each.target, key);
        if (each.isClass) reviewHooks(holderIn(each, "instance"), key);
      }
    }
  }
}

/** The prototype that a layer of an object stands on. */
function footingOf(layer: Layer): object | null {
  return Object.getPrototypeOf(layer.classes.at(-1)!.prototype);
}

function checkElement(action: string, target: object, layer: Layer, arriving: boolean): void {
  for (const key of layerMembers(layer, "instance").keys()) checkUncaptured(action, target, key);
  for (const [key, member] of arriving ? layerMembers(layer, "static") : []) {
    checkUnread(action, target, key, member);
  }
}

function changesBase(base: Host, lists: Lists): boolean {
  const original = base.lists.include;
  const tail = [...lists.include.slice(lists.include.indexOf(original[0]!)), ...lists.floor];
  return tail.length !== original.length || tail.some((link, at) => link !== original[at]);
}

function joinChains(host: Host, signals: Signals): void {
  const { target, ground, overlay, lists: { prepend, extend, include, floor } } = host;
  // A `mix` result is a gate already, as long as it is the class's direct parent.
  const gated = prepend.length || extend.length || include[0]?.mixin || host.checks?.size;
  host.gate = isDerived(host) && gated ? host.gate ?? createOwnGate(host, signals) : undefined;
  const links = [host.gate, ...extend, ...include, ...floor];
  if (host.isClass) {
    Object.setPrototypeOf(target, join(links, "statics", ground.statics));
    const bottom = links.filter((link) => link?.statics).at(-1)?.statics?.ends[0];
    putLookout(bottom ?? target, mixinsOf(host), false, signals.see);
  }
  Object.setPrototypeOf(holderIn(host, "instance"), join(links, "protos", ground.protos));
  if (!overlay) return;
  join(prepend, "statics", overlay.Side);
  join(prepend, "protos", overlay.Side.prototype);
}

/** Stacks the links on `next`, and gives the top. */
function join(
  links: readonly (Link | undefined)[],
  chain: "statics" | "protos",
  next: object | null,
): object | null {
  return links.reduceRight((beneath, link) => {
    for (const end of link?.[chain]?.ends ?? []) Object.setPrototypeOf(end, beneath);
    return link?.[chain]?.top ?? beneath;
  }, next);
}
