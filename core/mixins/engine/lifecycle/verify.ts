// The checks at the end of a class definition. They read the lists, not the real chains, so they can
// judge a change before it is made.

import { describe, quote, refuse } from "../../../support/messages.ts";
import type { Key } from "../../../support/reflect.ts";
import { ensure } from "../../../support/tables.ts";
import { definersOf } from "../linking/ancestry.ts";
import { isDerived, lineOf, mixinsOf, sideIn, sideOf, VERBS } from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
import { type Host, records, type Side } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { checksOf } from "./checks.ts";

/** Whether `host` has to meet its requirements now: it is finished, or has no first `new` to see. */
export function isDue(host: Host): boolean {
  if (host.finalized) return true;
  if (host.abstract || host.mixed || isDerived(host)) return false;
  return !host.isClass || host.lists.include.length > 0 || host.lists.prepend.length > 0;
}

export function verify(action: string, host: Host): void {
  const unmet = unmetRequirements(host);
  if (unmet.length) {
    const way = host.isClass && !host.finalized
      ? ", or extend mix() to leave that to subclasses"
      : "";
    refuse(
      action,
      `${describe(host.target)} lacks ${unmet.join("; and ")}; define each as a method or ` +
        `accessor, since instance fields can't be seen${way}`,
    );
  }
  if (lineOf(host).some((each) => each.strict)) records().refuseClashes?.(action, host);
}

export function nameOf(key: Key, side: Side): string {
  return side === "static" ? `static ${quote(key)}` : quote(key);
}

function unmetRequirements(host: Host): string[] {
  const unmet = new Map<string, Set<string>>();
  function need(by: string, names: readonly Key[], side: Side, asker?: Mixin): void {
    // An object's statics are those of its class.
    const provider = side === "static" && !host.isClass ? host.parent : host;
    for (const key of names) {
      if (provider && provides(provider, key, side, asker)) continue;
      ensure(unmet, by, () => new Set<string>()).add(nameOf(key, side));
    }
  }
  // An object answers for its extensions; its class answers for the rest.
  const answering = host.isClass ? lineOf(host).reverse() : [host];
  for (const each of answering) {
    for (const verb of VERBS) {
      for (const mixin of mixinsOf(each, verb).reverse()) {
        const { requires = [], requiresStatic = [] } = specOf(mixin);
        need(mixin.name, requires, sideOf(each, verb), mixin);
        need(mixin.name, requiresStatic, "static", mixin);
      }
    }
    for (const { check, from } of checksOf(each)) {
      const side = from && !check.static ? sideOf(each, from.verb) : sideIn(check);
      if (check.names) need(check.by!, check.names, side);
    }
  }
  return [...unmet].map(([by, names]) => `${[...names].join(", ")}, which ${by} requires`);
}

/** The `requiresStatic` of a mixin that a class lacks. */
export function missingStatics(host: Host, mixin: Mixin): string[] {
  const { requiresStatic = [] } = specOf(mixin);
  const missing = requiresStatic.filter((key) => !provides(host, key, "static", mixin));
  return missing.map((key) => nameOf(key, "static"));
}

// A mixin that wraps a member through `super` does not thereby provide it.
function provides(host: Host, key: Key, side: Side, asker?: Mixin): boolean {
  if (side === "instance" && key in Object.prototype) return true;
  return definersOf(host, key, side).some((each) => each.owner !== asker);
}
