// Makes the real prototype chains say what a host's lists say.

import { reviewHooks } from "../hooks/beneath.ts";
import { checkUncaptured, definedElement } from "../support/elements.ts";
import { describe, refuse } from "../support/messages.ts";
import { tagOf } from "../support/reflect.ts";
import { createOwnGate } from "./gate.ts";
import { allLayers, familyOf, type Host, type Lists, mixedBases } from "./host.ts";
import { type Layer, layerMembers, type Link } from "./layer.ts";
import { holderIn, layOver } from "./overlay.ts";
import { state } from "./state.ts";

/** Whether the class's constructor calls `super()`. */
export function isDerived(host: Host): boolean {
  return host.isClass && host.ground.statics !== Function.prototype;
}

export function checkChangeable(action: string, host: Host): void {
  if (host.mixed) refuse(action, "it is the bare result of mix(); pass the class that extends it");
  if (tagOf(host.target) === "Module") refuse(action, "a module namespace is read-only");
  if (!Object.isExtensible(host.target) || !Object.isExtensible(holderIn(host, false))) {
    refuse(action, "it is frozen, sealed or not extensible; do this before that, or to a subclass");
  }
  const roots = [Object, Object.prototype, Function.prototype];
  if (roots.includes(host.target)) {
    refuse(action, "every chain ends in it; use a class of your own");
  }
}

/** Gives `host` new lists. It throws before it changes anything. */
export function commit(action: string, host: Host, lists: Lists): void {
  const [old, next] = [new Set(allLayers(host.lists)), new Set(allLayers(lists))];
  const moved = [...old, ...next].filter((layer) => old.has(layer) !== next.has(layer));
  for (const { target } of "customElements" in globalThis ? familyOf(host) : []) {
    for (const layer of moved) checkElement(action, target, layer, next.has(layer));
  }
  const bases = mixedBases(lists).map((base) => [base, changesBase(base, lists)] as const);
  for (const [base, changed] of bases) {
    if (changed && base.mixed!.users > 1) {
      refuse(action, `other classes share its base ${base.target.name}; call mix() for each class`);
    }
  }
  for (const [{ mixed }, changed] of bases) {
    mixed!.changedBy = changed ? describe(host.target) : undefined;
  }
  host.lists = lists;
  state().hosts.set(host.target, host);
  relink(host);
  for (const each of familyOf(host)) followHooks(each, moved);
}

function checkElement(action: string, target: object, layer: Layer, arriving: boolean): void {
  for (const key of layerMembers(layer, false).keys()) checkUncaptured(action, target, key);
  if (arriving && definedElement(target) && layerMembers(layer, true).has("observedAttributes")) {
    refuse(action, "the browser has read its observedAttributes already; do this before define");
  }
}

function changesBase(base: Host, lists: Lists): boolean {
  const original = base.lists.include;
  const tail = [...lists.include.slice(lists.include.indexOf(original[0]!)), ...lists.floor];
  return tail.length !== original.length || tail.some((link, at) => link !== original[at]);
}

function relink(host: Host): void {
  const { target, ground, lists: { prepend, extend, include, floor } } = host;
  const links = [...extend, ...include, ...floor];
  // A `mix` result is a gate already, as long as it is the class's direct parent.
  const gated = prepend.length || extend.length || include[0]?.mixin || host.checks?.size;
  host.gate = isDerived(host) && gated ? host.gate ?? createOwnGate(host) : undefined;
  if (host.gate) links.unshift(host.gate);
  if (host.isClass) join(target, links, "statics", ground.statics);
  join(holderIn(host, false), links, "protos", ground.protos);
  if (!host.overlay) return;
  const { Side } = host.overlay;
  join(undefined, prepend, "statics", Side);
  join(undefined, prepend, "protos", Side.prototype);
  layOver(host);
}

function join(
  head: object | undefined,
  links: readonly Link[],
  side: "statics" | "protos",
  next: object | null,
): void {
  for (const link of [...links].reverse()) {
    const span = link[side];
    if (!span) continue;
    for (const end of span.ends) Object.setPrototypeOf(end, next);
    next = span.top;
  }
  if (head) Object.setPrototypeOf(head, next);
}

function followHooks(host: Host, layers: Layer[]): void {
  for (const layer of layers) {
    for (const key of [...layerMembers(layer, false).keys(), ...layerMembers(layer, true).keys()]) {
      for (const statics of [false, true]) reviewHooks(holderIn(host, statics), key);
    }
  }
}
