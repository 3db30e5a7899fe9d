// Uses of a mixin apart from a host. They run its factory once more, on a blank base.

import { readBeneath } from "../hooks/wrapping/own_member.ts";
import { expected, quote, refuse, suggest } from "../support/messages.ts";
import { checkOptions } from "../support/options.ts";
import { type AnyClass, type Dynamic, type Key, lookUp, memberKeys } from "../support/reflect.ts";
import { ensure } from "../support/tables.ts";
import { checkMixin } from "./engine/arguments.ts";
import { hasState } from "./engine/linking/construct.ts";
import { classesBetween } from "./engine/linking/factory.ts";
import { layerMembers } from "./engine/linking/layer.ts";
import { buildSample, type Sample } from "./engine/linking/sample.ts";
import { sideIn } from "./engine/model/hosts.ts";
import { INTERNAL, specOf } from "./engine/model/order.ts";
import type { Layer, Members } from "./engine/model/records.ts";
import type { Mixin, StaticOption } from "./engine/model/types.ts";
import { mixin as defineMixin } from "./mixin.ts";

const samples = /* @__PURE__ */ new WeakMap<Mixin, Sample>();

function sampleOf(action: string, mixin: Mixin): Sample {
  checkMixin(action, mixin);
  return ensure(samples, mixin, () => buildSample(mixin));
}

function checkMember(action: string, name: Key, known: Key[]): void {
  if (known.includes(name)) return;
  const hint = suggest(name, known) ?? `it has ${known.map(quote).join(", ") || "none"}`;
  refuse(action, `no such member ${quote(name)}; ${hint}`);
}

/**
 * The names of the methods and accessors that a mixin itself defines.
 *
 * @throws {TypeError} If the argument is no mixin.
 *
 * @example
 * ```ts
 * import { membersOf, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Saved = mixin("Saved", (Base) =>
 *   class extends Base {
 *     save() {}
 *   });
 * assertEquals(membersOf(Saved), ["save"]);
 * ```
 */
export function membersOf(mixin: Mixin, options: StaticOption = {}): (string | symbol)[] {
  checkOptions("list members", options, { static: "boolean" });
  const { layers } = sampleOf("list members", mixin);
  const own = layers.filter((layer) => layer.mixin === mixin || layer.madeIn?.includes(mixin));
  const names = own.reverse().flatMap((layer) => [...layerMembers(layer, sideIn(options)).keys()]);
  return [...new Set(names)];
}

/** @internal `Instance` with the members in `Names` renamed. */
type Renamed<Instance, Names> =
  & unknown
  & {
    [K in keyof Instance as K extends keyof Names ? Names[K] & PropertyKey : K]: Instance[K];
  };

/**
 * A new mixin with `only` some of a mixin's methods and accessors, all `except` some, or some under
 * another name. Its state, statics, dependencies and callbacks come along.
 *
 * @throws {TypeError} If the mixin has no member of a given name.
 *
 * @example
 * ```ts
 * import { mix, mixin, partOf } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Artist = mixin("Artist", (Base) =>
 *   class extends Base {
 *     draw() {
 *       return "a picture";
 *     }
 *   });
 * class Cowboy extends mix(partOf(Artist, { rename: { draw: "sketch" } })) {}
 * assertEquals(new Cowboy().sketch(), "a picture");
 * ```
 */
/* @__NO_SIDE_EFFECTS__ */
export function partOf<
  Instance,
  Statics,
  Only extends keyof Instance = keyof Instance,
  Except extends keyof Instance = never,
  const Names extends { [K in keyof Instance]?: string | symbol } = Record<never, never>,
>(
  mixin: Mixin<Instance, Statics>,
  options: {
    readonly only?: readonly Only[];
    readonly except?: readonly Except[];
    readonly rename?: Names;
  },
): Mixin<Renamed<Pick<Instance, Exclude<Only, Except>>, Names>, Statics> {
  const known = membersOf(mixin);
  const names = namesInPart(`take part of ${mixin.name}`, known, options);
  // The rest are the options of the mixin. `fallbacks` is not enumerable, so it has to be named.
  const { factory, dependencies: _, marked, fallbacks = [], ...rest } = specOf(mixin);
  const whole = marked?.factory ?? factory;
  return defineMixin(
    `part of ${mixin.name}`,
    (Base) => select(whole(Base), Base, names),
    // What the factory applies loses members too, so it can't count as the whole mixin.
    {
      ...rest as object,
      fallbacks,
      [INTERNAL as never]: { ...specOf(mixin)[INTERNAL], isOneLayer: true },
    },
  ) as Dynamic;
}

