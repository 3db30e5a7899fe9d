// What the classes of mixins have declared in their own bodies.

import type { AnyClass } from "../../../support/reflect.ts";
import { ensure } from "../../../support/tables.ts";
import { WeakList } from "../../../support/weak_list.ts";
import { holderIn, layersOf } from "./hosts.ts";
import { type ClassBody, type Host, type Layer, records, type Side } from "./records.ts";

export function classBodyOf(cls: object): ClassBody | undefined {
  return records().bodies?.get(cls);
}

export function ensureBody(cls: object): ClassBody {
  const all = records();
  all.bodies ??= new WeakMap();
  return ensure(all.bodies, cls, () => ({
    macros: new Set(),
    checks: new Set(),
    hosts: new WeakList(),
  }));
}

/** The classes of a layer that have made a call of ours, nearest first. */
export function declaringClassesOf(layer: Layer): AnyClass[] {
  return layer.classes.filter(classBodyOf);
}

/** What the classes of a layer have declared, in the order in which they were defined. */
export function bodiesOf(layer: Layer): ClassBody[] {
  return declaringClassesOf(layer).reverse().map(ensureBody);
}

export function needsClass(layer: Layer): boolean {
  return bodiesOf(layer).some((body) => body.needsClass);
}

/** The objects of a layer that may have hooks on one side, farthest first. */
export function holdersOf(layer: Layer, side: Side): object[] {
  return declaringClassesOf(layer).reverse().map((cls) => side === "static" ? cls : cls.prototype);
}

/** The same for all the layers of a host, and then the host's own. */
export function hookHoldersIn(host: Host, side: Side): object[] {
  const ofLayers = layersOf(host).reverse().flatMap((layer) => holdersOf(layer, side));
  return [...ofLayers, holderIn(host, side)];
}
