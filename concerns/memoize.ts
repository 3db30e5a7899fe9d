import { around, type Handle, type SelfOf } from "@hookmix/core";
import { checkKeys, refuse, show } from "./support/checks.ts";
import type { Dynamic } from "./support/generate.ts";

/** What {@linkcode memoize} returns. */
export interface Memo<Self = object> extends Handle {
  /** Forgets the results of one instance, or of all. */
  clear(self?: Self): void;
}

/** A tree with one level for each key. Objects are held weakly, so a memo keeps none alive. */
class Node {
  kept?: { readonly result: unknown } | undefined;
  #objects?: WeakMap<object, Node>;
  #values?: Map<unknown, Node>;

  #branches(key: unknown): Map<unknown, Node> {
    return Object(key) === key
      ? (this.#objects ??= new WeakMap()) as Map<unknown, Node>
      : this.#values ??= new Map();
  }

  child(key: unknown): Node {
    const branches = this.#branches(key);
    return branches.get(key) ?? branches.set(key, new Node()).get(key)!;
  }

  drop(key: unknown): void {
    this.#branches(key).delete(key);
  }
}

/**
 * Keeps the results of methods or getters for each instance and list of arguments, which are
 * compared as a `Map` compares keys. An error or a rejected promise is not kept.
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

  let root = new Node();
  const hook = (self: unknown, proceed: () => unknown, { method, args }: Dynamic): unknown => {
    let node = root.child(self).child(method);
    for (const arg of args) node = node.child(arg);
    if (node.kept) return node.kept.result;
    let result = proceed();
    if (result instanceof Promise) {
      result = result.catch((error) => {
        node.kept = undefined;
        throw error;
      });
    }
    node.kept = { result };
    return result;
  };
  const handle = around(target, names as Dynamic, hook as Dynamic, { ...options, name: "memoize" });
  const clear = (self?: unknown): void => {
    if (self === undefined) root = new Node();
    else root.drop(self);
  };
  return Object.assign(handle, { clear });
}
