// A decorator is a proxy for its own instance: what that lacks is looked up on the wrapped object.

import { expect, isObject, show } from "../support/checks.ts";
import type { Dynamic } from "../support/dynamic.ts";

/** The base class that {@linkcode decorator} gives. */
export interface DecoratorClass<Subject> {
  /** Wraps one object. */
  new (subject: Subject): Subject & { unwrap(): Subject };
  /** Wraps each object of a list. */
  wrapAll<Made>(this: new (subject: Subject) => Made, subjects: Iterable<Subject>): Made[];
}

const SUBJECT = /* @__PURE__ */ Symbol("subject");
const forwarders = /* @__PURE__ */ new WeakMap<object, object>();

function isOwnMatter(own: object, key: string | symbol): boolean {
  // What all objects have, such as `toString`, is the subject's unless the decorator defines it.
  for (let link = own; link !== Object.prototype; link = Object.getPrototypeOf(link)) {
    if (Object.hasOwn(link, key)) return true;
  }
  return key === "__proto__";
}

// The method runs on the real object, so `#private` members and built-ins work.
function forwarderOf(fn: Dynamic): object {
  const known = forwarders.get(fn);
  if (known) return known;
  const apply = (_fn: unknown, self: Dynamic, args: unknown[]): unknown => {
    const subject = self?.[SUBJECT] ?? self;
    const result = Reflect.apply(fn, subject, args);
    return result === subject ? self : result;
  };
  const forwarder = new Proxy(fn, { apply });
  forwarders.set(fn, forwarder);
  return forwarder;
}

function forward(subject: Dynamic, key: string | symbol): unknown {
  const value = subject?.[key];
  // A symbol that holds itself is the mark of a mixin, and a decorator is no instance of those.
  if (typeof value === "symbol" && value === key) return undefined;
  return typeof value === "function" ? forwarderOf(value) : value;
}

// A copy of a decorator is no proxy, so the end of its prototype chain forwards for it.
function withForwarding<Class extends { prototype: object }>(cls: Class): Class {
  const get: ProxyHandler<object>["get"] = (end, key, self) =>
    key in end || key === SUBJECT ? Reflect.get(end, key, self) : forward(self[SUBJECT], key);
  Object.setPrototypeOf(cls.prototype, new Proxy({}, { get }));
  return cls;
}

function trapsFor(subject: Dynamic): ProxyHandler<object> {
  // A proxy may show no more keys than a frozen target has.
  const shown = (own: object): object => Object.isExtensible(own) ? subject : {};
  return {
    get(own, key, self) {
      if (isOwnMatter(own, key)) return Reflect.get(own, key, self);
      try {
        // Behind a reactive proxy, this reads through that proxy too.
        return forward(self[SUBJECT], key);
      } catch (error) {
        if (self[SUBJECT] === subject) throw error;
        return forward(subject, key);
      }
    },
    set: (own, key, value, self) =>
      isOwnMatter(own, key) ? Reflect.set(own, key, value, self) : Reflect.set(subject, key, value),
    deleteProperty: (own, key) =>
      Reflect.deleteProperty(isOwnMatter(own, key) ? own : subject, key),
    has: (own, key) => key in own || key in subject,
    ownKeys: (own) => [...new Set([...Reflect.ownKeys(shown(own)), ...Reflect.ownKeys(own)])],
    getOwnPropertyDescriptor(own, key) {
      const theirs = Reflect.getOwnPropertyDescriptor(shown(own), key);
      const ours = Reflect.getOwnPropertyDescriptor(own, key);
      if (ours) return ours;
      // A proxy may call a property fixed only if its own target has it.
      return theirs && { ...theirs, configurable: true };
    },
  };
}

/**
 * A base class for objects that add to another and forward the rest to it, like Ruby's
 * `SimpleDelegator`. `unwrap()` gives the wrapped object.
 *
 * @example
 * ```ts
 * import { decorator } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Day extends decorator<Date>() {
 *   get isWeekend() {
 *     return this.getUTCDay() % 6 === 0;
 *   }
 * }
 * const day = new Day(new Date("2000-01-01"));
 * assertEquals([day.isWeekend, day.getUTCFullYear()], [true, 2000]);
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function decorator<Subject extends object>(): DecoratorClass<Subject> {
  return withForwarding(
    class Decorator {
      constructor(subject: object) {
        expect(`make a ${show(new.target)}`, isObject(subject), "an object", subject);
        Reflect.set(this, SUBJECT, subject);
        return new Proxy(this, trapsFor(subject)) as this;
      }

      static wrapAll(list: Iterable<object>): object[] {
        const iterable = typeof list?.[Symbol.iterator] === "function";
        expect(`wrap a list in ${show(this)}`, iterable, "an iterable", list);
        return Array.from(list, (subject) => new this(subject));
      }

      unwrap(): object {
        return (this as Dynamic)[SUBJECT];
      }
    },
  ) as Dynamic;
}
