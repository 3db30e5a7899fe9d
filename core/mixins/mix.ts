import { expected, refuse } from "../support/messages.ts";
import { isMixinClass } from "../support/mixin_classes.ts";
import { momentNow } from "../support/places.ts";
import { type AnyClass, chainOf, isClass } from "../support/reflect.ts";
import { seemsFactory } from "../support/source_text.ts";
import { ensure } from "../support/tables.ts";
import { warnOnce } from "../support/warn.ts";
import { checkLength, checkMixin, hintFor, isPlainFactory, namesOf } from "./engine/arguments.ts";
import { signals } from "./engine/lifecycle/callbacks.ts";
import { createMixGate } from "./engine/linking/gate.ts";
import { bottomOf, buildLayers, linkOf } from "./engine/linking/layer.ts";
import { watchForHost } from "./engine/linking/static_watcher.ts";
import { createMixin } from "./engine/model/create_mixin.ts";
import { builtOn, index, mixinsInReach, register, Root, superHost } from "./engine/model/hosts.ts";
import { isMixin, orderOf, withDependencies } from "./engine/model/order.ts";
import { type Host, type NestedCall, records, runningFactory } from "./engine/model/records.ts";
import { requestsFor, requestsOf, withRequests } from "./engine/model/requests.ts";
import type { Factory, Mixed, Mixin } from "./engine/model/types.ts";

/**
 * Gives a class to extend that has the mixins. The first argument may be a base class, whose
 * constructor arguments and statics the result keeps. Without one, the base is an empty class.
 *
 * When two mixins define the same member, the later one wins, and its `super` calls the earlier one. A
 * mixin's dependencies come with it. A mixin that the base already has is not added again. A plain factory,
 * such as `(Base) => class extends Base {}`, serves as a mixin.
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
export function mix<
  const Parts extends readonly [AnyClass | Mixin | Factory, ...(Mixin | Factory)[]],
>(
  ...parts: Parts
): Mixed<Parts>;
/** Gives an empty class to extend, so that mixins with fields can be included later. */
export function mix<Parts extends readonly [] = []>(): Mixed<Parts>;
// Without a type argument this one takes no arguments, so a wrong call is explained by the first alone.
/** Given the type of the base, as in `mix<typeof Model>(Model, ...list)`, it gives that type. */
export function mix<Base extends AnyClass = never>(
  ...parts: [Base] extends [never] ? [] : [base: NoInfer<Base>, ...mixins: (Mixin | Factory)[]]
): Base;
/* @__NO_SIDE_EFFECTS__ */
export function mix(...parts: readonly unknown[]): AnyClass {
  const name = `mix(${namesOf(parts)})`;
  const isFactory = typeof parts[0] === "function" && !isClass(parts[0]);
  const hasBase = parts.length > 0 && !isMixin(parts[0]) && !isFactory;
  const [Base, ...given] = hasBase ? parts : [Root, ...parts];
  if (!isClass(Base)) refuse(name, expected("a base class or a mixin", Base) + hintFor(Base));
  const mixins = given.map((each) => toMixin(name, each));
  if (hasBase && seemsFactory(Base)) {
    const remedy = `write mix(mix(), ${Base.name}), or make it an arrow function`;
    warnOnce(
      Base,
      "base",
      `${name} takes the function ${Base.name} as the base class. If it is a factory, ${remedy}`,
    );
  }

  const { building, hosts } = records();
  const isNested = hasBase && building !== undefined && chainOf(Base).includes(building) &&
    (Base === building || isMixinClass(Base) || hosts.get(Base)?.mixed?.isNested === true);
  const run = runningFactory();
  if (isNested && run?.nestedCalls && run.Base === building) {
    const call = applyNested(Base, mixins);
    run.nestedCalls.push(call);
    return call.top;
  }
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
  const applied = layers.map((layer) => layer.mixin);
  if (farthest && !building) watchForHost(bottomOf(farthest), applied, see);
  const gate = linkOf(Gate);
  const requests = requestsFor("include", mixins, momentNow(), gate);
  for (const layer of layers) {
    const asked = layer.madeIn?.at(-1) ?? layer.mixin;
    layer.request = requests.find(({ mixin }) => withDependencies(mixin).includes(asked));
  }
  const include = [gate, ...layers, ...base.lists.include];
  const lists = withRequests({ ...base.lists, include }, [...requestsOf(base), ...requests]);
  const host: Host = { ...base, target: Gate, isClass: true, lists, mixed: { users: 0, isNested } };
  hosts.set(Gate, host);
  register(host);
  if (!building) index(host, [...present, ...applied]);
  return Gate;
}

/** Inside a factory, on its `Base`. There is no gate, since the layers become those of the factory's host. */
function applyNested(Base: AnyClass, named: readonly Mixin[]): NestedCall {
  const order = orderOf(named, { inherits: (mixin) => Base.prototype instanceof mixin });
  return { Base, mixins: orderOf(named), ...buildLayers(order, Base) };
}

/** The mixin that a user's argument is, or that a plain factory stands for. */
export function toMixin(action: string, value: unknown): Mixin {
  if (!isPlainFactory(value)) {
    checkMixin(action, value);
    return value;
  }
  const all = records();
  all.ofFactories ??= new WeakMap();
  const create = (): Mixin =>
    createMixin(value.name || "(anonymous)", value, { dependencies: [] }, mix);
  return ensure(all.ofFactories, value, create);
}
