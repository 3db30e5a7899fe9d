// What a standard decorator runs once there is a class or an instance to find.

import { describe, quote, refuse } from "../support/messages.ts";
import { isMixinClass } from "../support/mixin_classes.ts";
import { type AnyClass, chainOf, isClass, lookUp, read } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import { adopt, applyOwn, applyStatic, isInFactory } from "./pending.ts";

/** It gives a field's value back, as the initializer of a field must. */
type Initializer = (this: unknown, value?: unknown) => unknown;

export function staticInitializer(this: unknown, value?: unknown): unknown {
  if (!isClass(this) || isMixinClass(this)) return value;
  try {
    applyStatic(this);
  } catch {
    // It may be about a member that a mixin's callback defines.
    shared().see?.(this);
    applyOwn(this);
  }
  return value;
}

/** Why a class was refused. Its later instances would work, but a fault must not come and go. */
const refusals = /* @__PURE__ */ new WeakMap<object, string>();

export function initializerFor(metadata: object): Initializer {
  const isForHosts = isInFactory();
  const ready = new WeakSet<object>();
  return function (value) {
    const cls = read(this, "constructor");
    if (!isClass(cls) || ready.has(cls) || isMixinClass(cls)) return value;
    if (!isForHosts) adopt(cls, metadata);
    const reason = refusals.get(cls) ?? whyUnusable(cls) ?? applyFor(this as object, cls);
    if (reason) {
      refusals.set(cls, reason);
      refuse(`decorate ${describe(cls)}`, reason);
    }
    ready.add(cls);
    return value;
  };
}

function whyUnusable(cls: AnyClass): string | undefined {
  const parent = read(Object.getPrototypeOf(cls.prototype), "constructor");
  const hasMixins = typeof parent === "function" && chainOf(parent).some(isMixinClass);
  if (!hasMixins || Object.getPrototypeOf(cls) !== Function.prototype) return undefined;
  return "a wrapper function has become the constructor of its instances, and hides its mixins; " +
    "have the class decorator return a subclass, or leave prototype.constructor as it is";
}

/** Applies the decorators, and tells if that came too late for this instance. */
function applyFor(instance: object, cls: AnyClass): string | undefined {
  const methodOf = (name: string): unknown => lookUp(cls.prototype, name)?.value;
  const before = new Map(namesHeldBy(instance).map((name) => [name, methodOf(name)]));
  shared().see?.(cls);
  applyOwn(cls);
  const [missed] = [...before].find(([name, method]) => method !== methodOf(name)) ?? [];
  if (missed === undefined) return undefined;
  return `a parent's constructor took ${quote(missed)} before its decorators could be applied; ` +
    "write @finalize above the class";
}

/** The methods that the instance may hold a reference to, as after `this.save = this.save.bind(this)`. */
function namesHeldBy(instance: object): string[] {
  return Object.getOwnPropertyNames(instance).flatMap((key) => {
    const held = Object.getOwnPropertyDescriptor(instance, key)!.value;
    return typeof held === "function" ? [key, String(held.name).replace(/^bound /, "")] : [];
  });
}
