import { expected, refuse } from "../support/messages.ts";
import { momentNow } from "../support/places.ts";
import { type AnyClass, isClass } from "../support/reflect.ts";
import { checkLength, checkMixins, namesOf } from "./arguments.ts";
import { signals } from "./lifecycle/callbacks.ts";
import { createMixGate } from "./linking/gate.ts";
import { bottomOf, buildLayers, linkOf } from "./linking/layer.ts";
import { lookOutForHost } from "./linking/lookout.ts";
import { builtOn, index, mixinsInReach, register, Root, superHost } from "./model/hosts.ts";
import { asksFor, wantsFor } from "./model/needs.ts";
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
  const hasBase = parts.length > 0 && !isMixin(parts[0]);
  const [Base, ...mixins] = hasBase ? parts : [Root, ...parts];
  if (!isClass(Base)) refuse(name, expected("a base class or a mixin", Base));
  checkMixins(name, mixins);

  const parent = superHost(Base);
  const present = parent ? mixinsInReach(parent, "include") : [];
  const { building, hosts } = records();
  const inherits = (mixin: Mixin): boolean => {
    if (present.includes(mixin)) return true;
    // Inside a factory, `Base` has layers that no host holds yet.
    return building !== undefined && Base.prototype instanceof mixin;
  };
  const order = orderAfter<Mixin>([], mixins, { inherits });
  checkLength(name, present.length + order.length);

  const { layers, top } = buildLayers(order, Base);
  const Gate = createMixGate(top, name, signals());
  const base = builtOn(Base, name);
  const farthest = layers.at(-1);
  if (farthest && !building) lookOutForHost(bottomOf(farthest), order, signals().see);
  const include = [linkOf(Gate), ...layers, ...base.lists.include];
  const asked = [...base.lists.asked, ...asksFor(include, mixins)];
  // The parent may lose a mixin that it has now.
  const leans = mixins.some((mixin) => present.includes(mixin)) && !building;
  const named = leans ? wantsFor("include", mixins, momentNow()) : [];
  const wants = [
    ...base.lists.wants ?? [],
    ...named.filter(({ mixin }) => !include.some((link) => link.mixin === mixin)),
  ];
  const lists = { ...base.lists, include, asked, wants };
  const host: Host = { ...base, target: Gate, isClass: true, lists, mixed: { users: 0 } };
  hosts.set(Gate, host);
  register(host);
  if (!building) index(host, [...present, ...order]);
  return Gate;
}
