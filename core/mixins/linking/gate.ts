// A gate is the helper class directly beneath a host. Its constructor is how core learns of the
// first `new`, and where prepended mixins get their state.

import { type AnyClass, chainOf, type Dynamic, setName } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isRealClass } from "../../support/source_text.ts";
import { hostOf, layersOf, lineOf } from "../model/hosts.ts";
import { type Host, type Layer, type Link, records } from "../model/records.ts";
import { constructOn, initialize } from "./construct.ts";
import { linkOf } from "./layer.ts";
import { dropLookouts } from "./lookout.ts";

/** What linking is handed, to call when a class turns up by itself. */
export interface Signals {
  /** At a read of a static member that it lacks. */
  see(cls: object): void;
  /** At its first `new`. */
  finish(host: Host): void;
}

const ready = /* @__PURE__ */ new WeakSet<object>();

/** The class that `mix` returns. */
export function createMixGate(Parent: Dynamic, name: string, signals: Signals): AnyClass {
  const Gate = class extends Parent {
    constructor(...args: unknown[]) {
      const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate, signals);
      super(...args);
      if (missed) catchUp(this, missed, args, new.target);
    }
  };
  return setName(Gate, name);
}

/** The gate of a class that was changed in place. */
export function createOwnGate(host: Host, signals: Signals): Link {
  const Parent = Object.getPrototypeOf(host.target);
  let known: readonly Layer[] | undefined, real = true;
  const Gate = class extends Parent {
    constructor(...args: unknown[]) {
      const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate, signals);
      super(...args);
      const { prepend } = host.lists;
      // A compiled class checks that it makes an instance of itself, and a prepended one never does.
      if (prepend !== known) real = (known = prepend).every((l) => l.classes.every(isRealClass));
      const top = prepend[0]?.classes[0];
      if (top) constructOn(this, top, args, real ? new.target : top);
      if (missed) catchUp(this, missed, args, new.target);
    }
  };
  records().layers.add(Gate);
  return linkOf(setName(Gate, Parent.name));
}

// Finalizes `cls`. Its callbacks may add layers to the part of the chain that this construction has
// already passed, so those are returned, farthest first.
function arrive(cls: AnyClass, Gate: AnyClass, signals: Signals): Layer[] {
  const host = hostOf(cls);
  const ahead = (link: Link): boolean => chainOf(Gate).includes(link.statics!.top);
  const passed = (): Layer[] =>
    lineOf(host).flatMap((each) => [
      ...each.gate && ahead(each.gate) ? [] : each.lists.prepend,
      ...layersOf(each, "include").filter((layer) => !ahead(layer)),
    ]);
  const known = passed();
  if (!host.finalized) signals.finish(host);
  // Inside a callback, the work that finalized the class may yet be rolled back.
  if (!shared().undos) ready.add(cls), dropLookouts(Gate);
  return passed().filter((layer) => !known.includes(layer)).reverse();
}

function catchUp(object: object, layers: Layer[], args: unknown[], cls: AnyClass): void {
  for (const layer of layers) initialize(layer, object, args, cls);
}
