// From its lists and flags alone, a host has a set of callbacks that are due. `announce` runs those
// that have not run, and `prune` undoes those that are no longer due. So each runs once, whatever
// the order of events, and rolling back is resetting the state and pruning.

import { describe } from "../../support/messages.ts";
import { isClass } from "../../support/reflect.ts";
import { record } from "../../support/reversible.ts";
import { shared } from "../../support/shared.ts";
import type { Signals } from "../linking/gate.ts";
import {
  hostOf,
  index,
  isMixinClass,
  layersOf,
  lineOf,
  mixedBases,
  mixinsInLine,
  mixinsOf,
  sideOf,
} from "../model/hosts.ts";
import { definitionOf } from "../model/order.ts";
import type { Host } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { addEffect, tellOfAll } from "./listeners.ts";
import { verify } from "./verify.ts";

type Due = [source: object, event: string, run: () => void];
type Callback = "inherited" | "included" | "prepended" | "extended" | "finalized";

export const ARRIVALS = { include: "included", prepend: "prepended", extend: "extended" } as const;

function callback(host: Host, mixin: Mixin, name: Callback, event: string = name): Due[] {
  const definition = definitionOf(mixin);
  return definition[name] ? [[mixin, event, () => definition[name]!(host.target as never)]] : [];
}

function dueOnSight(host: Host): Due[] {
  const due: Due[] = [];
  if (!host.seen) return due;
  const { declare } = shared();
  for (const mixin of host.isClass ? mixinsInLine(host.parent) : []) {
    due.push(...callback(host, mixin, "inherited"));
  }
  for (const verb of ["include", "prepend", "extend"] as const) {
    for (const { mixin, classes } of layersOf(host, verb).reverse()) {
      const decorate = (): void =>
        [...classes].reverse().forEach((cls) =>
          declare!(cls, host.target, sideOf(host, verb) === "static")
        );
      if (declare) due.push([mixin, verb, decorate]);
      due.push(...callback(host, mixin, ARRIVALS[verb]));
    }
  }
  for (const mixin of host.isClass ? mixinsInLine(host) : []) {
    if (definitionOf(mixin).methodAdded) {
      due.push([mixin, "methodAdded", () => tellOfAll(host, mixin)]);
    }
  }
  return due;
}

function dueAtEnd(host: Host): Due[] {
  if (!host.finalized) return [];
  const checks = lineOf(host).reverse().flatMap((each) => [...each.checks ?? []]);
  return [
    ...checks.map((check): Due => [check, "check", () => check.run?.(host.target as never)]),
    ...mixinsInLine(host).flatMap((mixin) => callback(host, mixin, "finalized", "end")),
  ];
}

function fire(host: Host, due: Due[], only?: readonly object[]): void {
  for (const [source, event, run] of due) {
    if ((only && !only.includes(source)) || host.effects?.get(source)?.has(event)) continue;
    const events = (host.effects ??= new Map()).get(source) ?? new Map();
    // Marked first, because the callback may call back into core.
    host.effects.set(source, events.set(event, () => {}));
    try {
      addEffect(events, event, record(run));
    } catch (error) {
      events.get(event)?.();
      events.delete(event);
      throw error;
    }
  }
}

/** Runs what is due and has not run; if `only` is given, just for those mixins or checks. */
export function announce(action: string, host: Host, only?: readonly object[]): void {
  if (host.seen && host.isClass) {
    index(host, mixinsOf(host));
    for (const { mixed } of mixedBases(host.lists)) mixed!.userSeen = true;
  }
  fire(host, dueOnSight(host), only);
  if (!host.finalized) return;
  verify(action, host);
  fire(host, dueAtEnd(host), only);
}

/** Undoes the effects of callbacks that are no longer due, last first. */
export function prune(host: Host): void {
  if (!host.effects?.size) return;
  const due = [...dueOnSight(host), ...dueAtEnd(host)];
  for (const [source, events] of [...host.effects].reverse()) {
    for (const [event, undo] of [...events].reverse()) {
      if (due.some((each) => each[0] === source && each[1] === event)) continue;
      if (events.delete(event)) undo();
    }
    if (!events.size) host.effects.delete(source);
  }
}

/** Runs the callbacks of first sight and then the class's decorators, for superclasses first. */
export function see(host: Host): Host {
  if (host.parent) see(host.parent);
  if (!host.seen && !host.mixed) advance(host, "seen");
  shared().declare?.(host.target);
  return host;
}

/** Ends the definition of a class. */
export function finish(host: Host): void {
  see(host);
  if (!host.seen) advance(host, "seen");
  if (!host.finalized) advance(host, "finalized");
}

function advance(host: Host, flag: "seen" | "finalized"): void {
  host[flag] = "begun";
  try {
    if (host.isClass) announce(`finalize ${describe(host.target)}`, host);
    host[flag] = true;
  } catch (error) {
    host[flag] = false;
    prune(host);
    throw error;
  }
}

function seeClass(target: object): void {
  if (isClass(target) && !isMixinClass(target)) see(hostOf(target));
}

/** What linking calls. From now on, hooking a class counts as seeing it too. */
export function signals(): Signals {
  return { see: shared().see ??= seeClass, finish };
}
