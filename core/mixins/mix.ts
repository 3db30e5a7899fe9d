import { expected, refuse } from "../support/messages.ts";
import { isMixinClass } from "../support/mixin_classes.ts";
import { momentNow } from "../support/places.ts";
import { type AnyClass, chainOf, isClass } from "../support/reflect.ts";
import { checkLength, checkMixins, namesOf } from "./engine/arguments.ts";
import { signals } from "./engine/lifecycle/callbacks.ts";
import { createMixGate } from "./engine/linking/gate.ts";
import { bottomOf, buildLayers, linkOf } from "./engine/linking/layer.ts";
import { watchForHost } from "./engine/linking/static_watcher.ts";
import { builtOn, index, mixinsInReach, register, Root, superHost } from "./engine/model/hosts.ts";
import { isMixin, orderOf, withDependencies } from "./engine/model/order.ts";
import { type Host, records } from "./engine/model/records.ts";
import { requestsFor, requestsOf, withRequests } from "./engine/model/requests.ts";
import type { Mixed, Mixin } from "./engine/model/types.ts";

/**
 * Gives a class to extend that has the mixins. The first argument may be a base class, whose
 * constructor arguments and statics the result keeps. Without one, the base is an empty class.
 *
 * When two mixins define the same member, the later one wins, and its `super` calls the earlier one. A
 * mixin's dependencies come with it. A mixin that the base already has is not added again.
 *
 * @throws {TypeError} If the first argument is neither a class nor a mixin, or a later one is no mixin.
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
export function mix<const Parts extends readonly [AnyClass | Mixin, ...Mixin[]]>(
  ...parts: Parts
): Mixed<Parts>;
/** Gives an empty class to extend, so that mixins with fields can be included later. */
export function mix<Parts extends readonly [] = []>(): Mixed<Parts>;
// Without a type argument this one takes no arguments, so a wrong call is explained by the first alone.
/** Given the type of the base, as in `mix<typeof Model>(Model, ...list)`, it gives that type. */
export function mix<Base extends AnyClass = never>(
  ...parts: [Base] extends [never] ? [] : [base: NoInfer<Base>, ...mixins: Mixin[]]
): Base;
export function mix(...parts: readonly unknown[]): AnyClass {
  const name = `mix(${namesOf(parts)})`;
  const hasBase = parts.length > 0 && !isMixin(parts[0]);
  const [Base, ...mixins] = hasBase ? parts : [Root, ...parts];
  if (!isClass(Base)) refuse(name, expected("a base class or a mixin", Base));
  checkMixins(name, mixins);

  const { building, hosts } = records();
  const isNested = hasBase && building !== undefined && chainOf(Base).includes(building) &&
    (Base === building || isMixinClass(Base) || hosts.get(Base)?.mixed?.isNested === true);
  const parent = superHost(Base);
  const present = parent ? mixinsInReach(parent, "include") : [];
  const inherits = (mixin: Mixin): boolean => {
    if (present.includes(mixin)) return true;
    // Inside a factory, `Base` has layers that no host holds yet.
    return building !== undefined && Base.prototype instanceof mixin;
  };
  const order = orderOf(mixins, { inherits });
  checkLength(name, present.length + order.length);

  const { see, finish } = signals();
  const { layers, top } = buildLayers(order, Base);
  const Gate = createMixGate(top, name, { see, finish });
  const base = builtOn(Base, name);
  const farthest = layers.at(-1);
  if (farthest && !building) watchForHost(bottomOf(farthest), order, see);
  const gate = linkOf(Gate);
  const requests = requestsFor("include", mixins, momentNow(), gate);
  for (const layer of layers) {
    layer.request = requests.find(({ mixin }) => withDependencies(mixin).includes(layer.mixin));
  }
  const include = [gate, ...layers, ...base.lists.include];
  const lists = withRequests({ ...base.lists, include }, [...requestsOf(base), ...requests]);
  const host: Host = { ...base, target: Gate, isClass: true, lists, mixed: { users: 0, isNested } };
  hosts.set(Gate, host);
  register(host);
  if (!building) index(host, [...present, ...order]);
  return Gate;
}
