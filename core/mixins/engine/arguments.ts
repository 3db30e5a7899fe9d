// The checks that the public calls make of their arguments.

import { describe, expected, refuse } from "../../support/messages.ts";
import { isMixinClass } from "../../support/mixin_classes.ts";
import { checkOptions } from "../../support/options.ts";
import {
  type AnyClass,
  classOfPrototype,
  isClass,
  isObject,
  tagOf,
} from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isNative, isRealClass } from "../../support/source_text.ts";
import { see } from "./lifecycle/callbacks.ts";
import type { Occasion } from "./lifecycle/late_included.ts";
import { canChange, hostOf, sideIn } from "./model/hosts.ts";
import { isMixin } from "./model/order.ts";
import type { Host, Side } from "./model/records.ts";
import type { Mixin, StaticOption } from "./model/types.ts";

/** Names what should be mixins. One from another copy of core may be no function. */
export function namesOf(values: readonly unknown[]): string {
  return values.map((each) => isMixin(each) ? each.name : describe(each)).join(", ");
}

export function checkMixin(action: string, value: unknown): asserts value is Mixin {
  if (!isMixin(value)) refuse(action, expected("a mixin", value) + hintFor(value));
}

/** How to make a mixin of what is none. */
export function hintFor(value: unknown): string {
  if (!isObject(value) || Array.isArray(value)) return "";
  if (isPlainFactory(value)) return "; wrap it: mixin(name, factory)";
  return "; wrap it in a factory: (Base) => class extends Base { /* its members */ }";
}

/** A function that is no mixin and no finished class. One that was compiled from a class has methods or a parent. */
export function isPlainFactory(value: unknown): value is (Base: AnyClass) => AnyClass {
  if (typeof value !== "function" || isMixin(value)) return false;
  if (!isClass(value)) return true;
  if (isRealClass(value) || isNative(value)) return false;
  const { prototype } = value;
  return Reflect.ownKeys(prototype).length === 1 &&
    Object.getPrototypeOf(prototype) === Object.prototype;
}

const MAX_MIXINS = 500;

/** Each mixin adds a constructor call and a prototype, so the length of a chain is bounded. */
export function checkLength(action: string, length: number): void {
  if (length <= MAX_MIXINS) return;
  refuse(action, `that makes a chain of ${length} mixins; the limit is ${MAX_MIXINS}`);
}

/** The record of what a user passed as a host. */
export function checkedHost(action: string, target: unknown): Host {
  if (!isObject(target) || isMixin(target)) {
    const hint = isMixin(target) ? `, a mixin; a mixin gets others by its "includes" option` : "";
    refuse(action, expected("a class or an object", target) + hint);
  }
  if (isClass(target) && isMixinClass(target)) {
    const remedy =
      'list a mixin that it needs in "includes", or do this to the host, in "included"';
    refuse(action, `it is a mixin's own class; ${remedy}`);
  }
  if (classOfPrototype(target)) refuse(action, "it is a prototype; pass the class itself");
  return hostOf(target);
}

/** The record of a class, seen. */
export function seenClass(action: string, cls: unknown, occasion?: Occasion): Host {
  if (!isClass(cls)) refuse(action, expected("a class", cls));
  return see(checkedHost(action, cls), occasion);
}

/** The record of `target`, seen, and the side of it that a call with these options means. */
export function seenHost(action: string, target: unknown, options: StaticOption): [Host, Side] {
  checkOptions(action, options, { static: "boolean" });
  if (options.static && !isClass(target)) {
    refuse(action, expected("a class for { static }", target));
  }
  return [see(checkedHost(action, target)), sideIn(options)];
}

export function checkChangeable(action: string, host: Host): void {
  if (host.mixed) refuse(action, "it is the bare result of mix(); pass the class that extends it");
  if (tagOf(host.target) === "Module") {
    refuse(action, "a module namespace is read-only; use an object of your own");
  }
  if (!canChange(host)) {
    refuse(action, "it is frozen, sealed or not extensible; do this before that, or to a subclass");
  }
  if ([Object, Object.prototype, Function.prototype].includes(host.target)) {
    refuse(action, "every chain ends in it; use a class of your own");
  }
}

/** Runs a call that adds to a class. A decorator that can't be applied meanwhile goes on waiting. */
export function whileAdding<Result>(work: () => Result): Result {
  const state = shared();
  const outer = state.isAdding ?? false;
  state.isAdding = true;
  try {
    return work();
  } finally {
    state.isAdding = outer;
  }
}
