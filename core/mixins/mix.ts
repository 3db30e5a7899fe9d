import { describe, expected, refuse } from "../support/messages.ts";
import { type AnyClass, type Dynamic, isClass } from "../support/reflect.ts";
import { createMixGate } from "./gate.ts";
import {
  EMPTY,
  type Host,
  layersInReach,
  layersOf,
  register,
  Root,
  superHost,
  takeOver,
} from "./host.ts";
import { buildLayers, linkOf } from "./layer.ts";
import { watchHooks } from "./lifecycle.ts";
import { checkLength, checkMixin, isMixin, orderOf } from "./mixin.ts";
import { state } from "./state.ts";
import type { Mixed, Mixin } from "./types.ts";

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
export function mix(...parts: readonly Dynamic[]): AnyClass {
  const name = `mix(${parts.map((part) => isMixin(part) ? part.name : describe(part)).join(", ")})`;
  const [Base, ...mixins] = !parts.length || isMixin(parts[0]) ? [Root, ...parts] : parts;
  if (!isClass(Base)) refuse(name, expected("a base class or a mixin", Base));
  for (const each of mixins) checkMixin(name, each);
  watchHooks();

  const parent = superHost(Base);
  const present = new Set(parent ? layersInReach(parent, "include").map((l) => l.mixin) : []);
  const order = orderOf(mixins, (other) => present.has(other));
  checkLength(name, present.size + order.length);

  const layers = buildLayers(order, Base);
  const Gate = createMixGate(layers[0]?.classes[0] ?? Base, name);
  const base = parent?.mixed
    ? takeOver(parent, name)
    : { parent, ground: { statics: Base, protos: Base.prototype }, lists: EMPTY };
  const lists = { ...base.lists, include: [linkOf(Gate), ...layers, ...base.lists.include] };
  const named = layersOf(lists, "include").filter((layer) => mixins.includes(layer.mixin));
  lists.asked = [...lists.asked, ...named.map((layer) => ({ layer }))];
  const host: Host = { ...base, target: Gate, isClass: true, lists, mixed: { users: 0 } };
  state().hosts.set(Gate, register(host));
  return Gate;
}
