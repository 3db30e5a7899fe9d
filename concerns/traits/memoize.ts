import { type Handle, reversible, type SelfOf } from "@hookmix/core";
import { isClass, isPromise, observe, wrapBody } from "@hookmix/core/authoring";
import { checkKeys, isObject, refuse, show } from "../support/checks.ts";
import type { Bag } from "../support/dynamic.ts";
import { findMember } from "../support/find_member.ts";
import { hide } from "../support/work_notes.ts";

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
  /** How many children it has, counting those that have been collected. */
  size = 0;
  readonly #parent: Node | undefined;
  readonly #key: unknown;

  constructor(parent?: Node, key?: unknown) {
    this.#parent = parent;
    this.#key = key;
  }

  find(key: unknown): Node | undefined {
    return isObject(key) ? this.objects?.get(key) : this.values?.get(key);
  }

  /** Replaces the child for `key` with an empty one. */
  renew(key: unknown): Node {
    const child = new Node(this, key);
    if (!this.find(key)) this.size++;
    if (isObject(key)) {
      this.objects ??= new WeakMap();
      this.objects.set(key, child);
    } else {
      this.values ??= new Map();
      this.values.set(key, child);
    }
    return child;
  }

  /** Takes it out of the tree if it holds nothing, so that its key is let go. An instance's node stays. */
  prune(): void {
    const parent = this.#parent;
    if (!parent || !parent.#parent || this.kept || this.size > 0) return;
    if (parent.find(this.#key) !== this) return;
    if (isObject(this.#key)) parent.objects!.delete(this.#key);
    else parent.values!.delete(this.#key);
    parent.size--;
    parent.prune();
  }

  dropChildren(): void {
    this.objects = undefined;
    this.values = undefined;
  }
}

/** An iterator can be read only once. */
function isIterator(value: unknown): boolean {
  if (!isObject(value)) return false;
  const iterable = Symbol.iterator in value || Symbol.asyncIterator in value;
  return iterable && typeof (value as Bag).next === "function";
}

/** A promise of any library. Calling `then` on another thenable, such as a query, would start it. */
function isRunning(value: unknown): value is Promise<unknown> {
  if (isPromise(value)) return true;
  if (!isObject(value) || !("then" in value)) return false;
  const { resolve, reject } = Object(value.constructor);
  return [value.then, resolve, reject].every((each) => typeof each === "function");
}

function keep(node: Node, result: unknown): unknown {
  if (isIterator(result)) return result;
  const forget = (): void => {
    node.kept = false;
    node.result = undefined;
    node.prune();
  };
  const forgetIterator = (value: unknown): void => {
    if (isIterator(value)) forget();
  };
  node.kept = true;
  node.result = isRunning(result) ? observe(result, forgetIterator, forget) : result;
  return node.result;
}

function memoizing(root: Node, body: Body): Body {
  return function () {
    let node = root.find(this) ?? root.renew(this);
    for (let at = 0; at < arguments.length; at++) {
      node = node.find(arguments[at]) ?? node.renew(arguments[at]);
    }
    if (node.kept) return node.result;
    try {
      return keep(node, Reflect.apply(body, this, arguments));
    } finally {
      node.prune();
    }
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
          root.renew(this);
          countWrite(this as Bag, key);
        }
      },
  };
}

function countWrite(self: Bag, key: symbol): void {
  if (!Object.hasOwn(self, key)) hide(self, key, 0);
  // A frozen object has taken no counter.
  if (Object.hasOwn(self, key)) Reflect.set(self, key, self[key] as number + 1);
}

/** Whether the member has a setter that a name such as "text=" can reach. */
function hasSetter(holder: object, name: string | symbol): boolean {
  return typeof name === "string" && findMember(holder, name)?.[1].set !== undefined;
}

/**
 * Keeps the results of methods or getters for each instance and list of arguments, which are
 * compared as a `Map` compares keys. An error, a rejected promise or an iterator is not kept, and a
 * getter forgets when its setter runs. Hooks on the method run on every call.
 *
 * @throws {TypeError} If there is no such method.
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
  const list = [names].flat() as (string | symbol)[];
  const setter = list.find((name) => typeof name === "string" && name.endsWith("="));
  if (setter) refuse(action, `${show(setter)} is a setter; name a method or a getter`);

  const roots = new Map(list.map((name) => [name, new Node()]));
  const handle = reversible(() => {
    const where = { ...options, name: "memoize" };
    // Core refuses an empty list, in the words that it has for hooks.
    if (!roots.size) wrapBody(target, [], (body) => body, where);
    for (const [name, root] of roots) {
      const holder = isClass(target) && !options.static ? target.prototype : target;
      if (hasSetter(holder, name)) {
        const { get, set } = memoizingAccessor(root);
        wrapBody(target, name, get, where);
        wrapBody(target, `${String(name)}=`, set, where);
      } else {
        wrapBody(target, name, (body) => memoizing(root, body), where);
      }
    }
  });
  const clear = (self?: unknown): void => {
    for (const root of roots.values()) {
      if (self === undefined) root.dropChildren();
      else root.renew(self);
    }
  };
  return Object.assign(handle, { clear });
}
