// Lifecycle callbacks. From its lists and flags alone, a host has a set of callbacks that are due.
// `announce` runs those that have not run, and `prune` undoes those that are no longer due. So each
// runs once, whatever the order of events, and rolling back is resetting the state and pruning.

import { describe } from "../support/messages.ts";
import { isClass, isDefined } from "../support/reflect.ts";
import { record } from "../support/reversible.ts";
import { shared } from "../support/shared.ts";
import { allLayers, type Host, hostOf, isLayer, layersOf, lineOf, VERBS } from "./host.ts";
import { ownMembers } from "./levels.ts";
import { definitionOf } from "./mixin.ts";
import { state } from "./state.ts";
import type { Mixin } from "./types.ts";
import { verify } from "./verify.ts";
import { WeakList } from "./weak_list.ts";

type Due = [source: object, event: string, run: () => void];

export const ARRIVALS = { include: "included", prepend: "prepended", extend: "extended" } as const;

/** The mixins of the host and its superclasses, farthest first. */
export function mixinsInLine(host: Host | undefined): Mixin[] {
  return [
    ...new Set(
      lineOf(host).flatMap(({ lists }) => allLayers(lists)).reverse().map((layer) => layer.mixin),
    ),
  ];
}

function dueOnSight(host: Host): Due[] {
  if (!host.seen) return [];
  const due: Due[] = [];
  const add = (mixin: Mixin, event: "inherited" | "included" | "prepended" | "extended"): void => {
    const definition = definitionOf(mixin);
    if (definition[event]) due.push([mixin, event, () => definition[event]!(host.target)]);
  };
  if (host.isClass) { for (const mixin of mixinsInLine(host.parent)) add(mixin, "inherited"); }
  for (const verb of [...VERBS].reverse()) {
    for (const { mixin } of layersOf(host.lists, verb).reverse()) add(mixin, ARRIVALS[verb]);
  }
  for (const mixin of host.isClass ? mixinsInLine(host) : []) {
    const definition = definitionOf(mixin);
    if (!definition.methodAdded) continue;
    due.push([mixin, "methodAdded", () => {
      for (const [key, member] of ownMembers(host, false)) {
        if (isDefined(member)) tell(mixin, "methodAdded", host, key);
      }
    }]);
  }
  return due;
}

function dueAtEnd(host: Host): Due[] {
  if (!host.finalized) return [];
  const due: Due[] = [];
  for (const check of lineOf(host).reverse().flatMap((each) => [...each.checks ?? []])) {
    if (check.run) due.push([check, "check", () => check.run!(host.target)]);
  }
  for (const mixin of mixinsInLine(host)) {
    const definition = definitionOf(mixin);
    if (definition.finalized) due.push([mixin, "end", () => definition.finalized!(host.target)]);
  }
  return due;
}

function fire(host: Host, due: Due[], only?: ReadonlySet<object>): void {
  for (const [source, event, run] of due) {
    if ((only && !only.has(source)) || host.effects?.get(source)?.has(event)) continue;
    const events = (host.effects ??= new Map()).get(source) ?? new Map();
    // Marked first, because the callback may call back into core.
    host.effects.set(source, events.set(event, () => {}));
    try {
      const undo = record(run);
      const nested = events.get(event);
      events.set(event, both(nested, undo));
    } catch (error) {
      events.get(event)?.();
      events.delete(event);
      throw error;
    }
  }
}

function both(first: (() => void) | undefined, second: () => void): () => void {
  return () => (second(), first?.());
}

const telling: [Mixin, Host, string | symbol][] = [];

/** Tells one mixin of a member. A listener that redefines the member it hears of is not told again. */
export function tell(
  mixin: Mixin,
  event: "methodAdded" | "methodRemoved",
  host: Host,
  key: string | symbol,
): void {
  if (telling.some((open) => open[0] === mixin && open[1] === host && open[2] === key)) return;
  if (telling.length >= 50) {
    throw new TypeError(
      `Cannot run ${event} of ${mixin.name}: it defines a method for each method that it ` +
        "defines, without end; have it skip its own",
    );
  }
  telling.push([mixin, host, key]);
  try {
    definitionOf(mixin)[event]?.(host.target, key);
  } finally {
    telling.pop();
  }
}

/** Whether the mixin has begun to hear of the host's members. */
export function isListening(host: Host, mixin: Mixin): boolean {
  return !definitionOf(mixin).methodAdded || !!host.effects?.get(mixin)?.has("methodAdded");
}

/** Has `undo` run when the mixin leaves the host. */
export function keepEffect(host: Host, mixin: Mixin, undo: () => void): void {
  const events = host.effects?.get(mixin);
  if (events?.has("methodAdded")) events.set("methodAdded", both(events.get("methodAdded"), undo));
}

/** Runs what is due and has not run; if `only` is given, just for those mixins or checks. */
export function announce(action: string, host: Host, only?: ReadonlySet<object>): void {
  if (host.seen && host.isClass) {
    const { hostsByMixin } = state();
    for (const { mixin } of allLayers(host.lists)) {
      if (!hostsByMixin.has(mixin)) hostsByMixin.set(mixin, new WeakList());
      hostsByMixin.get(mixin)!.add(host);
    }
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

/** Runs the callbacks of first sight, for superclasses first. */
export function see(host: Host): Host {
  if (host.parent) see(host.parent);
  if (!host.seen && !host.mixed) advance(host, "seen");
  return host;
}

/** Ends the definition of a class. */
export function finish(host: Host): void {
  see(host);
  if (!host.seen) advance(host, "seen");
  if (!host.finalized) advance(host, "finalized");
}

function advance(host: Host, flag: "seen" | "finalized"): void {
  host[flag] = true;
  try {
    announce(`finalize ${describe(host.target)}`, host);
  } catch (error) {
    host[flag] = false;
    prune(host);
    throw error;
  }
}

/** From now on, hooking a class counts as seeing it. */
export function watchHooks(): void {
  shared().see ??= (target) => {
    if (isClass(target) && !isLayer(target)) see(hostOf(target));
  };
}
