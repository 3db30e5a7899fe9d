import { type Handle, reversible, type SelfOf } from "@hookmix/core";
import { isClass, isPromise, observe, wrapBody } from "@hookmix/core/authoring";
import { checkKeys, refuse, show } from "../support/checks.ts";
import { type Bag, findMember } from "../support/generate.ts";
import { hide } from "../support/holds.ts";

type Body = (this: unknown, ...args: unknown[]) => unknown;

/** What {@linkcode memoize} returns. */
export interface Memo<Self = object> extends Handle {
  /** Forgets the results of one instance, or of all. */
  clear(self?: Self): void;
}

/** A tree with one level for each key. Objects are held weakly, so a memo keeps none alive. */
class Node {
  kept = false;
  result: unknown;
  /** For a getter: how often its setter had run. */
  version: unknown;
  objects: WeakMap<object, Node> | undefined;
  values: Map<unknown, Node> | undefined;

  find(key: unknown): Node | undefined {
    return isObject(key) ? this.objects?.get(key) : this.values?.get(key);
  }

  /** Replaces the child for `key` with an empty one. */
  renew(key: unknown): Node {
    const child = new Node();
    if (isObject(key)) (this.objects ??= new WeakMap()).set(key, child);
    else (this.values ??= new Map()).set(key, child);
    return child;
  }
}

function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** An iterator can be read only once. */
function isIterator(value: unknown): boolean {
  return isObject(value) && (Symbol.iterator in value || Symbol.asyncIterator in value) &&
    typeof (value as Bag).next === "function";
}

function keep(node: Node, result: unknown): unknown {
  const forget = (): void => void (node.kept = false, node.result = undefined);
  if (isIterator(result)) return result;
  node.kept = true;
  return node.result = isPromise(result)
    ? observe(result, (value) => isIterator(value) && forget(), forget)
    : result;
}

function memoizing(root: Node, body: Body): Body {
  return function () {
    let node = root.find(this) ?? root.renew(this);
    for (let at = 0; at < arguments.length; at++) {
      node = node.find(arguments[at]) ?? node.renew(arguments[at]);
    }
    return node.kept ? node.result : keep(node, Reflect.apply(body, this, arguments));
  };
}

/** The two halves of an accessor. The setter counts on the object, so that any proxy of it knows. */
function memoizingAccessor(root: Node): { get(body: Body): Body; set(body: Body): Body } {
  const key = Symbol("memo");
  return {
    get(body) {
      const get = memoizing(root, body);
      return function () {
        const version = (this as Bag)[key];
        if (root.find(this)?.version !== version) root.renew(this).version = version;
        return get.call(this);
      };
    },
    set: (body) =>
      function (value) {
        try {
          return body.call(this, value);
        } finally {
          const self = this as Bag;
          root.renew(self);
          if (!Object.hasOwn(self, key)) hide(self, key, 0);
          if (Object.hasOwn(self, key)) Reflect.set(self, key, self[key] as number + 1);
        }
      },
  };
}

/**
 * Keeps the results of methods or getters for each instance and list of arguments, which are
 * compared as a `Map` compares keys. An error, a rejected promise or an iterator is not kept, and a
 * getter forgets when its setter runs. Hooks on the method run on every call.
 *
 * @example
 * ```ts
 * import { memoize } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Counter {
 *   count = 0;
 *   next() {
 *     return ++this.count;
 *   }
 * }
 * const memo = memoize(Counter, "next");
 * const counter = new Counter();
 * assertEquals([counter.next(), counter.next()], [1, 1]);
 * memo.clear(counter);
 * assertEquals(counter.next(), 2);
 * ```
 */
export function memoize<Target extends object, Static extends boolean = false>(
  target: Target,
  names: keyof SelfOf<Target, Static> | readonly (keyof SelfOf<Target, Static>)[],
  options: { readonly static?: Static } = {},
): Memo<SelfOf<Target, Static>> {
  const action = `memoize a method of ${show(target)}`;
  checkKeys(action, "option", options, ["static"]);
  const setter = [names].flat().find((name) => typeof name === "string" && name.endsWith("="));
  if (setter) refuse(action, `${show(setter)} is a setter; name a method or a getter`);

  const roots = new Map([names].flat().map((name) => [name as string, new Node()]));
  const handle = reversible(() => {
    const where = { ...options, name: "memoize" };
    // Core refuses an empty list, in the words that it has for hooks.
    if (!roots.size) wrapBody(target, [], (body) => body, where);
    for (const [name, root] of roots) {
      const holder = isClass(target) && !options.static ? target.prototype : target;
      if (typeof name !== "string" || !findMember(holder, name)?.[1].set) {
        wrapBody(target, name, (body) => memoizing(root, body), where);
        continue;
      }
      const { get, set } = memoizingAccessor(root);
      wrapBody(target, name, get, where);
      wrapBody(target, `${name}=`, set, where);
    }
  });
  const clear = (self?: unknown): void => {
    for (const root of roots.values()) {
      if (self === undefined) root.objects = root.values = undefined;
      else root.renew(self);
    }
  };
  return Object.assign(handle, { clear });
}
