// From its lists and flags alone, a host has a set of callbacks that are due. `announce` runs those
// that have not run, and `prune` undoes those that are no longer due. So each runs once, whatever
// the order of events, and rolling back is resetting the state and pruning.

import { describe } from "../../support/messages.ts";
import { outsideAnyPlace } from "../../support/places.ts";
import { isClass } from "../../support/reflect.ts";
import { record } from "../../support/reversible.ts";
import { shared } from "../../support/shared.ts";
import { ensure } from "../../support/tables.ts";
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
import type { Host, Layer, Verb } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { addEffect, type Effects, tellOfAll } from "./listeners.ts";
import { verify } from "./verify.ts";

/** Something to run once for a host. It is known by its source and event, in every copy of core. */
interface Due {
  /** A mixin or a check. */
  readonly source: object;
  readonly event: string;
  readonly run: () => void;
}

type Callback = "inherited" | "included" | "prepended" | "extended" | "finalized";

export const ARRIVALS = { include: "included", prepend: "prepended", extend: "extended" } as const;

/** The mixin's callback of that name, if it has one. */
function callback(host: Host, mixin: Mixin, name: Callback, event: string = name): Due[] {
  const definition = definitionOf(mixin);
  if (!definition[name]) return [];
  return [{ source: mixin, event, run: () => definition[name]?.(host.target as never) }];
}

/** The decorators in a layer's classes, which are meant for the host. */
function decorators(host: Host, layer: Layer, verb: Verb): Due[] {
  const { declare } = shared();
  if (!declare) return [];
  const asStatics = sideOf(host, verb) === "static";
  const run = (): void => {
    for (const cls of [...layer.classes].reverse()) declare(cls, host.target, asStatics);
  };
  return [{ source: layer.mixin, event: verb, run }];
}

function dueOnSight(host: Host): Due[] {
  if (!host.seen) return [];
  const due: Due[] = [];
  if (host.isClass) {
    for (const mixin of mixinsInLine(host.parent)) due.push(...callback(host, mixin, "inherited"));
  }
  for (const verb of ["include", "prepend", "extend"] as const) {
    for (const layer of layersOf(host, verb).reverse()) {
      due.push(...decorators(host, layer, verb), ...callback(host, layer.mixin, ARRIVALS[verb]));
    }
  }
  if (host.isClass) {
    for (const mixin of mixinsInLine(host)) {
      if (!definitionOf(mixin).methodAdded) continue;
      due.push({ source: mixin, event: "methodAdded", run: () => tellOfAll(host, mixin) });
    }
  }
  return due;
}

function dueAtEnd(host: Host): Due[] {
  if (!host.finalized) return [];
  const due: Due[] = [];
  for (const check of lineOf(host).reverse().flatMap((each) => [...each.checks ?? []])) {
    due.push({ source: check, event: "check", run: () => check.run?.(host.target as never) });
  }
  for (const mixin of mixinsInLine(host)) due.push(...callback(host, mixin, "finalized", "end"));
  return due;
}

function fire(host: Host, due: Due[], only?: readonly object[]): void {
  for (const { source, event, run } of due) {
    if (only && !only.includes(source)) continue;
    host.effects ??= new Map();
    const effects = ensure(host.effects, source, (): Effects => new Map());
    if (effects.has(event)) continue;
    // Marked first, because the callback may call back into core.
    effects.set(event, () => {});
    try {
      addEffect(effects, event, record(run));
    } catch (error) {
      // `record` has undone its part. This is what listeners have added meanwhile.
      effects.get(event)?.();
      effects.delete(event);
      throw error;
    }
  }
}

/** Runs what is due and has not run; if `only` is given, just for those mixins or checks. */
export function announce(action: string, host: Host, only?: readonly object[]): void {
  if (host.seen && host.isClass) {
    index(host, mixinsOf(host));
    for (const { mixed } of mixedBases(host.lists)) mixed.userSeen = true;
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
      if (due.some((each) => each.source === source && each.event === event)) continue;
      // An earlier undo may have pruned this one already.
      if (!events.has(event)) continue;
      events.delete(event);
      undo();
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
  // `see` passes over a bare `mix` result, which is its own host only if it is constructed.
  if (!host.seen) advance(host, "seen");
  if (!host.finalized) advance(host, "finalized");
}

function advance(host: Host, flag: "seen" | "finalized"): void {
  host[flag] = "begun";
  try {
    if (host.isClass) outsideAnyPlace(() => announce(`finalize ${describe(host.target)}`, host));
    host[flag] = true;
  } catch (error) {
    host[flag] = false;
    prune(host);
    throw error;
  }
}

function seeClass(target: object): void {
  if (target === shared().unfinished) return;
  if (isClass(target) && !isMixinClass(target)) see(hostOf(target));
}

/** What linking calls. From now on, hooking a class counts as seeing it too. */
export function signals(): Signals {
  const state = shared();
  state.see ??= seeClass;
  return { see: state.see, finish };
}
