// Reads and writes an own property beneath its hooks, which stay on the outside.

import { type Fn, type Key, lookUp, settle } from "../../support/reflect.ts";
import { isAsyncFunction, isPromise, observe } from "../../support/values.ts";
import { isMethod } from "./address.ts";
import { runAll } from "../running/general.ts";
import { bodyOf, openSite, PARTS, planOf, retire, rewrap, type Site, siteAt } from "./site.ts";

// Sites whose function is gone for now. They go up again if it is defined again.
const dormant = /* @__PURE__ */ new WeakMap<object, Set<Site>>();
const watchers = /* @__PURE__ */ new WeakMap<Site, (self: unknown) => boolean>();

export function readBeneath(holder: object, key: Key): PropertyDescriptor | undefined {
  const found = Object.getOwnPropertyDescriptor(holder, key);
  for (const part of PARTS) {
    const site = siteAt(holder, key, part);
    if (site && !site.own) return undefined;
    if (site) found![part] = site.own;
  }
  return found;
}

/** Defines the property, or deletes it when `descriptor` is undefined. */
export function writeBeneath(holder: object, key: Key, descriptor?: PropertyDescriptor): void {
  const sites = takeSites(holder, key);
  if (descriptor) Object.defineProperty(holder, key, descriptor);
  else Reflect.deleteProperty(holder, key);
  for (const site of sites) {
    if (!isMethod(lookUp(holder, key)?.[site.part])) {
      dormant.set(holder, (dormant.get(holder) ?? new Set()).add(site));
      continue;
    }
    // An inherited accessor gets both halves at once, so the second may find a placeholder.
    if (!siteAt(holder, key, site.part)) openSite(site, site);
    else {
      site.own = undefined;
      Object.defineProperty(holder, key, { [site.part]: rewrap(site) });
    }
  }
  settle(holder);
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
  for (const site of PARTS.flatMap((part) => siteAt(holder, key, part) ?? [])) {
    const isRunning = watchers.get(site) ?? watchers.set(site, watch(site)).get(site)!;
    const old = bodyOf(site);
    (site.saved ??= {}).instead = function (...given) {
      if (isRunning(this)) return old.apply(this, given);
      return runAll(planOf(site), this, given, old, site.isAsync);
    };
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
      if (!isPromise(result) || !(isAsyncFunction(site.own) || planOf(site).promised)) {
        return result;
      }
      const done = (): unknown => waiting.splice(waiting.indexOf(this), 1);
      waiting.push(this);
      return observe(result, done, done);
    };
  const { wrap } = site;
  site.wrap = (body) => wrap?.(counted(body)) ?? counted(body);
  return (self) => depth > 0 || waiting.includes(self);
}

function takeSites(holder: object, key: Key): Site[] {
  const waiting = dormant.get(holder);
  return PARTS.flatMap((part) => {
    const site = siteAt(holder, key, part);
    if (site) retire(site);
    if (site?.hooks.size) return [site];
    const old = [...waiting ?? []].filter((each) => each.key === key && each.part === part);
    return old.filter((each) => waiting!.delete(each) && each.hooks.size).slice(-1);
  });
}
