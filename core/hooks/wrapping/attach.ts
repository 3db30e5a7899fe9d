import { type Handle, keptWithClass } from "../../support/handle.ts";
import { describe, expected, refuse } from "../../support/messages.ts";
import { type AnyFn, isMethod, type Key, lookUp } from "../../support/reflect.ts";
import {
  addHook,
  type AnyOptions,
  checkArounds,
  checkHook,
  type Hook,
  mayCloseCycle,
  OPTIONS,
} from "../planning/hook.ts";
import { createPlan } from "../planning/plan.ts";
import { addressOf, givesFunction, holderOf, ownGetterOf } from "./address.ts";
import { REWRAPPER } from "./rewrapping.ts";
import { type Address, lookBehind, openSite, putHook, siteAt, takeHook } from "./site.ts";

/** Adds one hook to every name, after checking them all. */
export function attach(
  kind: Hook["kind"],
  target: object,
  names: Key | readonly Key[],
  source: AnyFn,
  options: AnyOptions = {},
): Handle {
  const action = `hook ${describe(target)}`;
  checkHook(action, kind, source, options, { static: "boolean", ...OPTIONS });
  const holder = holderOf(action, target, options);
  const unique = [...new Set([names].flat())];
  // This comes first, because a lazy getter may put a plain property in its place when it is read.
  const called = unique.filter((name) => kind !== "body" && givesFunction(holder, name));
  const addresses = unique.map((name) => addressOf(target, holder, name));
  if (addresses.length === 0) refuse(action, "the list of names is empty; give one");
  for (const name of [options.if, options.unless]) {
    if (typeof name === "string" && !isMethod(lookUp(holder, name)?.value)) {
      refuse(action, expected("a method's name", name));
    }
  }
  const handle = addHook(kind, source, options, (hook) => {
    for (const address of addresses) checkFits(address, hook);
    const sites = addresses.map((address) => openSite(address));
    for (const site of sites) {
      site.rewrapper = REWRAPPER;
      if (kind !== "body" && site.part === "get" && ownGetterOf(holder, site.key)) {
        lookBehind(site);
        if (called.includes(site.key)) site.hooksCalls = true;
      }
      putHook(site, hook);
    }
    return () => {
      for (const site of sites) takeHook(site, hook);
    };
  });
  return keptWithClass(target, handle);
}

/** Refuses one around too many, and a hook whose `before` or `after` closes a cycle. */
function checkFits({ holder, key, part }: Address, hook: Hook): void {
  const site = siteAt(holder, key, part);
  if (!site) return;
  if (hook.kind === "around") checkArounds(`hook ${site.title}`, site.arounds);
  if (mayCloseCycle(hook, site.named)) createPlan(site, [...site.hooks, hook]);
}
