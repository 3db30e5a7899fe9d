// Method missing: a proxy beneath all of a host's mixins, so that only a lookup that has passed
// them meets it.

import { isMethod } from "../../hooks/wrapping/address.ts";
import { describe } from "../../support/messages.ts";
import { type Dynamic, type Fn, keysInReach, lookUp, setName } from "../../support/reflect.ts";
import { resemble } from "../../support/wrapping.ts";
import { type Host, type Link, records, type Side } from "../model/records.ts";
import { createRelay } from "./construct.ts";

/** Names that the language and consoles call on any object that seems to have them. */
const PROBED = ["then", "toJSON", "inspect", "toString", "valueOf", "constructor"];

export function createFloor(host: Host, side: Side, accepts: Fn, handler: Fn): Link {
  const chain = side === "static" ? "statics" : "protos";
  const blank = (): object => side === "static" ? createRelay(describe(host.ground.statics)) : {};
  const [top, end] = [blank(), blank()];
  const handles = (key: string | symbol): key is string =>
    typeof key === "string" && !PROBED.includes(key) && !lookUp(end, key) && !!accepts(key);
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
  if (side === "static") records().layers.add(proxy);
  bypass(top, proxy, host.ground[chain]);
  return { [chain]: { top, ends: [end] } };
}

// The superclass's methods lie beyond the proxy, and going through one is slow. So each gets a
// forwarder in front of it, which still finds whatever the superclass has at the time of the call.
function bypass(top: object, proxy: object, parent: Dynamic): void {
  if (!parent || parent === Object.prototype || parent === Function.prototype) return;
  for (const key of keysInReach(parent)) {
    const method = lookUp(parent, key)!.value;
    if (!isMethod(method)) continue;
    const { forward } = {
      forward(): unknown {
        return (parent[key] ?? Reflect.get(proxy, key, this)).apply(this, arguments);
      },
    };
    resemble(forward, method);
    Object.defineProperty(top, key, { value: forward, writable: true, configurable: true });
  }
}
