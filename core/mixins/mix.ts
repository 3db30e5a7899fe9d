import { expected, refuse } from "../support/messages.ts";
import { type AnyClass, isClass } from "../support/reflect.ts";
import { checkLength, checkMixin, namesOf } from "./arguments.ts";
import { signals } from "./lifecycle/callbacks.ts";
import { createMixGate } from "./linking/gate.ts";
import { bottomOf, buildLayers, linkOf } from "./linking/layer.ts";
import { lookOutForHost } from "./linking/lookout.ts";
import {
  builtOn,
  index,
  layersOf,
  mixinsInReach,
  register,
  Root,
  superHost,
} from "./model/hosts.ts";
import { isMixin, orderAfter } from "./model/order.ts";
import { type Host, records } from "./model/records.ts";
import type { Mixed, Mixin } from "./model/types.ts";

/**
 * Gives a class to extend that has the mixins, on top of an optional base. The last is nearest.
 *
 * @example
 * ```ts
 * import { mix, mixin } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const Stack = mixin("Stack", (Base) =>
 *   class extends Base {
 *     kind = "stack";
 *   });
 * class History extends mix(Array<string>, Stack) {}
 * assertEquals(new History("a", "b").kind, "stack");
 * ```
 */
export function mix<const Parts extends readonly [] | readonly [AnyClass | Mixin, ...Mixin[]]>(
  ...parts: Parts
): Mixed<Parts>;
/** Takes a list whose length the types do not know. */
export function mix<Base extends AnyClass>(base: Base, ...mixins: readonly Mixin[]): Base;
export function mix(...parts: readonly unknown[]): AnyClass {
  const name = `mix(${namesOf(parts)})`;
  const given = !parts.length || isMixin(parts[0]) ? [Root, ...parts] : parts;
  const [Base, ...mixins] = given as [unknown, ...Mixin[]];
  if (!isClass(Base)) refuse(name, expected("a base class or a mixin", Base));
  for (const each of mixins) checkMixin(name, each);

  const parent = superHost(Base);
  const present = parent ? mixinsInReach(parent, "include") : [];
  // Inside a factory, `Base` has layers that no host holds yet.
  const { building, hosts } = records();
  const order = orderAfter<Mixin>([], mixins, {
    inherits: (each) => present.includes(each) || (!!building && Base.prototype instanceof each),
  });
  checkLength(name, present.length + order.length);

  const { layers, top } = buildLayers(order, Base);
  const Gate = createMixGate(top, name, signals());
  const base = builtOn(Base, name);
  const farthest = layers.at(-1);
  if (farthest && !building) lookOutForHost(bottomOf(farthest), order, signals().see);
  const lists = { ...base.lists, include: [linkOf(Gate), ...layers, ...base.lists.include] };
  const named = layersOf({ lists }, "include").filter((layer) => mixins.includes(layer.mixin));
  lists.asked = [...lists.asked, ...named.map((layer) => ({ layer }))];
  const host: Host = { ...base, target: Gate, isClass: true, lists, mixed: { users: 0 } };
  hosts.set(Gate, host);
  register(host);
  if (!building) index(host, [...present, ...order]);
  return Gate;
}
