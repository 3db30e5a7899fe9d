// Calls that a mixin's class makes on itself while its factory runs, as in its static block.

import { createHandle, type Handle, keptWithClass } from "../../support/handle.ts";
import { refuse } from "../../support/messages.ts";
import { isMixinClass } from "../../support/mixin_classes.ts";
import { type AnyClass, isClass } from "../../support/reflect.ts";
import { prune, seeMixinClass } from "./lifecycle/callbacks.ts";
import { ensureBody } from "./model/bodies.ts";
import { EMPTY } from "./model/hosts.ts";
import { type Check, type Host, records, runningFactory } from "./model/records.ts";

/** What a call needs: a class as the host, or any host that has the mixin's instance members. */
type Need = "class" | "any host";

/** Whether `target` is a mixin's class. It refuses one on which the call could have no effect. */
export function isOpenMixinClass(action: string, target: unknown, need: Need): target is AnyClass {
  if (!isClass(target) || !isMixinClass(target)) return false;
  const { layers, building } = records();
  const run = runningFactory();
  if (layers.has(target)) {
    refuse(action, "it is a mixin's own class, whose body has ended; do this to the host");
  }
  if (!run || run.Base !== building) {
    refuse(action, "an older copy of core is applying this mixin's own class; update that copy");
  }
  if (run.isExtension && need === "class") {
    const { name } = run.mixin;
    refuse(
      action,
      `the static block of ${name} sets up a class, and extend gives only instance members; ` +
        `give ${name} to a class, with mix or include`,
    );
  }
  seeMixinClass(target);
  if (need === "class") ensureBody(target).needsClass = true;
  return true;
}

/** A record by which the members of a mixin's class can be changed as those of a host are. */
export function standInHost(cls: AnyClass): Host {
  const ground = { statics: null, protos: null };
  return { target: cls, isClass: true, parent: undefined, ground, lists: EMPTY };
}

/** Has `apply` run for each host of a mixin's class, for as long as that has the mixin. */
export function holdMacro(cls: AnyClass, apply: (host: AnyClass) => void): Handle {
  return hold(cls, ensureBody(cls).macros, { apply });
}

export function holdCheck(cls: AnyClass, check: Check): Handle {
  return hold(cls, ensureBody(cls).checks, check);
}

function hold<Item>(cls: AnyClass, held: Set<Item>, item: Item): Handle {
  held.add(item);
  const handle = createHandle(() => {
    held.delete(item);
    ensureBody(cls).hosts.items().forEach(prune);
  });
  return keptWithClass(cls, handle);
}
