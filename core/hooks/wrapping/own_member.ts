// Finds the hooks on an own property, and reads what lies beneath them. It brings no code that runs hooks.

import type { Key } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";

/** The field of a property descriptor that holds a function. */
export type Part = "value" | "get" | "set";

export const PARTS: readonly Part[] = ["value", "get", "set"];

/** What every copy of core keeps for a hooked function. */
export interface Hooked {
  readonly holder: object;
  readonly key: Key;
  readonly part: Part;
  /** The holder's own function beneath the hooks; undefined while it inherits one. */
  readonly own: unknown;
  readonly hooks: ReadonlySet<unknown>;
  /** So that a bundle without hooks can use the code of the copy that made them. An older copy sets none. */
  rewrapper?: Rewrapper;
}

/** What moves hooks to another function. See rewrapping.ts. */
export interface Rewrapper {
  retire(site: Hooked): void;
  reopen(site: Hooked): boolean;
  keepSaved(site: Hooked): void;
}

let ownRewrapper: Rewrapper | undefined;

export function offerRewrapper(rewrapper: Rewrapper): Rewrapper {
  ownRewrapper = rewrapper;
  return rewrapper;
}

export function rewrapperOf(site: Hooked): Rewrapper | undefined {
  return ownRewrapper ?? site.rewrapper;
}

export function hookedAt(holder: object, key: Key, part: Part): Hooked | undefined {
  const wrapper = Object.getOwnPropertyDescriptor(holder, key)?.[part];
  const site = shared().sites.get(wrapper) as Hooked | undefined;
  return site?.holder === holder && site.key === key ? site : undefined;
}

export function readBeneath(holder: object, key: Key): PropertyDescriptor | undefined {
  const found = Object.getOwnPropertyDescriptor(holder, key);
  for (const part of PARTS) {
    const site = found?.[part] && hookedAt(holder, key, part);
    // Hooks that can't be moved count as part of their function, so that they go where it goes.
    if (!site || !rewrapperOf(site)) continue;
    if (!site.own) return undefined;
    found[part] = site.own;
  }
  return found;
}
