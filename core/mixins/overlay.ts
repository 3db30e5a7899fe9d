// Prepending. A class's methods can't move down its chain, since their `super` would then find
// themselves. So copies of them go on a side class, the prepended layers are built on that, and the
// layers' members are laid over the class. `super` is native on both sides.

import { readBeneath, writeBeneath } from "../hooks/beneath.ts";
import { type AnyClass, type Key, memberKeys, sameMember, setName } from "../support/reflect.ts";
import type { Host } from "./host.ts";
import { createAdopter, layerMembers } from "./layer.ts";
import { state } from "./state.ts";

export interface Overlay {
  readonly Side: AnyClass;
  /** What is laid over the prototype (0) and over the class (1). */
  readonly laid: [Map<Key, PropertyDescriptor>, Map<Key, PropertyDescriptor>];
}

export function overlayOf(host: Host): Overlay {
  if (host.overlay) return host.overlay;
  const Side = setName(createAdopter(null, {}), host.target.name);
  state().layers.add(Side);
  host.overlay = { Side, laid: [new Map(), new Map()] };
  copyToSide(host);
  return host.overlay;
}

/** The object that holds a host's own static or instance members. */
export function holderIn(host: Host, statics: boolean): object {
  return host.isClass && !statics ? host.target.prototype : host.target;
}

function sideIn({ Side }: Overlay, statics: boolean): object {
  return statics ? Side : Side.prototype;
}

/** The host's own member, beneath its hooks and prepends. */
export function readOwn(host: Host, key: Key, statics: boolean): PropertyDescriptor | undefined {
  return host.overlay?.laid[+statics]?.has(key)
    ? Object.getOwnPropertyDescriptor(sideIn(host.overlay, statics), key)
    : readBeneath(holderIn(host, statics), key);
}

/** Sets or deletes the host's own member, beneath its hooks and prepends. */
export function writeOwn(host: Host, key: Key, statics: boolean, own?: PropertyDescriptor): void {
  const { overlay } = host;
  if (overlay) writeBeneath(sideIn(overlay, statics), key, own);
  if (!overlay?.laid[+statics]?.has(key)) writeBeneath(holderIn(host, statics), key, own);
}

function copyToSide(host: Host): void {
  for (const statics of [false, true]) {
    const [holder, side] = [holderIn(host, statics), sideIn(host.overlay!, statics)];
    Object.setPrototypeOf(side, Object.getPrototypeOf(holder));
    for (const key of new Set([...memberKeys(side), ...memberKeys(holder)])) {
      const own = readOwn(host, key, statics);
      writeBeneath(side, key, own && { ...own, configurable: true });
    }
  }
}

/** Makes the class show the members of the layers that it has prepended now. */
export function layOver(host: Host): void {
  const overlay = host.overlay!;
  const layers = [...host.lists.prepend].reverse();
  copyToSide(host);
  state().marks.set(host.target.prototype, layers.map((layer) => layer.mixin));
  for (const statics of [false, true]) {
    const holder = holderIn(host, statics);
    const old = overlay.laid[+statics]!;
    const next = new Map(layers.flatMap((layer) => [...layerMembers(layer, statics)]));
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      if (sameMember(old.get(key), next.get(key))) continue;
      // A function that someone else put there may wrap the prepended one, so it stays.
      const current = readBeneath(holder, key);
      const replaced = old.has(key) && typeof current?.value === "function" &&
        !sameMember(current, old.get(key));
      if (!replaced) writeBeneath(holder, key, next.get(key) ?? readOwn(host, key, statics));
    }
    overlay.laid[+statics] = next;
  }
}
