import { refuse } from "../../../support/messages.ts";
import { isDefined, type Key } from "../../../support/reflect.ts";
import { type Ancestor, ancestryOf } from "../linking/ancestry.ts";
import { sideIn, SIDES } from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
import type { Host, Side } from "../model/records.ts";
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
  if (!host.isClass) return clashesOn(host, "instance");
  return SIDES.flatMap((side) => clashesOn(host, side));
}

function clashesOn(host: Host, side: Side): Clash[] {
  const clashes: Clash[] = [];
  // Going up the ancestors, whose member a mixin would hide by defining each name.
  const owners = new Map<Key, Ancestor>();
  for (const ancestor of ancestryOf(host, side).reverse()) {
    const { mixin, members } = ancestor;
    const { fallbacks = [] } = mixin ? specOf(mixin) : {};
    const authors = authorsOf(ancestor);
    const overrides = authors.flatMap((each) => specOf(each).overrides ?? []);
    for (const [name, member] of members()) {
      const hidden = owners.get(name);
      const isMeant = !hidden || overrides.includes(name) ||
        authorsOf(hidden).some((each) => authors.includes(each));
      if (mixin && !isMeant) {
        const owner = hidden.owner as Clash["hidden"];
        clashes.push({ name, static: side === "static", winner: mixin, hidden: owner });
      }
      if (isDefined(member) && !fallbacks.includes(name)) owners.set(name, ancestor);
      else owners.delete(name);
    }
  }
  return clashes;
}

/** A factory that applies a mixin has chosen its place, and answers for it. */
function authorsOf({ mixin, madeIn = [] }: Ancestor): Mixin[] {
  return mixin ? [mixin, ...madeIn] : [];
}

function describeClash(clash: Clash): string {
  const member = nameOf(clash.name, sideIn(clash));
  return `${member} of ${clash.winner.name} hides that of ${clash.hidden.name}`;
}

export function refuseClashes(action: string, host: Host): void {
  const list = clashesIn(host).map(describeClash);
  if (list.length) {
    refuse(action, `${list.join("; ")}; rename one, or list it in the mixin's "overrides"`);
  }
}