/** From the name of each member that the part has to the name that it has there. */
function namesInPart(action: string, known: Key[], options: Dynamic): Map<Key, Key> {
  checkOptions(action, options, { only: "object", except: "object", rename: "object" });
  const { only = known, except = [], rename = {} } = options;
  for (const list of [only, except]) {
    if (!Array.isArray(list)) refuse(action, expected("an array of names", list));
  }
  for (const key of [...only, ...except, ...Reflect.ownKeys(rename)]) {
    checkMember(action, key, known);
  }
  const names = new Map<Key, Key>();
  for (const key of known) {
    if (!only.includes(key) || except.includes(key)) continue;
    const name = Object.hasOwn(rename, key) ? rename[key] : key;
    if ([...names.values(), "constructor"].includes(name)) {
      refuse(action, `two members would be named ${quote(name)}; choose another name`);
    }
    names.set(key, name);
  }
  return names;
}

/** Leaves the classes above `Base` with just the members in `names`, under their new names. */
function select(top: AnyClass, Base: AnyClass, names: Map<Key, Key>): AnyClass {
  for (const { prototype } of classesBetween(top, Base)) {
    // All come off first, because two may swap their names.
    const members: Members = new Map();
    for (const key of memberKeys(prototype)) {
      // A hook on an inherited method is no member, and comes along.
      if (!readBeneath(prototype, key)) continue;
      members.set(key, Object.getOwnPropertyDescriptor(prototype, key)!);
      delete prototype[key];
    }
    for (const [key, member] of members) {
      const name = names.get(key);
      if (name !== undefined) Object.defineProperty(prototype, name, member);
    }
  }
  return top;
}

/**
 * Calls one of a mixin's methods on an object that need not have the mixin.
 *
 * @throws {TypeError} If the mixin has no such member.
 *
 * @example
 * ```ts
 * import { callOn, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Json = mixin("Json", (Base) =>
 *   class extends Base {
 *     dump() {
 *       return JSON.stringify(this);
 *     }
 *   });
 * assertEquals(callOn({ a: 1 }, Json, "dump"), '{"a":1}');
 * ```
 */
export function callOn<Instance, Name extends keyof Instance>(
  self: object,
  mixin: Mixin<Instance>,
  name: Name,
  ...args: Instance[Name] extends (...args: infer Args) => unknown ? Args : never
): Instance[Name] extends (...args: never) => infer Result ? Result : never {
  const { layers, top } = sampleOf("borrow a method", mixin);
  const method = lookUp(top.prototype, name as Key)?.value;
  if (typeof method !== "function") {
    checkMember(`borrow from ${mixin.name}`, name as Key, methodsOf(layers));
  }
  return method.apply(self, args);
}

/**
 * The methods of a stateless mixin as plain functions.
 *
 * @throws {TypeError} If the argument is no mixin.
 *
 * @example
 * ```ts
 * import { functionsOf, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Angles = mixin("Angles", (Base) =>
 *   class extends Base {
 *     turns(degrees: number) {
 *       return degrees / 360;
 *     }
 *   });
 * const { turns } = functionsOf(Angles);
 * assertEquals(turns(180), 0.5);
 * ```
 */
export function functionsOf<Instance>(mixin: Mixin<Instance>): Readonly<Instance> {
  const { layers, top } = sampleOf("make functions", mixin);
  const stateful = layers.find(hasState)?.mixin;
  if (stateful) {
    refuse(
      `make functions of ${mixin.name}`,
      `${stateful.name} has fields or a constructor; use extend({}, ${mixin.name}) instead`,
    );
  }
  const self = Object.create(top.prototype);
  for (const key of methodsOf(layers)) {
    Object.defineProperty(self, key, { value: self[key].bind(self), enumerable: true });
  }
  return Object.freeze(self);
}

function methodsOf(layers: readonly Layer[]): Key[] {
  const members = new Map(
    [...layers].reverse().flatMap((layer) => [...layerMembers(layer, "instance")]),
  );
  return [...members].filter(([, member]) => typeof member.value === "function").map(([key]) =>
    key
  );
}
