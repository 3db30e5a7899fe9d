// Writes an own property beneath its hooks, which stay on the outside.

import { observe } from "../../support/promises/follow.ts";
import { type Fn, isMethod, type Key, lookUp, settle } from "../../support/reflect.ts";
import { ensure } from "../../support/tables.ts";
import { isAsyncFunction, isPromise } from "../../support/values.ts";
import { runAll } from "../running/general.ts";
import { type Part, PARTS, readBeneath } from "./own_member.ts";
import { bodyOf, openSite, planOf, retire, rewrap, type Site, siteAt } from "./site.ts";

// Sites whose function is gone for now. They go up again if it is defined again.
const dormant = /* @__PURE__ */ new WeakMap<object, Set<Site>>();
const watchers = /* @__PURE__ */ new WeakMap<Site, (self: unknown) => boolean>();

/** Defines the property, or deletes it when `descriptor` is undefined. */
export function writeBeneath(holder: object, key: Key, descriptor?: PropertyDescriptor): void {
  const sites = takeSites(holder, key);
  if (descriptor) Object.defineProperty(holder, key, descriptor);
  else Reflect.deleteProperty(holder, key);
  for (const site of sites) reopen(site);
  settle(holder);
}

/** Puts the site's hooks on what its property now has, or keeps them for later. */
function reopen(site: Site): void {
  const { holder, key, part } = site;
  if (!isMethod(lookUp(holder, key)?.[part])) {
    ensure(dormant, holder, () => new Set<Site>()).add(site);
  } else if (siteAt(holder, key, part)) {
    // An inherited accessor gets both halves at once, so the second finds a placeholder.
    site.own = undefined;
    Object.defineProperty(holder, key, { [part]: rewrap(site) });
  } else {
    openSite(site, site);
  }
}

export function hasDormant(holder: object): boolean {
  return dormant.has(holder);
}

/** Lets hooks on an inherited `key` follow its coming or going. */
export function reviewHooks(holder: object, key: Key): void {
  const hooked = Object.hasOwn(holder, key)
    ? PARTS.some((part) => siteAt(holder, key, part))
    : dormant.has(holder);
  if (hooked && !readBeneath(holder, key)) writeBeneath(holder, key);
}

/**
 * Prepares for a new definition, which may call a wrapper that it saved. Saved wrappers keep the old
 * definition. They run the hooks too, unless the new definition is calling, inside those hooks.
 */
export function keepSaved(holder: object, key: Key): void {
  for (const part of PARTS) {
    const site = siteAt(holder, key, part);
    if (!site) continue;
    const isRunning = ensure(watchers, site, () => watch(site));
    const old = bodyOf(site);
    site.saved ??= {};
    site.saved.instead = function (...given) {
      if (isRunning(this)) return old.apply(this, given);
      return runAll(planOf(site), this, given, old, site.isAsync);
    };
    // The old wrappers hold that object, through `onwardOf`. New ones start afresh.
    site.saved = {};
  }
}

/** Gives a function that tells whether the site's definition is running. */
function watch(site: Site): (self: unknown) => boolean {
  const waiting: unknown[] = [];
  let depth = 0;
  const counted = (body: Fn): Fn =>
    function (...given) {
      let result;
      depth++;
      try {
        result = body.apply(this, given);
      } finally {
        depth--;
      }
      if (!isPromise(result)) return result;
      const goesOnRunning = isAsyncFunction(site.own) || planOf(site).promised;
      if (!goesOnRunning) return result;
      const done = (): unknown => waiting.splice(waiting.indexOf(this), 1);
      waiting.push(this);
      return observe(result, done, done);
    };
  const { wrap } = site;
  site.wrap = (body) => wrap?.(counted(body)) ?? counted(body);
  return (self) => depth > 0 || waiting.includes(self);
}

/** Retires the property's sites, and gives those that have hooks, dormant ones too. */
function takeSites(holder: object, key: Key): Site[] {
  const taken: Site[] = [];
  for (const part of PARTS) {
    const present = siteAt(holder, key, part);
    if (present) retire(present);
    const site = present?.hooks.size ? present : wake(holder, key, part);
    if (site) taken.push(site);
  }
  return taken;
}

/** Forgets the dormant sites of one function, and gives the newest that still has hooks. */
function wake(holder: object, key: Key, part: Part): Site | undefined {
  const sites = dormant.get(holder) ?? new Set();
  let newest: Site | undefined;
  for (const site of sites) {
    if (site.key !== key || site.part !== part) continue;
    sites.delete(site);
    if (site.hooks.size > 0) newest = site;
  }
  return newest;
}
