import type { SelfOf } from "../hooks/types.ts";
import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import { orderNow } from "../support/places.ts";
import type { Fn } from "../support/reflect.ts";
import { isBuiltIn } from "../support/values.ts";
import { checkChangeable, seenHost } from "./engine/arguments.ts";
import { createMissingProxy } from "./engine/linking/missing_proxy.ts";
import { countNewer } from "./engine/model/records.ts";
import { link } from "./engine/reconcile.ts";

/**
 * Answers calls of names that the target lacks and `responds` accepts. Newer handlers and those of
 * subclasses are asked first; a name that none accepts is `undefined` as usual.
 *
 * @throws {TypeError} If the pattern is neither a `RegExp` nor a predicate.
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
  const accepts = isBuiltIn(responds, "RegExp")
    ? (name: string) => name.search(responds) >= 0
    : responds;
  if (typeof accepts !== "function") refuse(action, expected("a RegExp or a predicate", responds));
  if (typeof handler !== "function") refuse(action, expected("a function as the handler", handler));
  const [host, side] = seenHost(action, target, options);
  checkChangeable(action, host);

  const floor = createMissingProxy(host, side, accepts as Fn, handler as Fn);
  floor.place = orderNow();
  const floors = [...host.lists.floor];
  floors.splice(countNewer(floors, floor.place), 0, floor);
  link(action, host, { floor: floors });
  return createHandle(() =>
    link(action, host, { floor: host.lists.floor.filter((other) => other !== floor) })
  );
}
