// A gate is the helper class directly beneath a host. Its constructor is how core learns of the
// first `new`, and where prepended mixins get their state.

import { type AnyClass, type Dynamic, setName } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import { type Host, hostOf, layersOf, lineOf } from "./host.ts";
import { constructOn, constructs, type Layer, type Link, linkOf, stamp } from "./layer.ts";
import { finish } from "./lifecycle.ts";
import { state } from "./state.ts";

const ready = /* @__PURE__ */ new WeakSet<object>();

/** The class that `mix` returns. */
export function createMixGate(Parent: Dynamic, name: string): AnyClass {
  const Gate = class extends Parent {
    constructor(...args: unknown[]) {
      const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate);
      super(...args);
      if (missed) catchUp(this, missed, args, new.target);
    }
  };
  return setName(Gate, name);
}

/** The gate of a class that was changed in place. */
export function createOwnGate(host: Host): Link {
  const Parent = Object.getPrototypeOf(host.target);
  const Gate = class extends Parent {
    constructor(...args: unknown[]) {
      const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate);
      super(...args);
      const { prepend } = host.lists;
      if (prepend.length) constructOn(this, prepend[0]!.classes[0]!, args, new.target);
      if (missed) catchUp(this, missed, args, new.target);
    }
  };
  state().layers.add(Gate);
  return linkOf(setName(Gate, Parent.name));
}

// Finalizes `cls`. Its callbacks may add layers to the part of the chain that this construction has
// already passed, so those are returned, farthest first.
function arrive(cls: AnyClass, Gate: AnyClass): Layer[] {
  const host = hostOf(cls);
  const passed = (): Layer[] =>
    lineOf(host).flatMap(({ lists, gate }) => [
      ...gate && constructs(Gate, gate) ? [] : lists.prepend,
      ...layersOf(lists, "include").filter((layer) => !constructs(Gate, layer)),
    ]);
  const known = new Set(host.finalized ? undefined : passed());
  const missed = host.finalized ? [] : (finish(host), passed());
  // Inside a callback, the work that finalized the class may yet be rolled back.
  if (!shared().undos) ready.add(cls);
  return missed.filter((layer) => !known.has(layer)).reverse();
}

function catchUp(object: object, layers: Layer[], args: unknown[], cls: AnyClass): void {
  for (const layer of layers) stamp(layer, object, args, cls);
}
