// A gate is the helper class directly beneath a host. Its constructor is how core learns of the
// first `new`, and where prepended mixins get their state. It has no name in the source, which Bun would print.

import { type AnyClass, chainOf, type Dynamic, setName } from "../../../support/reflect.ts";
import { shared } from "../../../support/shared.ts";
import { hostOf, layersOf, lineOf } from "../model/hosts.ts";
import { type Host, type Layer, type Link, records } from "../model/records.ts";
import { constructOn, initialize, takesAnyNewTarget } from "./construct.ts";
import { linkOf, topOf } from "./layer.ts";
import { dropWatchers } from "./static_watcher.ts";

/** What linking is handed, to call when a class turns up by itself. */
export interface Signals {
  /** At a read of a static member that it lacks. */
  see(cls: object): void;
  /** At its first `new`. */
  finish(host: Host): void;
}

/** The classes whose first `new` is over. */
const ready = /* @__PURE__ */ new WeakSet<object>();

/** The class that `mix` returns. */
export function createMixGate(Parent: Dynamic, name: string, signals: Signals): AnyClass {
  const Gate: AnyClass = setName(
    class extends Parent {
      constructor(...args: unknown[]) {
        const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate, signals);
        super(...args);
        if (missed) catchUp(this, missed, args, new.target);
      }
    },
    name,
  );
  return Gate;
}

/** The gate of a class that was changed in place. */
export function createOwnGate(host: Host, signals: Signals): Link {
  const Parent = Object.getPrototypeOf(host.target);
  // Worked out once for each list of prepends, and not at each `new`.
  let known: readonly Layer[] | undefined;
  let passesNewTarget = true;

  function constructPrepends(object: object, args: unknown[], newTarget: AnyClass): void {
    const { prepend } = host.lists;
    if (prepend !== known) {
      known = prepend;
      passesNewTarget = prepend.every(takesAnyNewTarget);
    }
    const nearest = prepend[0];
    if (nearest) constructOn(object, topOf(nearest), args, passesNewTarget ? newTarget : undefined);
  }

  const Gate: AnyClass = setName(
    class extends Parent {
      constructor(...args: unknown[]) {
        const missed = ready.has(new.target) ? undefined : arrive(new.target, Gate, signals);
        super(...args);
        constructPrepends(this, args, new.target);
        if (missed) catchUp(this, missed, args, new.target);
      }
    },
    Parent.name,
  );
  records().layers.add(Gate);
  return linkOf(Gate);
}

// Finalizes `cls`. Its callbacks may add layers to the part of the chain that this construction has
// already passed, so those are returned, farthest first.
function arrive(cls: AnyClass, Gate: AnyClass, signals: Signals): Layer[] {
  const host = hostOf(cls);
  const known = layersPassed(host, Gate);
  if (!host.finalized) signals.finish(host);
  // Inside a callback, the work that finalized the class may yet be rolled back.
  if (!shared().undos) {
    ready.add(cls);
    dropWatchers(Gate);
  }
  return layersPassed(host, Gate).filter((layer) => !known.includes(layer)).reverse();
}

/** The layers of `host` and its superclasses that a construction meets before `Gate`. */
function layersPassed(host: Host, Gate: AnyClass): Layer[] {
  const ahead = chainOf(Gate);
  const isAhead = (link: Link): boolean => ahead.includes(link.statics!.top);
  return lineOf(host).flatMap((each) => {
    const included = layersOf(each, "include").filter((layer) => !isAhead(layer));
    // Prepended layers are constructed by their host's gate.
    if (each.gate && isAhead(each.gate)) return included;
    return [...each.lists.prepend, ...included];
  });
}

function catchUp(object: object, layers: Layer[], args: unknown[], cls: AnyClass): void {
  for (const layer of layers) initialize(layer, object, args, cls);
}
