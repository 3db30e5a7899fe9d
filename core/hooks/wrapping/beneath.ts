// Writes an own property beneath its hooks, which stay on the outside. It brings no code that runs hooks.

import { quote } from "../../support/messages.ts";
import { type Key, settle } from "../../support/reflect.ts";
import { ensure } from "../../support/tables.ts";
import { warnOnce } from "../../support/warn.ts";
import { type Hooked, hookedAt, type Part, PARTS, readBeneath, rewrapperOf } from "./own_member.ts";

// Sites whose function is gone for now. They go up again if it is defined again.
const dormant = /* @__PURE__ */ new WeakMap<object, Set<Hooked>>();

/** Defines the property, or deletes it when `descriptor` is undefined. */
export function writeBeneath(holder: object, key: Key, descriptor?: PropertyDescriptor): void {
  const sites = takeSites(holder, key);
  if (descriptor) Object.defineProperty(holder, key, descriptor);
  else Reflect.deleteProperty(holder, key);
  for (const site of sites) {
    if (!rewrapperOf(site)!.reopen(site)) {
      ensure(dormant, holder, () => new Set<Hooked>()).add(site);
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
    ? PARTS.some((part) => hookedAt(holder, key, part))
    : dormant.has(holder);
  if (hooked && !readBeneath(holder, key)) writeBeneath(holder, key);
}

/** Prepares for a new definition, which may call a wrapper that it saved. */
export function keepSaved(holder: object, key: Key): void {
  for (const part of PARTS) {
    const site = hookedAt(holder, key, part);
    if (site) rewrapperOf(site)?.keepSaved(site);
  }
}

/** Retires the property's sites, and gives those that have hooks, dormant ones too. */
function takeSites(holder: object, key: Key): Hooked[] {
  const taken: Hooked[] = [];
  for (const part of PARTS) {
    const present = hookedAt(holder, key, part);
    if (present && !rewrapperOf(present)) {
      warnOfOlderHooks(holder, key);
      continue;
    }
    if (present) rewrapperOf(present)!.retire(present);
    const site = present?.hooks.size ? present : wake(holder, key, part);
    if (site) taken.push(site);
  }
  return taken;
}

function warnOfOlderHooks(holder: object, key: Key): void {
  warnOnce(
    holder,
    `older hooks on ${String(key)}`,
    `an older copy of core has hooks on ${
      quote(key)
    }, and this bundle has no code for hooks. They ` +
      "stay with the old definition, and run only when that does. Update that copy, or use a hook in this bundle",
  );
}

/** Forgets the dormant sites of one function, and gives the newest that still has hooks. */
function wake(holder: object, key: Key, part: Part): Hooked | undefined {
  const sites = dormant.get(holder) ?? new Set();
  let newest: Hooked | undefined;
  for (const site of sites) {
    if (site.key !== key || site.part !== part) continue;
    sites.delete(site);
    if (site.hooks.size > 0) newest = site;
  }
  return newest;
}
