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
  /** The holder's own function beneath the hooks; undefined while it inherits one. */
  readonly own: unknown;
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
    if (site && !site.own) return undefined;
    if (site) found[part] = site.own;
  }
  return found;
}
