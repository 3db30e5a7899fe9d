// The layers of `extend`, which serve one object or the static members of one class.

import type { AnyClass, Key } from "../../support/reflect.ts";
import type { Host, Layer } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { constructOn, createFillingBase, createRelay } from "./construct.ts";
import { buildLayer, layerMembers, markAs } from "./layer.ts";

// Most extensions are the first of their object, and objects of one class can share a base.
const bases = /* @__PURE__ */ new WeakMap<object, AnyClass>();

function baseOn(prototype: object | null): AnyClass {
  const key = prototype ?? bases;
  if (!bases.has(key)) bases.set(key, createFillingBase(Function.prototype, prototype));
  return bases.get(key)!;
}

export function buildExtension(host: Host, mixin: Mixin, next: AnyClass | undefined): Layer {
  const beneath = next?.prototype ??
    (host.isClass ? Object.getPrototypeOf(host.target) : host.ground.protos);
  const layer = buildLayer(mixin, next ? createFillingBase(next, beneath) : baseOn(beneath));
  // The object's `constructor` must stay its own class.
  for (const cls of layer.classes) delete cls.prototype.constructor;
  if (!host.isClass) return Object.assign(layer, { statics: undefined });

  // A class's parent has to be a constructor, so the methods are copied onto one.
  const top = createRelay(mixin.name);
  for (const [key, member] of layerMembers(layer, false)) Reflect.defineProperty(top, key, member);
  markAs(top, mixin);
  return { ...layer, statics: { top, ends: [top, ...layer.protos!.ends] }, protos: undefined };
}

/** Runs the extension's constructor on the host, and notes which properties it set. */
export function addFields({ target }: Host, layer: Layer): void {
  const own = (key: Key): PropertyDescriptor => Object.getOwnPropertyDescriptor(target, key)!;
  const before = new Map(Reflect.ownKeys(target).map((key) => [key, own(key)]));
  try {
    constructOn(target, layer.classes[0]!, []);
  } finally {
    layer.fields = Reflect.ownKeys(target)
      .filter((key) => !before.has(key) || !Object.is(before.get(key)!.value, own(key).value))
      .map((key) => [key, before.get(key)]);
  }
}

/** Exchanges the extension's public fields for what they replaced. A second call puts them back. */
export function swapFields({ target }: Host, layer: Layer): void {
  for (const field of layer.fields ?? []) {
    const [key, other] = field;
    field[1] = Object.getOwnPropertyDescriptor(target, key);
    if (other) Reflect.defineProperty(target, key, other);
    else Reflect.deleteProperty(target, key);
  }
}
