// Moves a layer from one host to another, so that existing instances keep the state that it gave them.

import { setName } from "../../../support/reflect.ts";
import { mayHideState } from "../../../support/source_text.ts";
import { needsClass } from "../model/bodies.ts";
import { sideOf } from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
import type { Host, Layer, Verb } from "../model/records.ts";
import { bottomOf, linkOf, topOf } from "./layer.ts";

/** Whether its instances may have state that another run of the factory could not read. */
export function hasHiddenState(layer: Layer): boolean {
  const spec = specOf(layer.mixin);
  const { factory } = spec.marked ?? spec;
  layer.hasHiddenState ??= [layer, ...layer.pieces ?? []].flatMap(({ classes }) => classes).some((
    cls,
  ) => mayHideState(cls, factory));
  return layer.hasHiddenState;
}

export function canMove(
  from: { host: Host; verb: Verb; layer: Layer },
  host: Host,
  verb: Verb,
): boolean {
  if (verb !== "extend" && from.verb !== "extend") return true;
  // The state of a class's extension is on that class alone.
  if (sideOf(host, verb) === "static" || sideOf(from.host, from.verb) === "static") return false;
  // Otherwise a new layer is better, since an object may be older than the fields of this one.
  if (specOf(from.layer.mixin).pieceOf) return true;
  return hasHiddenState(from.layer) && !needsClass(from.layer);
}

/** The layer in the form that `host` holds. That of an object has no `constructor` and no statics. */
export function movedTo(host: Host, layer: Layer): Layer {
  if (host.isClass === (layer.statics !== undefined)) return layer;
  for (const cls of layer.classes) {
    if (!host.isClass) {
      delete cls.prototype.constructor;
      continue;
    }
    if (!cls.name) setName(cls, layer.mixin.name);
    Object.defineProperty(cls.prototype, "constructor", {
      value: cls,
      writable: true,
      configurable: true,
    });
  }
  const { statics, protos } = linkOf(topOf(layer), bottomOf(layer));
  return { ...layer, statics: host.isClass ? statics : undefined, protos, fields: [] };
}
