// From its lists and flags alone, a host has a set of callbacks that are due. `announce` runs those
// that have not run, and `prune` undoes those that are no longer due. So each runs once, whatever
// the order of events, and rolling back is resetting the state and pruning.

import { describe } from "../../../support/messages.ts";
import { isMixinClass } from "../../../support/mixin_classes.ts";
import { orderNow, outsideAnyPlace } from "../../../support/places.ts";
import { type AnyClass, isClass } from "../../../support/reflect.ts";
import { record } from "../../../support/reversible.ts";
import { shared } from "../../../support/shared.ts";
import { ensure } from "../../../support/tables.ts";
import { withRun } from "../linking/factory.ts";
import type { Signals } from "../linking/gate.ts";
import { ensureBody } from "../model/bodies.ts";
import { hostOf, index, mixedBases, mixinsOf, superHost } from "../model/hosts.ts";
import { type Host, type Layer, records, runningFactory } from "../model/records.ts";
import { reportStaticFields } from "../model/static_fields.ts";
import { type Due, dueAtEnd, dueOnSight } from "./due.ts";
import { type Occasion, whileFirstSeen } from "./late_included.ts";
import { addEffect, type Effects } from "./listeners.ts";
import { verify } from "./verify.ts";

function fire(host: Host, due: Due[], only?: readonly object[]): void {
  for (const { source, event, mixin, run } of due) {
    if (only && !only.includes(mixin ?? source)) continue;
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

/**
 * Runs what is due and has not run. If `only` is given, it does so just for those mixins or checks. The
 * layers that are `waiting` get a turn of their own.
 */
export function announce(
  action: string,
  host: Host,
  only?: readonly object[],
  waiting?: ReadonlySet<Layer>,
): void {
  if (host.seen && host.isClass) {
    index(host, mixinsOf(host));
    reportStaticFields(host.target);
    for (const { mixed } of mixedBases(host.lists)) mixed.userSeen = true;
  }
  fire(host, dueOnSight(host, waiting), only);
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
export function see(host: Host, occasion: Occasion = "call"): Host {
  // From now on, hooking a class counts as seeing it too.
  shared().see ??= seeClass;
  if (host.parent) see(host.parent, "use");
  // The class may have been seen in the middle of its body.
  if (host.seen && host.isClass) reportStaticFields(host.target);
  if (!host.seen && !host.mixed) whileFirstSeen(host, occasion, () => advance(host, "seen"));
  shared().declare?.(host.target);
  return host;
}

/** Ends the definition of a class. */
export function finish(host: Host): void {
  see(host, "use");
  // `see` passes over a bare `mix` result, which is its own host only if it is constructed.
  if (!host.seen) advance(host, "seen");
  if (!host.finalized) advance(host, "finalized");
}

function advance(host: Host, flag: "seen" | "finalized"): void {
  host[flag] = "begun";
  try {
    if (host.isClass) {
      outsideAnyPlace(() => {
        if (flag === "seen") host.seenAt = orderNow();
        announce(`finalize ${describe(host.target)}`, host);
      });
    }
    host[flag] = true;
  } catch (error) {
    host[flag] = false;
    prune(host);
    throw error;
  }
}

function seeClass(target: object): void {
  if (target === shared().unfinished) return;
  if (!isClass(target)) return;
  if (isMixinClass(target)) seeMixinClass(target);
  else see(hostOf(target));
}

/** A call on the class that a factory is making sees its superclasses, as a call on any class does. */
export function seeMixinClass(cls: AnyClass): void {
  const run = runningFactory();
  if (!run || records().layers.has(cls) || run.declaring.has(cls)) return;
  run.declaring.add(cls);
  ensureBody(cls);
  const parent = superHost(run.outermostBase);
  if (parent) withRun(undefined, () => see(parent, "use"));
}

/** What linking calls. From now on, hooking a class counts as seeing it too. */
export function signals(): Signals {
  const state = shared();
  state.see ??= seeClass;
  return { see: state.see, finish };
}
