// A standard decorator is not told its class, and one in a mixin's class is meant for the host. Both
// wait here until core sees that class, or its first instance is made.

import { chainOf, type Key, metadataKey, read } from "../support/reflect.ts";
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

export function defer(owner: object, use: Use): void {
  const state = shared();
  const earlier = state.declare;
  if (!joined) {
    // Another copy of core may have decorators waiting too.
    state.declare = (...args) => (earlier?.(...args), declare(...args));
    joined = true;
  }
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

const records = (): Records | undefined => shared().mixins as Records | undefined;

/** Whether a mixin's factory has made `cls`, or is making it. */
export function isMixinClass(cls: object): boolean {
  const { layers, hosts, building } = records() ?? {};
  return !!layers?.has(cls) || (!!building && !hosts!.has(cls) && chainOf(cls).includes(building));
}

function usesIn(cls: object): Use[] {
  const key = metadataKey();
  const metadata = Object.hasOwn(cls, key) ? read(cls, key) as object : cls;
  const uses = waiting.get(cls) ?? waiting.get(metadata) ?? [];
  if (uses.length < 2) return uses;
  const latest = new Map<string, number>();
  const places = new Map(uses.map((use) => {
    latest.set(use.group, Math.max(latest.get(use.group) ?? 0, use.madeAt));
    return [use, latest.get(use.group)!];
  }));
  return uses.sort((a, b) => places.get(a)! - places.get(b)!);
}

function declare(cls: object, host?: object, asStatics?: boolean): void {
  if (!host) {
    // A class's own decorators come after the callbacks of its mixins.
    const isEarly = (each: object): boolean => records()?.hosts.get(each)?.seen === "begun";
    if (typeof cls === "function" && !chainOf(cls).some(isEarly)) applyOwn(cls);
    return;
  }
  for (const use of usesIn(cls)) {
    // An extension brings only its instance members.
    if (use.static && (asStatics || typeof host !== "function")) continue;
    use.apply(host as never, use.name as never, { static: use.static || !!asStatics });
  }
}

/** Applies what waits for `cls` and its superclasses, parents first. One that fails goes on waiting. */
export function applyOwn(cls: object): void {
  for (const each of chainOf(cls).reverse()) {
    const uses = applying.has(each) || isMixinClass(each) ? [] : usesIn(each);
    if (!uses.length) continue;
    applying.add(each);
    try {
      for (let use; (use = uses[0]); uses.shift()) {
        const { apply, name, static: isStatic } = use;
        // Apart from any `reversible` that happens to make the first instance.
        record(() => apply(each as never, name as never, { static: isStatic }));
      }
    } finally {
      applying.delete(each);
    }
  }
}
