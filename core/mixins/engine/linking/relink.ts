// Makes the real prototype chains say what a host's lists say.

import { reviewHooks } from "../../../hooks/wrapping/beneath.ts";
import { checkUncaptured, checkUnread } from "../../../support/elements.ts";
import { describe, quote, refuse } from "../../../support/messages.ts";
import type { AnyClass } from "../../../support/reflect.ts";
import { countRelink } from "../../../support/relinks.ts";
import { hookHoldersIn } from "../model/bodies.ts";
import {
  familyOf,
  holderIn,
  isDerived,
  isLayer,
  layersOf,
  mixedBases,
  mixinsOf,
  Root,
  SIDES,
} from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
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
import { applyMixin, bottomOf, layerMembers, updateFallbacks } from "./layer.ts";
import { layOver, overlayBase } from "./overlay.ts";
import { buildSample } from "./sample.ts";
import { watchForSubclasses } from "./static_watcher.ts";

/**
 * A layer of `mixin` that `host` can hold by `verb`, above `next`: the `spare` one, one that the host has had,
 * or a new one, followed by those that its factory has applied. It refuses one that can't work.
 */
export function layersFor(
  action: string,
  host: Host,
  verb: Verb,
  mixin: Mixin,
  { next, spare }: { next: Link | undefined; spare: Layer | undefined },
): Layer[] {
  // The list of extensions holds only layers.
  if (verb === "extend") {
    return spare ? [spare] : buildExtension(host, mixin, next as Layer | undefined);
  }
  const Base = next?.statics?.top ?? firstBase(host, verb);
  const retired = host.retired?.[verb]?.get(mixin);
  const reused = spare ?? (retired?.isSpent ? undefined : retired);
  const layers = reused ? [reused] : applyMixin(mixin, Base as AnyClass);
  for (const layer of layers) {
    checkConstructible(action, host, layer);
    if (verb === "prepend") checkCoverable(action, host, layer);
  }
  return layers;
}

/** What the farthest included or prepended layer stands on. */
function firstBase(host: Host, verb: Verb): object | null {
  if (verb === "prepend") return overlayBase(host);
  return isDerived(host) ? host.ground.statics : Root;
}

/** Refuses a layer with state, if the class's constructor would never reach it. */
function checkConstructible(action: string, host: Host, layer: Layer): void {
  const cls = host.target as AnyClass;
  const { mixin } = layer;
  const found = `${mixin.name} has fields or a constructor, and ${cls.name}`;
  if (!isDerived(host)) {
    if (!hasState(layer)) return;
    refuse(action, `${found} never calls super(); write "class ${cls.name} extends mix()"`);
  }
  host.callsParentByName ??= callsParentByName(cls);
  // Tried on a blank base, since a compiled layer may call the constructor of its own by name too.
  if (
    host.callsParentByName &&
    (specOf(mixin).pieceOf ? hasState(layer) : hasState(buildSample(mixin).layers[0]!))
  ) {
    const remedy = `write "class extends mix(${cls.name}, ${mixin.name})"`;
    refuse(action, `${found} calls its parent by name; ${remedy}`);
  }
}

function checkCoverable(action: string, host: Host, layer: Layer): void {
  for (const side of SIDES) {
    for (const key of layerMembers(layer, side).keys()) {
      if (Object.getOwnPropertyDescriptor(holderIn(host, side), key)?.configurable === false) {
        refuse(action, `${quote(key)} is not configurable; prepend to a subclass`);
      }
    }
  }
}

/** Gives `host` new lists. It throws before it changes anything. */
export function relink(action: string, host: Host, lists: Lists, signals: Signals): void {
  const old = layersOf(host);
  const next = layersOf({ lists });
  const leaving = old.filter((layer) => !next.includes(layer));
  const arriving = next.filter((layer) => !old.includes(layer));
  const moved = [...leaving, ...arriving];
  const family = familyOf(host);
  if ("customElements" in globalThis) {
    for (const { target } of family) checkElement(action, target, moved, arriving);
  }
  // The result of `mix` changes only while no class stands on it.
  if (!host.mixed) claimBases(action, host, lists);

  const changesLinks = moved.length > 0 || lists.floor !== host.lists.floor;
  host.lists = lists;
  records().hosts.set(host.target, host);
  if (host.isClass) {
    if (changesLinks) countRelink("relinks");
    if (host.mixed) joinMixed(host);
    else joinClass(host, signals);
  } else {
    joinObject(host);
  }
  for (const each of family) {
    refreshLinks(each);
    for (const layer of layersOf(each).reverse()) updateFallbacks(layer);
    if (each.overlay) layOver(each, each.overlay);
    for (const layer of moved) reviewHooksOn(each, layer);
  }
}

