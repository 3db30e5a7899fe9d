import { checkUncaptured } from "../../support/elements.ts";
import { describe, expected, quote, refuse, suggest } from "../../support/messages.ts";
import { checkKey } from "../../support/options.ts";
import { isClass, isObject, type Key, keysInReach, lookUp, tagOf } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import type { Address, Part } from "./site.ts";

/** The object on which the members of `target` live. */
export function holderOf(action: string, target: unknown, isStatic: boolean | undefined): object {
  if (!isObject(target)) refuse(action, expected("a class or an object", target));
  if (tagOf(target) === "Module") {
    refuse(action, "a module namespace is read-only; hook one of its exports");
  }
  if (isStatic && typeof target !== "function") {
    refuse(action, "{ static: true } needs a class; leave it out");
  }
  shared().see?.(target);
  shared().declare?.(target);
  return isClass(target) && !isStatic ? target.prototype : target;
}

/** Whether `value` can be wrapped as a method. A class needs `new`, which a wrapper can't pass. */
export function isMethod(value: unknown): boolean {
  return typeof value === "function" &&
    Object.getOwnPropertyDescriptor(value, "prototype")?.writable !== false;
}

/** The member that `name` means, and which of its functions. `"text="` is the setter of `text`. */
export function resolveName(
  holder: object,
  name: Key,
): { key: Key; part: Part; found?: PropertyDescriptor | undefined } {
  const setter = typeof name === "string" && name.endsWith("=") && !lookUp(holder, name);
  const key = setter ? name.slice(0, -1) : name;
  const found = lookUp(holder, key);
  return { key, found, part: setter ? "set" : found && "value" in found ? "value" : "get" };
}

/** Finds the function that `name` means, or says why it can't be hooked. */
export function addressOf(target: object, holder: object, name: Key): Address {
  checkKey(`hook ${describe(target)}`, name);
  const title = `${quote(name)} on ${describe(target)}`;
  const stop = (reason: string): never => refuse(`hook ${title}`, reason);
  const { key, part, found } = resolveName(holder, name);
  if (!found) return stop(whyMissing(target, holder, name, key));

  if (!isMethod(found[part])) {
    stop(
      !("value" in found)
        ? `it has no ${part}ter; define one`
        : typeof found.value !== "function"
        ? "it is a field; make it a method, or an accessor"
        : part === "set"
        ? `it is a method; leave out the "="`
        : "it is a constructor; hook its methods",
    );
  }
  if (Object.hasOwn(holder, key) ? !found.configurable : !Object.isExtensible(holder)) {
    stop("it is frozen, sealed or not configurable; hook it before that, or a subclass");
  }
  checkUncaptured(`hook ${title}`, target, key);
  return { holder, key, part, method: name, title };
}

function whyMissing(target: object, holder: object, name: Key, key: Key): string {
  const suffix = name === key ? "" : "=";
  const hint = holder !== target && lookUp(target, key)
    ? "pass { static: true }"
    : suggest(name, keysInReach(holder).map((other) => String(other) + suffix)) ??
      "if it is a class field, make it a method or an accessor";
  return `no such ${suffix ? "setter" : "method"}; ${hint}`;
}
