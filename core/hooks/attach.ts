import type { Handle } from "../support/handle.ts";
import { describe, refuse } from "../support/messages.ts";
import type { Fn, Key } from "../support/reflect.ts";
import { addressOf, holderOf } from "./address.ts";
import { addHook, type AnyOptions, checkArounds, checkHook, HOOK_OPTIONS } from "./hook.ts";
import { changeSite, openSite, siteAt } from "./site.ts";
import type { HookKind } from "./types.ts";

/** Adds one hook to every name, after checking them all. */
export function attach(
  kind: HookKind,
  target: object,
  names: Key | readonly Key[],
  source: Fn,
  options: AnyOptions = {},
): Handle {
  const action = `hook ${describe(target)}`;
  checkHook(action, source, options, { static: "boolean", ...HOOK_OPTIONS });
  const holder = holderOf(action, target, options.static);
  const addresses = [...new Set([names].flat())].map((name) => addressOf(target, holder, name));
  if (!addresses.length) refuse(action, "the list of names is empty; give at least one");
  for (const { key, part, title } of addresses) {
    if (kind === "around") checkArounds(`hook ${title}`, siteAt(holder, key, part)?.arounds ?? 0);
  }
  return addHook(kind, source, options, (hook) => {
    const sites = addresses.map((address) => openSite(address));
    for (const site of sites) changeSite(site, hook, true);
    return () => sites.forEach((site) => changeSite(site, hook, false));
  });
}
