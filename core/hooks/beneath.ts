// Reads and writes an own property beneath its hooks, which stay on the outside.

import { type Key, lookUp, settle } from "../support/reflect.ts";
import { isMethod } from "./address.ts";
import { openSite, PARTS, rewrap, type Site, siteAt } from "./site.ts";

// Sites whose function is gone for now. They go up again if it is defined again.
const dormant = /* @__PURE__ */ new WeakMap<object, Set<Site>>();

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
    const placeholder = siteAt(holder, key, site.part);
    if (!placeholder) openSite(site, site);
    else {
      site.own = undefined;
      Object.defineProperty(holder, key, { [site.part]: rewrap(site, placeholder.current) });
    }
  }
  settle(holder);
}

/** Lets hooks on an inherited `key` follow its coming or going. */
export function reviewHooks(holder: object, key: Key): void {
  const hooked = PARTS.some((part) => siteAt(holder, key, part)) || dormant.has(holder);
  if (hooked && !readBeneath(holder, key)) writeBeneath(holder, key);
}

function takeSites(holder: object, key: Key): Site[] {
  const waiting = dormant.get(holder);
  return PARTS.flatMap((part) => {
    const site = siteAt(holder, key, part);
    if (site?.hooks.size) return [site];
    const old = [...waiting ?? []].filter((each) => each.key === key && each.part === part);
    return old.filter((each) => waiting!.delete(each) && each.hooks.size).slice(-1);
  });
}
