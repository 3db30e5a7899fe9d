// The layers of `extend`, which serve one object or the static side of one class.

import { type AnyClass, type Dynamic, setName } from "../support/reflect.ts";
import { type Host, Root } from "./host.ts";
import { buildLayer, createAdopter, type Layer, layerMembers, stamp } from "./layer.ts";
import { state } from "./state.ts";
import type { Mixin } from "./types.ts";

export function buildExtension(host: Host, mixin: Mixin, next: Layer | undefined): Layer {
  const Base = next?.classes[0] ??
    (host.isClass
      ? createAdopter(Function.prototype, Object.getPrototypeOf(host.target))
      : createAdopter(Function.prototype, host.ground.protos));
  const layer = buildLayer(mixin, Base);
  // The object's `constructor` must stay its own class.
  for (const cls of layer.classes) delete cls.prototype.constructor;
  if (!host.isClass) return { ...layer, statics: undefined };

  // A class's parent has to be a constructor, so the methods are copied onto one.
  const Carrier: AnyClass = setName(class extends Root {}, mixin.name);
  for (const [key, member] of layerMembers(layer, false)) {
    Reflect.defineProperty(Carrier, key, member);
  }
  state().layers.add(Carrier);
  state().marks.set(Carrier, [mixin]);
  const statics = { top: Carrier, ends: [Carrier, ...layer.protos!.ends] };
  return { ...layer, statics, protos: undefined };
}

const replaced = /* @__PURE__ */ new WeakMap<Layer, Dynamic>();

/** Runs the extension's constructor on the host, and notes which properties it set. */
export function addFields(host: Host, layer: Layer): void {
  const before: Dynamic = Object.getOwnPropertyDescriptors(host.target);
  const note = (): void => {
    const after: Dynamic = Object.getOwnPropertyDescriptors(host.target);
    const keys = Reflect.ownKeys(after).filter((key) =>
      !Object.hasOwn(before, key) || !Object.is(before[key].value, after[key].value)
    );
    replaced.set(layer, keys.map((key) => [key, Object.hasOwn(before, key) && before[key]]));
  };
  try {
    stamp(layer, host.target, []);
  } finally {
    note();
  }
}

/** Takes the extension's public fields off the host, and returns what puts them back. */
export function removeFields({ target }: Host, layer: Layer): () => void {
  const fields: [string, PropertyDescriptor | false][] = replaced.get(layer) ?? [];
  const set = (key: string, field: PropertyDescriptor | false | undefined): boolean =>
    field ? Reflect.defineProperty(target, key, field) : Reflect.deleteProperty(target, key);
  const current = fields.map(([key]) => Object.getOwnPropertyDescriptor(target, key));
  for (const [key, field] of fields) set(key, field);
  return () => fields.forEach(([key], at) => set(key, current[at]));
}
