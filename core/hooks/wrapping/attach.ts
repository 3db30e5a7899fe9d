import type { Handle } from "../../support/handle.ts";
import { describe, expected, refuse } from "../../support/messages.ts";
import { type AnyFn, type Key, lookUp } from "../../support/reflect.ts";
import { addressOf, holderOf, isMethod } from "./address.ts";
import {
  addHook,
  type AnyOptions,
  checkArounds,
  checkHook,
  type Hook,
  neighboursOf,
  OPTIONS,
} from "../planning/hook.ts";
import { createPlan } from "../planning/plan.ts";
import { changeSite, openSite, siteAt } from "./site.ts";

/** Adds one hook to every name, after checking them all. */
export function attach(
  kind: Hook["kind"],
  target: object,
  names: Key | readonly Key[],
  source: AnyFn,
  options: AnyOptions = {},
): Handle {
  const action = `hook ${describe(target)}`;
  checkHook(action, source, options, { static: "boolean", ...OPTIONS });
  const holder = holderOf(action, target, options.static);
  const addresses = [...new Set([names].flat())].map((name) => addressOf(target, holder, name));
  if (!addresses.length) refuse(action, "the list of names is empty; give one");
  for (const name of [options.if, options.unless]) {
    if (typeof name === "string" && !isMethod(lookUp(holder, name)?.value)) {
      refuse(action, expected("a method's name", name));
    }
  }
  return addHook(kind, source, options, (hook) => {
    for (const { key, part, title } of addresses) {
      const site = siteAt(holder, key, part);
      if (kind === "around") checkArounds(`hook ${title}`, site?.arounds ?? 0);
      if (site && (neighboursOf(hook).length || site.named?.has(hook.name))) {
        createPlan(site, [...site.hooks, hook]);
      }
    }
    const sites = addresses.map((address) => openSite(address));
    sites.forEach((site) => changeSite(site, hook, true));
    return () => sites.forEach((site) => changeSite(site, hook, false));
  });
}
