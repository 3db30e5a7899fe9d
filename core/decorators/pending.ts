// A standard decorator is not told its class, and one in a mixin's class is meant for the host. Both
// wait here until core sees that class, or its first instance is made.

import { isMixinClass } from "../support/mixin_classes.ts";
import { outsideAnyPlace } from "../support/places.ts";
import { chainOf, classOfPrototype, isClass, metadataKey } from "../support/reflect.ts";
import { record } from "../support/reversible.ts";
import { shared } from "../support/shared.ts";
import { records, type Use } from "./records.ts";

/** Runs a decorator's macro on `cls`, and gives what that gives. */
export function applyUse(use: Pick<Use, "apply" | "name" | "static">, cls: object): unknown {
  return use.apply(cls as never, use.name as never, { static: use.static });
}

/** Has core call `declare` whenever it sees a class. */
function join(): void {
  // An older copy of core keeps a list of its own.
  const earlier = shared().declare;
  shared().declare = (...args) => {
    earlier?.(...args);
    declare(...args);
  };
  records().joined = true;
}

export function defer(owner: object, use: Use): void {
  const { joined, waiting } = records();
  if (!joined) join();
  const uses = waiting.get(owner) ?? [];
  // Those on one member arrive from the bottom up.
  const stacked = uses.findIndex((each) => each.name === use.name && each.group === use.group);
  uses.splice(stacked < 0 ? uses.length : stacked, 0, use);
  waiting.set(owner, uses);
}

function metadataOf(cls: object): object | undefined {
  const key = metadataKey();
  return Object.hasOwn(cls, key) ? Reflect.get(cls, key) : undefined;
}

/** Whether decorators are being evaluated inside a mixin's factory. */
export function isInFactory(): boolean {
  return shared().mixins?.building !== undefined;
}

/**
 * Gives `cls` what waits under `metadata`, unless a class in its line has that. A class decorator that
 * returns a wrapper function leaves the metadata there, where no instance leads.
 */
export function adopt(cls: object, metadata: object): void {
  if (chainOf(cls).some((each) => metadataOf(each) === metadata)) return;
  const { waiting } = records();
  const uses = waiting.get(metadata);
  if (uses?.length) waiting.set(cls, uses);
}

/** The list of what waits for `cls`, in the order written. */
function usesIn(cls: object): Use[] {
  const { waiting } = records();
  const uses = waiting.get(cls) ?? waiting.get(metadataOf(cls) ?? cls) ?? [];
  if (uses.length < 2) return uses;
  // One that was made earlier and kept in a variable stands with the one before it in its group.
  const latest = new Map<string, number>();
  const places = new Map<Use, number>();
  for (const use of uses) {
    const place = Math.max(latest.get(use.group) ?? 0, use.madeAt);
    latest.set(use.group, place);
    places.set(use, place);
  }
  return uses.sort((a, b) => places.get(a)! - places.get(b)!);
}

// All copies of core call this with the same arguments, so they stay as they are.
function declare(cls: object, host?: object, asStatics = false): void {
  if (host) {
    applyToHost(cls, host, { asStatics });
    return;
  }
  if (typeof cls !== "function" || cls === shared().unfinished) return;
  if (chainOf(cls).some(isBeingSeen)) return;
  try {
    applyOwn(cls);
  } catch (error) {
    // It may need what is being added. If it doesn't, it fails again by the first `new`.
    if (!shared().isAdding) throw error;
  }
}

/** A class's own decorators come after the callbacks of its mixins. */
function isBeingSeen(cls: object): boolean {
  return shared().mixins?.hosts.get(cls)?.seen === "begun";
}

function applyToHost(layer: object, host: object, { asStatics }: { asStatics: boolean }): void {
  const isExtension = asStatics || typeof host !== "function";
  for (const use of usesIn(layer)) {
    // An extension brings only its instance members.
    if (use.static && isExtension) continue;
    applyUse({ ...use, static: use.static || asStatics }, host);
  }
}

/** Applies what waits for `cls` and its superclasses, parents first. One that fails goes on waiting. */
export function applyOwn(cls: object): void {
  for (const each of chainOf(cls).reverse()) applyWaiting(each, () => true);
}

/** Applies the decorators of static members, without seeing the class, which is still being defined. */
export function applyStatic(cls: object): void {
  const state = shared();
  const outer = state.unfinished;
  state.unfinished = cls;
  try {
    applyWaiting(cls, (use) => use.static);
  } finally {
    state.unfinished = outer;
  }
}

function applyWaiting(owner: object, isDue: (use: Use) => boolean): void {
  const { applying } = records();
  if (applying.has(owner) || isMixinClass(owner)) return;
  const uses = usesIn(owner);
  applying.add(owner);
  try {
    for (const use of uses.filter(isDue)) {
      // Applying one may have had another class see to the rest, if that stands for the same.
      if (!uses.includes(use)) continue;
      const cls = use.static ? owner : classOfInstances(owner);
      uses.splice(uses.indexOf(use), 1);
      try {
        // Apart from any `reversible` that happens to make the first instance.
        outsideAnyPlace(() => record(() => applyUse(use, cls)));
      } catch (error) {
        uses.unshift(use);
        throw error;
      }
    }
  } finally {
    applying.delete(owner);
  }
}

/** A class decorator may have put a proxy or a wrapper in the class's place. */
function classOfInstances(owner: object): object {
  return (isClass(owner) && classOfPrototype(owner.prototype)) || owner;
}
