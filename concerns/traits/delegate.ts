import { type Mixin, mixin } from "@hookmix/core";
import { checkKeys, expect, refuse, show } from "../support/checks.ts";
import { type Bag, declared } from "../support/dynamic.ts";
import { generate, type Member, method } from "../support/generate.ts";

/** @internal The names of the methods of `Target`. */
export type MethodName<Target, Name extends keyof Target = keyof Target> = Name extends unknown
  ? Target[Name] extends (...args: never) => unknown ? Name : never
  : never;

function isKey(name: unknown): boolean {
  return typeof name === "string" || typeof name === "symbol";
}

function refuseUse(self: object, name: string, reason: string): never {
  refuse(`delegate ${show(name)} of ${show(self.constructor)}`, reason);
}

/**
 * A mixin that passes the named members on to the object that `to` picks. Methods and properties are
 * listed apart, so that each becomes the kind of member that hooks and `super` expect.
 *
 * @throws {TypeError} If the first argument is no function.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { delegate } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * const HasSongs = delegate((self: { songs: string[] }) => self.songs, {
 *   methods: ["push"],
 *   properties: ["length"],
 * });
 * class Playlist extends mix(HasSongs) {
 *   songs: string[] = [];
 * }
 * const playlist = new Playlist();
 * playlist.push("Air");
 * assertEquals(playlist.length, 1);
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function delegate<
  Target,
  Method extends MethodName<NonNullable<Target>> = never,
  Property extends keyof NonNullable<Target> = never,
>(
  to: (self: never) => Target,
  names: { readonly methods?: readonly Method[]; readonly properties?: readonly Property[] },
): Mixin<Pick<NonNullable<Target>, Method | Property>> {
  expect("delegate", typeof to === "function", "a function that picks the target", to);
  checkKeys("delegate", "option", names, ["methods", "properties"]);
  const { methods = [], properties = [] } = names as Record<string, string[] | undefined>;
  for (const list of [methods, properties]) {
    expect("delegate", Array.isArray(list) && list.every(isKey), "an array of names", list);
  }
  const all = [...methods, ...properties];
  if (!all.length) refuse("delegate", `there are no names; give "methods" or "properties"`);

  const targetOf = (self: object, name: string): Bag => {
    const target = to(self as never);
    if (target === null || target === undefined) {
      refuseUse(self, name, "its target is null or undefined; set it first");
    }
    return target as Bag;
  };
  const calls = methods.map((name) =>
    method(name, function (...args) {
      const target = targetOf(this, name);
      if (typeof target[name] === "function") return target[name](...args);
      refuseUse(
        this,
        name,
        `its target has no such method; check the name, or list it in "properties"`,
      );
    })
  );
  const accessors = properties.map((name): Member => [name, {
    get() {
      return targetOf(this, name)[name];
    },
    set(value) {
      targetOf(this, name)[name] = value;
    },
  }]);
  const name = `delegate(${all.map(String).join(", ")})`;
  const members = [...calls, ...accessors];
  return declared(mixin(name, (Base) => generate(name, { members }, class extends Base {})));
}
