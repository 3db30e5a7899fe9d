// A standard decorator is not told its class, and one in a mixin's class is meant for the host. Both
// wait here until core sees that class, or its first instance is made.

import { outsideAnyPlace } from "../support/places.ts";
import { chainOf, type Key, metadataKey } from "../support/reflect.ts";
import { record } from "../support/reversible.ts";
import { shared } from "../support/shared.ts";

/** One decorator on one member. */
export interface Use {
  readonly apply: (cls: never, name: never, where: { readonly static: boolean }) => unknown;
  readonly name: Key;
  readonly static: boolean;
  /** Compilers apply decorators group by group, each in the order written. */
  readonly group: string;
  /** When the decorator was made, which for a call such as `@after(…)` is the order written. */
  readonly madeAt: number;
}

/** By the metadata object of a class, or by the class itself. */
const waiting = /* @__PURE__ */ new WeakMap<object, Use[]>();
const applying = /* @__PURE__ */ new WeakSet<object>();
let joined = false;

/** Runs a decorator's macro on `cls`, and gives what that gives. */
export function applyUse(use: Pick<Use, "apply" | "name" | "static">, cls: object): unknown {
  return use.apply(cls as never, use.name as never, { static: use.static });
}

/** Has core call `declare` whenever it sees a class. */
function join(): void {
  // Another copy of core may have decorators waiting too.
  const earlier = shared().declare;
  shared().declare = (...args) => {
    earlier?.(...args);
    declare(...args);
  };
  joined = true;
}

export function defer(owner: object, use: Use): void {
  if (!joined) join();
  const uses = waiting.get(owner) ?? [];
  // Those on one member arrive from the bottom up.
  const stacked = uses.findIndex((each) => each.name === use.name && each.group === use.group);
  uses.splice(stacked < 0 ? uses.length : stacked, 0, use);
  waiting.set(owner, uses);
}

/** What decorators need of the mixin engine's records, which they must not import. */
interface Records {
  readonly layers: WeakSet<object>;
  readonly hosts: WeakMap<object, { readonly seen?: unknown }>;
  readonly building?: object;
}

function records(): Records | undefined {
  return shared().mixins as Records | undefined;
}

/** Whether a mixin's factory has made `cls`, or is making it. */
export function isMixinClass(cls: object): boolean {
  const all = records();
  if (!all) return false;
  if (all.layers.has(cls)) return true;
  return all.building !== undefined && !all.hosts.has(cls) && chainOf(cls).includes(all.building);
}

/** The list of what waits for `cls`, in the order written. */
function usesIn(cls: object): Use[] {
  const key = metadataKey();
  const metadata = Object.hasOwn(cls, key) ? Reflect.get(cls, key) : cls;
  const uses = waiting.get(cls) ?? waiting.get(metadata) ?? [];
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
  } else if (typeof cls === "function" && !chainOf(cls).some(isBeingSeen)) {
    applyOwn(cls);
  }
}

/** A class's own decorators come after the callbacks of its mixins. */
function isBeingSeen(cls: object): boolean {
  return records()?.hosts.get(cls)?.seen === "begun";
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
  for (const each of chainOf(cls).reverse()) {
    if (applying.has(each) || isMixinClass(each)) continue;
    const uses = usesIn(each);
    if (!uses.length) continue;
    applying.add(each);
    try {
      while (uses.length) {
        // Apart from any `reversible` that happens to make the first instance.
        outsideAnyPlace(() => record(() => applyUse(uses[0]!, each)));
        uses.shift();
      }
    } finally {
      applying.delete(each);
    }
  }
}
