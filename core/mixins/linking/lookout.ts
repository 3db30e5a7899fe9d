// A callback may define a class method, so a read of a missing one must make core see the class. A
// proxy beneath the mixins looks out for that. It slows `new`, so it stays only while it has work.

import { chainOf, lookUp } from "../../support/reflect.ts";
import { definitionOf } from "../model/order.ts";
import { records } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { createRelay } from "./construct.ts";

const passing = /* @__PURE__ */ new WeakSet<object>();

/** Puts a lookout beneath `bottom`, if `mixins` may have a callback due for an unseen class. */
export function putLookout(
  bottom: object | undefined,
  mixins: readonly Mixin[],
  hostUnseen: boolean,
  see: (cls: object) => void,
): void {
  const definitions = mixins.map(definitionOf);
  const lasting = definitions.some((each) => each.inherited);
  const due = hostUnseen && definitions.some((each) => each.included || each.methodAdded);
  if (!lasting && !due) return;
  const end = Object.setPrototypeOf(createRelay(""), Object.getPrototypeOf(bottom));
  let looking = false;
  const top = new Proxy(end, {
    get(_end, key, cls) {
      const found = Reflect.get(end, key, cls);
      if (found !== undefined || typeof key !== "string" || looking) return found;
      // A class that has the member came here through `super`.
      if (lookUp(cls, key)) return undefined;
      see(cls);
      try {
        looking = true;
        return cls[key];
      } finally {
        looking = false;
      }
    },
  });
  records().layers.add(top);
  if (!lasting) passing.add(top);
  Object.setPrototypeOf(bottom, top);
}

/** Takes out the lookouts beneath `cls` that waited for its host alone. */
export function dropLookouts(cls: object): void {
  chainOf(cls).forEach((link, at, chain) => {
    if (passing.has(link)) Reflect.setPrototypeOf(chain[at - 1]!, chain[at + 1]!);
  });
}
