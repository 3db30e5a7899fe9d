import type { AnyClass } from "../support/reflect.ts";
import { actionOf, add } from "./add.ts";
import { checkedHost } from "./host.ts";
import { see } from "./lifecycle.ts";
import { checkMixin } from "./mixin.ts";
import { checkChangeable } from "./relink.ts";
import { remove } from "./remove.ts";
import type { Adding, Merged, Mixin } from "./types.ts";

/**
 * Adds mixins to an existing class, beneath its own members, and returns the class.
 *
 * @example
 * ```ts
 * import { include, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Polite = mixin("Polite", (Base) =>
 *   class extends Base {
 *     greet() {
 *       return "hello";
 *     }
 *   });
 * const Robot = include(class {}, Polite);
 * assertEquals(new Robot().greet(), "hello");
 * ```
 */
export function include<Host extends AnyClass, const Mixins extends Mixin[]>(
  host: Host,
  ...mixins: Mixins
): Host & Adding<Mixins> {
  add("include", host, mixins);
  return host as Host & Adding<Mixins>;
}

/**
 * Adds mixins to an existing class, before its own members, and returns the class.
 *
 * @example
 * ```ts
 * import { type Constructor, mixin, prepend } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Dog {
 *   speak() {
 *     return "woof";
 *   }
 * }
 * const Loud = mixin("Loud", (Base: Constructor<{ speak(): string }>) =>
 *   class extends Base {
 *     override speak() {
 *       return super.speak().toUpperCase();
 *     }
 *   });
 * prepend(Dog, Loud);
 * assertEquals(new Dog().speak(), "WOOF");
 * ```
 */
export function prepend<Host extends AnyClass, const Mixins extends Mixin[]>(
  host: Host,
  ...mixins: Mixins
): Host & Adding<Mixins> {
  add("prepend", host, mixins);
  return host as Host & Adding<Mixins>;
}

/**
 * Gives one object the methods and state of mixins, and returns it. On a class they become class
 * methods.
 *
 * @example
 * ```ts
 * import { extend, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Counted = mixin("Counted", (Base) =>
 *   class extends Base {
 *     count = 0;
 *   });
 * assertEquals(extend({}, Counted).count, 0);
 * ```
 */
export function extend<Target extends object, const Mixins extends Mixin[]>(
  target: Target,
  ...mixins: Mixins
): Target & Merged<Mixins, "instance"> {
  add("extend", target, mixins);
  return target as Target & Merged<Mixins, "instance">;
}

/**
 * Takes mixins off a class or an object, however they came, and returns it. Dependencies that came
 * only with them go too, and so do the hooks that their callbacks attached.
 *
 * @example
 * ```ts
 * import { exclude, mix, mixin } from "@hookmix/core";
 * import { assert } from "@std/assert";
 *
 * const Beta = mixin("Beta", (Base) => class extends Base {});
 * class Page extends mix(Beta) {}
 * exclude(Page, Beta);
 * assert(!(new Page() instanceof Beta));
 * ```
 */
export function exclude<Host extends object>(host: Host, ...mixins: Mixin[]): Host {
  const action = actionOf("exclude", host, mixins);
  for (const each of mixins) checkMixin(action, each);
  const record = checkedHost(action, host);
  checkChangeable(action, record);
  remove(action, see(record), mixins);
  return host;
}
