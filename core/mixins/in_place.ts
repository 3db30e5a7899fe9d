import { describe, refuse } from "../support/messages.ts";
import type { AnyClass } from "../support/reflect.ts";
import { checkChangeable, checkedHost, namesOf, whileAdding } from "./engine/arguments.ts";
import { add, remove } from "./engine/change.ts";
import { see } from "./engine/lifecycle/callbacks.ts";
import type { Verb } from "./engine/model/records.ts";
import type {
  Adding,
  Beneath,
  Differing,
  Factory,
  Filled,
  Merged,
  Mixin,
} from "./engine/model/types.ts";
import { toMixin } from "./mix.ts";

/** @internal An object with a mixin's members, the mixin's first where their results differ. */
export type Extended<Target, Members> =
  & ([Differing<Members, Target>] extends [never] ? unknown : Members)
  & Target
  & Filled<Members, Target>;

const WORDS = { include: "in", prepend: "to", exclude: "from" };

function change(verb: Verb | "exclude", target: object, given: unknown[]): void {
  const names = namesOf(given);
  const action = verb === "extend"
    ? `extend ${describe(target)} with ${names}`
    : `${verb} ${names} ${WORDS[verb]} ${describe(target)}`;
  const mixins = given.map((each) => toMixin(action, each));
  const host = checkedHost(action, target);
  if (!host.isClass && (verb === "include" || verb === "prepend")) {
    refuse(action, "it is no class; use extend for an object");
  }
  checkChangeable(action, host);
  if (verb === "exclude") remove(action, see(host), mixins);
  else whileAdding(() => add(action, see(host), verb, mixins));
}

/**
 * Adds mixins to an existing class, beneath its own members, and returns the class.
 *
 * The types don't see the change; merge {@linkcode InstanceOf} into the class's interface. A mixin that
 * the class already has stays where it is.
 *
 * @throws {TypeError} If a mixin has fields and the class has no `extends`. The class is then unchanged.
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
export function include<Host extends AnyClass, const Mixins extends (Mixin | Factory)[]>(
  host: Host,
  ...mixins: Mixins
): Host & Adding<Merged<Mixins, "instance">, Merged<Mixins, "statics">, Host> {
  change("include", host, mixins);
  return host as never;
}

/**
 * Adds mixins to an existing class, before its own members, and returns the class.
 *
 * The mixin's `super` calls the class's own method, and hooks stay outside both.
 *
 * @throws {TypeError} If a mixin has fields and the class has no `extends`. The class is then unchanged.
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
export function prepend<Host extends AnyClass, const Mixins extends (Mixin | Factory)[]>(
  host: Host,
  ...mixins: Mixins
): Beneath<Host, Mixins> & unknown {
  change("prepend", host, mixins);
  return host as never;
}

/**
 * Gives one object the methods and state of mixins, and returns it. On a class they become class
 * methods.
 *
 * @throws {TypeError} If the target is frozen or sealed, or an argument after it is no mixin.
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
export function extend<Target extends object, const Mixins extends (Mixin | Factory)[]>(
  target: Target,
  ...mixins: Mixins
): Extended<Target, Merged<Mixins, "instance">> & unknown {
  change("extend", target, mixins);
  return target as never;
}

/**
 * Takes mixins off a class or an object, however they came, and returns it. Dependencies that came
 * only with them go too, and so do the hooks that their callbacks attached.
 *
 * @throws {TypeError} If the host lacks the mixin, a superclass holds it, or another mixin needs it.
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
export function exclude<Host extends object>(host: Host, ...mixins: (Mixin | Factory)[]): Host {
  change("exclude", host, mixins);
  return host;
}
