// Tells the classes that a mixin's factory makes from users' classes, without the mixin engine.

import { chainOf } from "./reflect.ts";
import { shared } from "./shared.ts";

/** Whether a factory has made `cls`, or is making it. */
export function isMixinClass(cls: object): boolean {
  const all = shared().mixins;
  if (!all) return false;
  if (all.layers.has(cls)) return true;
  if (all.building === undefined || all.hosts.has(cls)) return false;
  for (const link of chainOf(Object.getPrototypeOf(cls))) {
    if (link === all.building) return true;
    const host = all.hosts.get(link);
    if (host?.mixed?.isNested === false || host?.seen) return false;
  }
  return false;
}
