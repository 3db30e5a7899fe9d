// Method missing: a proxy beneath all of a host's mixins, so that only a lookup that has passed
// them meets it.

import { describe } from "../../../support/messages.ts";
import {
  type Dynamic,
  type Fn,
  isMethod,
  type Key,
  keysInReach,
  lookUp,
  memberKeys,
  setName,
} from "../../../support/reflect.ts";
import { disguise } from "../../../support/wrapping.ts";
import { type Host, type Link, records, type Side } from "../model/records.ts";
import { createEmptyClass } from "./construct.ts";

/** Names that the language and consoles call on any object that seems to have them. */
const PROBED = ["then", "toJSON", "inspect", "toString", "valueOf", "constructor"];

export function createMissingProxy(host: Host, side: Side, accepts: Fn, handler: Fn): Link {
  const isStatic = side === "static";
  function blank(): object {
    return isStatic ? createEmptyClass(describe(host.ground.statics)) : {};
  }
  // The link is `top`, then the proxy, which stands for `end`.
  const top = blank();
  const end = blank();
  function handles(key: Key): key is string {
    if (typeof key !== "string" || PROBED.includes(key)) return false;
    return !lookUp(end, key) && Boolean(accepts(key));
  }
  const proxy = new Proxy(end, {
    has: (_end, key) => handles(key) || key in end,
    get(_end, method, receiver) {
      if (!handles(method)) return Reflect.get(end, method, receiver);
      return setName(function (this: unknown, ...args: unknown[]) {
        return handler(this, { method, args });
      }, method);
    },
  });
  Object.setPrototypeOf(top, proxy);
  const stretch = { top, ends: [end] };
  const refresh = (): void =>
    bypass(top, proxy, isStatic ? host.ground.statics : host.ground.protos);
  refresh();
  if (!isStatic) return { protos: stretch, refresh };
  records().layers.add(proxy);
  return { statics: stretch, refresh };
}

// The superclass's methods lie beyond the proxy, and going through one is slow. So each gets a
// forwarder in front of it, which still finds whatever the superclass has at the time of the call.
function bypass(top: object, proxy: object, parent: Dynamic): void {
  if (!parent || parent === Object.prototype || parent === Function.prototype) return;
  for (const key of memberKeys(top)) {
    if (!isMethod(lookUp(parent, key)?.value)) Reflect.deleteProperty(top, key);
  }
  for (const key of keysInReach(parent)) {
    const method = lookUp(parent, key)!.value;
    if (!isMethod(method) || Object.hasOwn(top, key)) continue;
    // Written as a method, so that it is no constructor.
    const { forward } = {
      forward(): unknown {
        const current = parent[key] ?? Reflect.get(proxy, key, this);
        return Reflect.apply(current, this, arguments);
      },
    };
    const value = disguise(forward, method);
    Object.defineProperty(top, key, { value, writable: true, configurable: true });
  }
}
