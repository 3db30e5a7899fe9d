// Method missing: a proxy beneath all of a host's mixins, so that only a lookup that has passed
// them meets it.

import { isMethod } from "../hooks/address.ts";
import type { SelfOf } from "../hooks/types.ts";
import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import {
  type Dynamic,
  type Fn,
  keysInReach,
  lookUp,
  resemble,
  setName,
} from "../support/reflect.ts";
import { Root } from "./host.ts";
import { sideOf } from "./introspect.ts";
import type { Span } from "./layer.ts";
import { checkChangeable, commit } from "./relink.ts";
import { state } from "./state.ts";

/** Names that the language and consoles call on any object that seems to have them. */
const PROBED = ["then", "toJSON", "inspect", "toString", "valueOf", "constructor"];

/**
 * Answers calls of names that the target lacks and `responds` accepts. Newer handlers and those of
 * subclasses are asked first; a name that none accepts is `undefined` as usual.
 *
 * @example
 * ```ts
 * import { methodMissing } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const html: Record<string, (text: string) => string> = {};
 * methodMissing(html, /^h[1-6]$/, (_html, { method, args }) => `${method}: ${args[0]}`);
 * assertEquals([html.h2?.("Hi"), "h2" in html, "h7" in html], ["h2: Hi", true, false]);
 * ```
 */
export function methodMissing<T extends object, S extends boolean = false>(
  target: T,
  responds: RegExp | ((name: string) => boolean),
  handler: (
    self: SelfOf<T, S>,
    call: { readonly method: string; readonly args: readonly unknown[] },
  ) => unknown,
  options: { readonly static?: S } = {},
): Handle {
  const action = `handle missing methods on ${describe(target)}`;
  const accepts = responds instanceof RegExp
    ? (name: string) => name.search(responds) >= 0
    : responds;
  if (typeof accepts !== "function") refuse(action, expected("a RegExp or a predicate", responds));
  if (typeof handler !== "function") refuse(action, expected("a function as the handler", handler));
  const [host, statics] = sideOf(action, target, options);
  checkChangeable(action, host);

  const side = statics ? "statics" : "protos";
  const link = { [side]: createSpan(statics, host.ground[side], accepts, handler) };
  commit(action, host, { ...host.lists, floor: [link, ...host.lists.floor] });
  return createHandle(() => {
    const floor = host.lists.floor.filter((other) => other !== link);
    commit(action, host, { ...host.lists, floor });
  });
}

function createSpan(statics: boolean, parent: Dynamic, accepts: Fn, handler: Fn): Span {
  const blank = (): object => statics ? setName(class extends Root {}, parent.name) : {};
  const [shield, end] = [blank(), blank()];
  const handles = (key: string | symbol): key is string =>
    typeof key === "string" && !PROBED.includes(key) && !lookUp(end, key) && accepts(key);
  const proxy = new Proxy(end, {
    has: (_end, key) => handles(key) || key in end,
    get(_end, method, receiver) {
      if (!handles(method)) return Reflect.get(end, method, receiver);
      return setName(function (this: unknown, ...args: unknown[]) {
        return handler(this, { method, args });
      }, method);
    },
  });
  Object.setPrototypeOf(shield, proxy);
  if (statics) state().layers.add(shield).add(proxy);
  bypass(shield, proxy, parent);
  return { top: shield, ends: [end] };
}

// The superclass's methods lie beyond the proxy, and going through one is slow. So each gets a
// forwarder in front of it, which still finds whatever the superclass has at the time of the call.
function bypass(shield: object, proxy: object, parent: Dynamic): void {
  if (!parent || parent === Object.prototype || parent === Function.prototype) return;
  for (const key of keysInReach(parent)) {
    const method = lookUp(parent, key)!.value;
    if (!isMethod(method)) continue;
    const { forward } = {
      forward(): unknown {
        return (parent[key] ?? Reflect.get(proxy, key, this)).apply(this, arguments);
      },
    };
    resemble(forward, method);
    Object.defineProperty(shield, key, { value: forward, writable: true, configurable: true });
  }
}
