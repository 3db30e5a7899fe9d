// A callback may define a class method, so a read of a missing one must make core see the class. A
// proxy beneath the mixins looks out for that. It slows `new`, so it stays only while it has work.

import { type AnyClass, chainOf, isObject, type Key, lookUp } from "../../../support/reflect.ts";
import { ensure } from "../../../support/tables.ts";
import { mixinsInLine } from "../model/hosts.ts";
import { INTERNAL, specOf } from "../model/order.ts";
import { records } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { createEmptyClass } from "./construct.ts";

/** The watchers that wait for their host alone, and not for its subclasses. */
const passing = /* @__PURE__ */ new WeakSet<object>();

type See = (cls: object) => void;

/** Puts a watcher beneath `bottom`, if `mixins` will have a callback due for an unseen subclass. */
export function watchForSubclasses(bottom: object, mixins: readonly Mixin[], see: See): void {
  if (hearOfSubclasses(mixins)) putWatcher(bottom, see);
}

/** The same beneath a `mix` result, whose host is unseen too. */
export function watchForHost(bottom: object, mixins: readonly Mixin[], see: See): void {
  if (hearOfSubclasses(mixins)) putWatcher(bottom, see);
  else if (hearOfHost(mixins)) passing.add(putWatcher(bottom, see));
}

function hearOfSubclasses(mixins: readonly Mixin[]): boolean {
  return mixins.map(specOf).some((each) => each.inherited);
}

function hearOfHost(mixins: readonly Mixin[]): boolean {
  return mixins.map(specOf).some((each) =>
    each.included || each.methodAdded || each[INTERNAL]?.staticMissed
  );
}

/** The static methods that were read through a watcher, by the class that had not been seen. */
const readEarly = /* @__PURE__ */ new WeakMap<object, Set<Key>>();

function noteRead(cls: object, key: Key): void {
  if (isObject(cls) && !records().hosts.get(cls)?.seen) {
    ensure(readEarly, cls, () => new Set()).add(key);
  }
}

export function wasStaticRead(cls: object, key: Key): boolean {
  return readEarly.get(cls)?.has(key) ?? false;
}

/** Tells the mixins that want to know of a static that the class lacks. */
function noteMissed(cls: AnyClass, key: string): void {
  for (const mixin of mixinsInLine(records().hosts.get(cls))) {
    specOf(mixin)[INTERNAL]?.staticMissed?.(cls, key);
  }
}

function putWatcher(bottom: object, see: See): object {
  const end = Object.setPrototypeOf(createEmptyClass(""), Object.getPrototypeOf(bottom));
  let looking = false;
  const top = new Proxy(end, {
    get(_end, key, cls) {
      const found = Reflect.get(end, key, cls);
      // Compiled to ES5, `typeof cls` reads its constructor.
      if (key !== "constructor" && typeof found === "function") noteRead(cls, key);
      if (found !== undefined || typeof key !== "string" || looking) return found;
      // A class that has the member came here through `super`.
      if (lookUp(cls, key)) return undefined;
      see(cls);
      try {
        looking = true;
        const defined = cls[key];
        if (defined === undefined) noteMissed(cls, key);
        return defined;
      } finally {
        looking = false;
      }
    },
  });
  records().layers.add(top);
  Object.setPrototypeOf(bottom, top);
  return top;
}

/** Takes out the watchers beneath `cls` that waited for its host alone. */
export function dropWatchers(cls: object): void {
  let above = cls;
  for (const link of chainOf(cls)) {
    if (passing.has(link)) Reflect.setPrototypeOf(above, Object.getPrototypeOf(link));
    else above = link;
  }
}
