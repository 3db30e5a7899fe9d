import { checkUncaptured } from "../../support/elements.ts";
import { describe, expected, quote, refuse, suggest } from "../../support/messages.ts";
import { checkKey } from "../../support/options.ts";
import {
  classOfPrototype,
  type Fn,
  isClass,
  isMethod,
  isObject,
  type Key,
  keysInReach,
  lookUp,
} from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import type { Part } from "./own_member.ts";
import { type Address, siteAt } from "./site.ts";

/** The object on which the members of `target` live. */
export function holderOf(
  action: string,
  target: unknown,
  options: { readonly static?: boolean },
): object {
  if (!isObject(target)) refuse(action, expected("a class or an object", target));
  // A tag may be a getter that works only on instances.
  if (lookUp(target, Symbol.toStringTag)?.value === "Module") {
    refuse(action, "a module namespace is read-only; hook one of its exports");
  }
  if (options.static && typeof target !== "function") {
    refuse(action, "{ static: true } needs a class; leave it out");
  }
  shared().see?.(target);
  shared().declare?.(target);
  return isClass(target) && !options.static ? target.prototype : target;
}

/** The member that `name` means, and which of its functions. `"text="` is the setter of `text`. */
export function resolveName(
  holder: object,
  name: Key,
): { key: Key; part: Part; found: PropertyDescriptor | undefined } {
  if (typeof name === "string" && name.endsWith("=") && !lookUp(holder, name)) {
    const key = name.slice(0, -1);
    return { key, part: "set", found: lookUp(holder, key) };
  }
  const found = lookUp(holder, name);
  return { key: name, part: found && "value" in found ? "value" : "get", found };
}

/** The getter of `key` beneath its hooks, if that is an object's own. A class's is for its instances. */
export function ownGetterOf(holder: object, key: Key): Fn | undefined {
  if (isClass(holder) || classOfPrototype(holder)) return undefined;
  const site = siteAt(holder, key, "get");
  return site ? site.own : Object.getOwnPropertyDescriptor(holder, key)?.get;
}

/**
 * Whether an object's own getter gives a function. A read may have effects, so it reads only one
 * that stands in for a plain property, and so is enumerable or has a setter.
 */
export function givesFunction(holder: object, key: Key): boolean {
  const getter = ownGetterOf(holder, key);
  if (!getter) return false;
  const { enumerable, set, configurable } = Object.getOwnPropertyDescriptor(holder, key)!;
  if (!configurable || !(enumerable || set)) return false;
  try {
    return isMethod(getter.call(holder));
  } catch {
    return false;
  }
}

/** Finds the function that `name` means, or says why it can't be hooked. */
export function addressOf(target: object, holder: object, name: Key): Address {
  checkKey(`hook ${describe(target)}`, name);
  const title = `${quote(name)} on ${describe(target)}`;
  const action = `hook ${title}`;
  const { key, part, found } = resolveName(holder, name);
  if (!found) refuse(action, whyMissing(target, holder, name, key));
  if (!isMethod(found[part])) refuse(action, whyNoMethod(found, part));
  const canDefine = Object.hasOwn(holder, key) ? found.configurable : Object.isExtensible(holder);
  if (!canDefine) {
    refuse(action, "it is frozen, sealed or not configurable; hook it before that, or a subclass");
  }
  checkUncaptured(action, target, key);
  return { holder, key, part, method: name, title };
}

function whyNoMethod(found: PropertyDescriptor, part: Part): string {
  if (!("value" in found)) return `it has no ${part === "set" ? "setter" : "getter"}; define one`;
  if (typeof found.value !== "function") return "it is a field; make it a method, or an accessor";
  if (part === "set") return `it is a method; leave out the "="`;
  return "it is a constructor; hook its methods";
}

function whyMissing(target: object, holder: object, name: Key, key: Key): string {
  const isSetter = name !== key;
  const missing = isSetter ? "no such setter" : "no such method";
  if (holder !== target && lookUp(target, key)) return `${missing}; pass { static: true }`;
  const choices = keysInReach(holder).map((other) => isSetter ? `${String(other)}=` : other);
  const hint = suggest(name, choices) ?? "if it is a class field, make it a method or an accessor";
  return `${missing}; ${hint}`;
}
