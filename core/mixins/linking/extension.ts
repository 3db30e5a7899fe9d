// The layers of `extend`, which serve one object or the static members of one class.

import { hasDormant } from "../../hooks/wrapping/beneath.ts";
import { definedElement } from "../../support/elements.ts";
import type { AnyClass, Key } from "../../support/reflect.ts";
import { EMPTY } from "../model/hosts.ts";
import { type Host, type Layer, type Lists, records } from "../model/records.ts";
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
  const layer = buildLayer(mixin, next ? createFillingBase(next, beneath) : baseOn(beneath), true);
  // The object's `constructor` must stay its own class, so nothing would show the layer's name.
  for (const cls of layer.classes) delete cls.prototype.constructor;
  if (!host.isClass) return Object.assign(layer, { statics: undefined });

  // A class's parent has to be a constructor, so the methods are copied onto one.
  const top = createRelay(mixin.name);
  for (const [key, member] of layerMembers(layer, "instance")) {
    Reflect.defineProperty(top, key, member);
  }
  markAs(top, mixin);
  return { ...layer, statics: { top, ends: [top, ...layer.protos!.ends] }, protos: undefined };
}

/** Links the first extension of an object, unless more than its prototype would have to change. */
export function linkFirstExtension(host: Host, mixin: Mixin): Lists["asked"] | undefined {
  const { target } = host;
  if (host.isClass || host.lists !== EMPTY || hasDormant(target) || definedElement(target)) return;
  const layer = buildExtension(host, mixin, undefined);
  const asked = [{ layer }];
  host.lists = { prepend: [], extend: [layer], include: [], floor: [], asked };
  records().hosts.set(target, host);
  Object.setPrototypeOf(target, layer.protos!.top);
  return asked;
}

/** Runs the extension's constructor on the host, and notes which properties it set. */
export function addFields({ target }: Host, layer: Layer): void {
  const own = (key: Key): PropertyDescriptor => Object.getOwnPropertyDescriptor(target, key)!;
  const keys = Reflect.ownKeys(target);
  const before = keys.map(own);
  try {
    constructOn(target, layer.classes[0]!, []);
  } finally {
    layer.fields = [];
    Reflect.ownKeys(target).forEach((key, at) => {
      const old = before[keys[at] === key ? at : keys.indexOf(key)];
      if (!old || !Object.is(old.value, own(key).value)) layer.fields!.push([key, old]);
    });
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
