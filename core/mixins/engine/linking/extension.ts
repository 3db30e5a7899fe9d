// The layers of `extend`, which serve one object or the static members of one class.

import { hasDormant } from "../../../hooks/wrapping/beneath.ts";
import { definedElement } from "../../../support/elements.ts";
import { type AnyClass, isClass, type Key, lookUp } from "../../../support/reflect.ts";
import { ensure } from "../../../support/tables.ts";
import { EMPTY } from "../model/hosts.ts";
import { type Host, type Layer, records, type Request } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { constructOn, createBaseForExisting, createEmptyClass } from "./construct.ts";
import { applyNameless, bottomOf, layerProperties, markAs, topOf } from "./layer.ts";

// Most extensions are the first of their object, and objects of one class can share a base.
const bases = /* @__PURE__ */ new WeakMap<object, AnyClass>();
const NO_PROTOTYPE = {};

function firstBaseOf(host: Host): AnyClass {
  const prototype = host.isClass ? Object.getPrototypeOf(host.target) : host.ground.protos;
  // The mixin's static block finds the macros of the object's class, which can then say why they refuse.
  const cls = host.isClass ? undefined : lookUp(prototype, "constructor")?.value;
  const statics = isClass(cls) && cls !== Object ? cls : Function.prototype;
  const create = (): AnyClass => createBaseForExisting(statics, prototype);
  return ensure(bases, prototype ?? NO_PROTOTYPE, create);
}

/** The layers of `mixin` that extend `host`, above the extension `next` if there is one. */
export function buildExtension(host: Host, mixin: Mixin, next?: Layer): Layer[] {
  const layers = applyNameless(mixin, next ? baseAbove(next) : firstBaseOf(host), "extension");
  return layers.map((layer, at) => {
    // Each layer's constructors run by themselves, so that its fields can be told and taken off.
    const beneath = layers[at + 1];
    if (beneath) Object.setPrototypeOf(bottomOf(layer), baseAbove(beneath));
    return asExtension(host, layer);
  });
}

function baseAbove(layer: Layer): AnyClass {
  return createBaseForExisting(topOf(layer), topOf(layer).prototype);
}

function asExtension(host: Host, layer: Layer): Layer {
  const { mixin } = layer;
  // The object's `constructor` must stay its own class.
  for (const cls of layer.classes) delete cls.prototype.constructor;
  if (!host.isClass) return { ...layer, statics: undefined };

  // A class's parent has to be a constructor, so the methods are copied onto one.
  const top = createEmptyClass(mixin.name);
  for (const [key, member] of layerProperties(layer, "instance")) {
    Reflect.defineProperty(top, key, member);
  }
  markAs(top, mixin);
  const ends = [top, bottomOf(layer).prototype];
  return { ...layer, statics: { top, ends }, protos: undefined };
}

/** Whether `host` is an object for whose first extension only its prototype has to change. */
export function isUntouchedObject(host: Host): boolean {
  if (host.isClass || host.lists !== EMPTY) return false;
  return !hasDormant(host.target) && !definedElement(host.target);
}

/** Links the first extension of an untouched object, and gives its layers, nearest first. */
export function linkFirstExtension(host: Host, request: Request): Layer[] {
  const extend = buildExtension(host, request.mixin);
  for (const layer of extend) {
    layer.place = request.place.at;
    layer.request = request;
  }
  const asked = [{ layer: extend[0]!, want: request }];
  const log = { requests: [request], asked };
  host.lists = { prepend: [], extend, include: [], floor: [], asked, log };
  records().hosts.set(host.target, host);
  Object.setPrototypeOf(host.target, topOf(extend[0]!).prototype);
  return extend;
}

/**
 * Runs the extension's constructor on the host, and notes which properties it set. An object that has had the
 * mixin through its class must `"keep"` the values that it has.
 */
export function addFields({ target }: Host, layer: Layer, existing: "overwrite" | "keep"): void {
  const own = (key: Key): PropertyDescriptor => Object.getOwnPropertyDescriptor(target, key)!;
  const oldKeys = Reflect.ownKeys(target);
  const oldFields = oldKeys.map(own);
  try {
    constructOn(target, topOf(layer), []);
  } finally {
    // Also when the constructor has thrown, so that what it had set by then can be undone.
    const fields: Layer["fields"] = [];
    Reflect.ownKeys(target).forEach((key, at) => {
      // Most keys are where they were, which spares a search.
      const oldAt = oldKeys[at] === key ? at : oldKeys.indexOf(key);
      const old = oldFields[oldAt];
      if (old && Object.is(old.value, own(key).value)) return;
      if (old && existing === "keep") Reflect.defineProperty(target, key, old);
      else fields.push([key, old]);
    });
    layer.fields = fields;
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
