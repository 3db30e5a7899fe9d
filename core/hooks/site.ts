// Puts wrappers on properties and takes them off. A site is found through the wrapper that a
// property holds now, so a property that someone else has replaced is never overwritten.

import { refuse } from "../support/messages.ts";
import {
  type Dynamic,
  type Fn,
  isAsyncFunction,
  type Key,
  lookUp,
  resemble,
  settle,
} from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import type { Hook } from "./hook.ts";
import { createPlan, type Plan } from "./plan.ts";
import type { Place } from "./run.ts";
import { fastWrapper, generalWrapper } from "./wrappers.ts";

/** The field of a property descriptor that holds a function. */
export type Part = "value" | "get" | "set";

/** One hookable function: a method, a getter or a setter of one object. */
export interface Address {
  readonly holder: object;
  readonly key: Key;
  readonly part: Part;
  /** The name that hooks see, which is `key` plus "=" for a setter. */
  readonly method: Key;
  readonly title: string;
}

export interface Site extends Address, Place {
  /** The holder's own function beneath the hooks; undefined while it inherits one. */
  own: Fn | undefined;
  readonly hooks: Set<Hook>;
  arounds: number;
}

export function siteAt(holder: object, key: Key, part: Part): Site | undefined {
  const site = shared().sites.get(Object.getOwnPropertyDescriptor(holder, key)?.[part]);
  return site?.holder === holder && site.key === key ? site : undefined;
}

/** The site at an address that has been checked. If there is none, puts up `old` or a new one. */
export function openSite(address: Address, old?: Site): Site {
  const { holder, key, part, title } = address;
  const existing = siteAt(holder, key, part);
  if (existing) return existing;
  const descriptor = lookUp(holder, key)!;
  const inherited = !Object.hasOwn(holder, key);
  if (inherited) descriptor.enumerable = !(descriptor.configurable = true);
  // An own accessor hides both halves of an inherited one, so the other half must forward.
  for (const half of inherited ? PARTS : [part]) {
    const original = descriptor[half];
    if (!original) continue;
    const site: Site = old?.part === half ? old : {
      holder,
      key,
      title,
      part: half,
      method: half === "set" ? `${String(key)}=` : key,
      own: undefined,
      hooks: new Set(),
      arounds: 0,
      current: original,
      isAsync: () => isAsyncFunction(site.own ?? inheritedAt(site)),
    };
    site.own = inherited ? undefined : original;
    descriptor[half] = rewrap(site, original);
  }
  Object.defineProperty(holder, key, descriptor);
  return siteAt(holder, key, part)!;
}

export const PARTS: readonly Part[] = ["value", "get", "set"];

export function changeSite(site: Site, hook: Hook, add: boolean): void {
  site.hooks[add ? "add" : "delete"](hook);
  if (hook.kind === "around") site.arounds += add ? 1 : -1;
  const { holder, key, part, own, hooks } = site;
  const wrapper = rewrap(site, site.current);
  if (siteAt(holder, key, part) !== site) return;
  // On a holder that was frozen since, these fail and the retired wrapper forwards instead.
  Reflect.defineProperty(holder, key, { [part]: hooks.size || !own ? wrapper : own });
  const descriptor = Object.getOwnPropertyDescriptor(holder, key)!;
  const needed = PARTS.some((half) => {
    const other = siteAt(holder, key, half);
    return other ? other.own || other.hooks.size : descriptor[half];
  });
  if (!needed) Reflect.deleteProperty(holder, key);
  settle(holder);
}

export function planOf(site: Site): Plan {
  return createPlan(site.method, site.title, [...site.hooks]);
}

/** Makes the wrapper for the hooks that the site has now. It looks like `model`. */
export function rewrap(site: Site, model: Fn): Fn {
  const body = site.own ?? forwarder(site);
  const wrapper = site.hooks.size > 8
    ? generalWrapper(site, () => planOf(site), body)
    : fastWrapper(site, planOf(site), body);
  resemble(wrapper, model);
  shared().sites.set(wrapper, site);
  return site.current = wrapper;
}

function inheritedAt({ holder, key, part }: Address): unknown {
  return lookUp(Object.getPrototypeOf(holder), key)?.[part];
}

// Looks the function up at every call, so that later changes to a parent show through.
function forwarder(address: Address): Fn {
  const { holder, key, part, title } = address;
  return function (this: unknown) {
    const found: Dynamic = part === "value"
      ? Object.getPrototypeOf(holder)[key]
      : inheritedAt(address);
    if (typeof found !== "function") {
      refuse(`call ${title}`, "it is hooked, but no longer defined; remove the hook");
    }
    return found.apply(this, arguments);
  };
}
