import { refuse } from "../../support/messages.ts";
import { isDefined, type Key } from "../../support/reflect.ts";
import { ancestryOf } from "../linking/ancestry.ts";
import { SIDES } from "../model/hosts.ts";
import { definitionOf } from "../model/order.ts";
import type { Host } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { nameOf } from "./verify.ts";

/** A member of a mixin that hides another owner's. */
export interface Clash {
  /** The member's name. */
  readonly name: string | symbol;
  /** Whether it is a static member. */
  readonly static: boolean;
  /** The mixin whose member is used. */
  readonly winner: Mixin;
  /** The mixin or class whose member is hidden. */
  readonly hidden: { readonly name: string };
}

export function clashesIn(host: Host): Clash[] {
  const clashes: Clash[] = [];
  for (const side of host.isClass ? SIDES : ["instance" as const]) {
    const beneath = new Map<Key, object>();
    for (const ancestor of ancestryOf(host, side).reverse()) {
      const winner = ancestor.mixin;
      for (const [name, member] of ancestor.members()) {
        const hidden = beneath.get(name) as Mixin | undefined;
        if (isDefined(member) && !(winner && definitionOf(winner).fallbacks?.includes(name))) {
          beneath.set(name, ancestor.owner);
        } else beneath.delete(name);
        if (!winner || !hidden || hidden === winner) continue;
        if (definitionOf(winner).overrides?.includes(name)) continue;
        clashes.push({ name, static: side === "static", winner, hidden });
      }
    }
  }
  return clashes;
}

export function refuseClashes(action: string, host: Host): void {
  const list = clashesIn(host).map((clash) =>
    `${
      nameOf(clash.name, clash.static ? "static" : "instance")
    } of ${clash.winner.name} hides that of ${clash.hidden.name}`
  );
  if (list.length) {
    refuse(action, `${list.join("; ")}; rename one, or list it in the mixin's "overrides"`);
  }
}