/** Has the host's links follow a change of its superclasses' members. */
export function refreshLinks(host: Host): void {
  for (const link of host.lists.floor) link.refresh?.();
}

/** Refuses what a defined custom element would not notice. */
function checkElement(action: string, target: object, moved: Layer[], arriving: Layer[]): void {
  for (const layer of moved) {
    for (const key of layerMembers(layer, "instance").keys()) checkUncaptured(action, target, key);
    if (!arriving.includes(layer)) continue;
    for (const [key, member] of layerMembers(layer, "static")) {
      checkUnread(action, target, key, member);
    }
  }
}

/** Notes which `mix` results beneath the host `lists` would change. None of those may be shared. */
function claimBases(action: string, host: Host, lists: Lists): void {
  const bases = mixedBases(lists);
  const changed = bases.filter((base) => changesBase(base, lists));
  const inUse = changed.find((base) => base.mixed.users > 1);
  if (inUse) {
    const name = describe(inUse.target);
    refuse(action, `other classes share its base ${name}; call mix() for each class`);
  }
  for (const base of bases) {
    base.mixed.changedBy = changed.includes(base) ? describe(host.target) : undefined;
  }
}

/** Whether `lists` has other links from the base's gate down than `mix` put there. */
function changesBase(base: Host, lists: Lists): boolean {
  const original = base.lists.include;
  const gateAt = lists.include.indexOf(original[0]!);
  const tail = [...lists.include.slice(gateAt), ...lists.floor];
  return tail.length !== original.length || tail.some((link, at) => link !== original[at]);
}

/** Lets the host's hooks follow the members of a layer that has come or gone. */
function reviewHooksOn(host: Host, layer: Layer): void {
  const holders = (host.isClass ? SIDES : ["instance" as const])
    .flatMap((side) => hookHoldersIn(host, side));
  for (const cls of layer.classes) {
    const keys = Reflect.ownKeys(cls.prototype);
    if (host.isClass) keys.push(...Reflect.ownKeys(cls));
    for (const key of keys) {
      for (const holder of holders) reviewHooks(holder, key);
    }
  }
}

function joinObject({ target, ground, lists }: Host): void {
  const footings = lists.extend.map(prototypeBeneath);
  Object.setPrototypeOf(target, join([...lists.extend, ...lists.floor], "protos", ground.protos));
  if (lists.extend.some((layer, at) => prototypeBeneath(layer) !== footings[at])) {
    countRelink("objectRelinks");
  }
}

/** The prototype that a layer of an object stands on. */
function prototypeBeneath(layer: Layer): object | null {
  return Object.getPrototypeOf(bottomOf(layer).prototype);
}

/** Its first link is the class itself. */
function joinMixed({ ground, lists }: Host): void {
  join(lists.include, "statics", ground.statics);
  join(lists.include, "protos", ground.protos);
}

function joinClass(host: Host, signals: Signals): void {
  const { target, ground, overlay, lists } = host;
  const links = [...lists.extend, ...lists.include, ...lists.floor];
  if (needsOwnGate(host)) {
    host.gate ??= createOwnGate(host, signals);
    links.unshift(host.gate);
  } else {
    host.gate = undefined;
  }
  Object.setPrototypeOf(target, join(links, "statics", ground.statics));
  const bottom = links.flatMap((link) => link.statics ?? []).at(-1)?.ends[0] ?? target;
  watchForSubclasses(bottom, mixinsOf(host), signals.see);
  Object.setPrototypeOf(holderIn(host, "instance"), join(links, "protos", ground.protos));
  if (overlay) {
    join(lists.prepend, "statics", overlay.Side);
    join(lists.prepend, "protos", overlay.Side.prototype);
  }
}

function needsOwnGate(host: Host): boolean {
  // A class with no `extends` would never call it.
  if (!isDerived(host)) return false;
  const { prepend, extend, include: [nearest] } = host.lists;
  if (prepend.length || extend.length || host.checks?.size) return true;
  // A `mix` result is a gate already, as long as it is the class's direct parent.
  return nearest !== undefined && isLayer(nearest);
}

/** Stacks the links on `ground`, and gives the top. */
function join(
  links: readonly Link[],
  chain: "statics" | "protos",
  ground: object | null,
): object | null {
  let top = ground;
  for (const link of [...links].reverse()) {
    const stretch = link[chain];
    if (!stretch) continue;
    for (const end of stretch.ends) Object.setPrototypeOf(end, top);
    top = stretch.top;
  }
  return top;
}
