// Several may ask for one mixin: a class and its parent, a plugin and the application, an `include` and a
// `prepend`. Often one layer serves them all. When someone comes or goes, this puts the layers where they
// would be if the calls that are left had been made afresh, in their order.

import { inPlace } from "../../support/places.ts";
import { record } from "../../support/reversible.ts";
import { mayHavePrivate } from "../../support/source_text.ts";
import {
  familyOf,
  holderIn,
  layersInReach,
  layersOf,
  lineOf,
  mixinsBy,
  sideOf,
} from "./model/hosts.ts";
import { type Difference, unneeded } from "./model/needs.ts";
import { specOf, withDependencies } from "./model/order.ts";
import type { Ask, Host, Verb, Want } from "./model/records.ts";
import type { Mixin } from "./model/types.ts";
import { layOn, takeOff } from "./steps.ts";

export function wantsOf(host: Host): readonly Want[] {
  return host.lists.wants ?? [];
}

export function setWants(host: Host, wants: readonly Want[]): void {
  host.lists = { ...host.lists, wants };
}

function canChange(host: Host): boolean {
  return Object.isExtensible(host.target) && Object.isExtensible(holderIn(host, "instance"));
}

/** The hosts to serve when the outermost change ends. Callbacks make changes within changes. */
let unserved: Set<Host> | undefined;

/** Runs a change of `host`, after which it and all below it get what they want and lack. */
export function serving(action: string, host: Host, change: () => void): void {
  if (unserved) {
    unserved.add(host);
    return change();
  }
  const hosts = new Set([host]);
  unserved = hosts;
  try {
    change();
  } finally {
    unserved = undefined;
    for (const each of [...hosts].flatMap(familyOf).filter(canChange)) serve(action, each);
  }
}

/** Each layer comes in the place of the call that wanted it, and belongs to no open `reversible`. */
function serve(action: string, host: Host): void {
  for (const want of [...wantsOf(host)].sort((a, b) => a.place.at - b.place.at)) {
    if (!wantsOf(host).includes(want) || isServed(host, want)) continue;
    setWants(host, wantsOf(host).filter((other) => other !== want));
    try {
      inPlace({ ...want.place }, () => record(() => layOn(action, host, [want])));
    } catch (error) {
      setWants(host, [...wantsOf(host), want]);
      throw error;
    }
  }
}

/** Whether it has the mixin through a layer that is not its own. */
function isServed(host: Host, { mixin, verb, place }: Want): boolean {
  if (layersOf(host, verb).some((layer) => layer.mixin === mixin) || verb === "prepend") {
    return false;
  }
  return mixinsBy(place.at, layersInReach(host, verb)).includes(mixin);
}

/** Takes back the `wants` of one call, and the layers that nobody else needs where they are. */
export function withdraw(action: string, host: Host, wants: readonly Want[]): void {
  const { verb, place } = wants[0]!;
  // A plugin's layer moves to the place of the next who asked. An extension would lose its state by that.
  const moves = ({ layer, want, leans }: Ask): boolean =>
    place.owner !== undefined && verb !== "extend" && layer.place === place.at &&
    want !== undefined && want.place.at > place.at && !leans;

  setWants(host, wantsOf(host).filter((want) => !wants.includes(want)));
  for (const holder of lineOf(host)) {
    const asked = holder.lists.asked.filter((ask) => wants.includes(ask.want!) || moves(ask));
    if (asked.length === 0 && unneeded(holder, []).layers.length === 0) continue;
    serving(action, holder, () => {
      keepIrreplaceable(holder, unneeded(holder, asked));
      const moving = asked.filter(moves);
      const mixins = moving.flatMap(({ layer }) => withDependencies(layer.mixin));
      takeOff(
        action,
        holder,
        unneeded(holder, asked),
        (mixin) => !mixins.includes(mixin) || arrivesAnew(mixin),
      );
      wantAgain(holder, moving);
    });
  }
}

function wantAgain(host: Host, asked: readonly Ask[]): void {
  setWants(host, [...wantsOf(host), ...asked.map(({ want }) => want!)]);
}

/** Whether a callback runs when the mixin moves, which `excluded` must then balance. */
function arrivesAnew(mixin: Mixin): boolean {
  const { included, prepended } = specOf(mixin);
  return included !== undefined || prepended !== undefined;
}

/**
 * A layer stays for one who leans on it, if no other could serve. A frozen host takes none, and existing
 * instances lack the `#private` members of another.
 */
function keepIrreplaceable(holder: Host, { layers }: Difference): void {
  for (const heir of familyOf(holder)) {
    for (const want of wantsOf(heir)) {
      const leanedOn = layersInReach(heir, want.verb).filter((layer) =>
        layers.includes(layer) && withDependencies(want.mixin).includes(layer.mixin)
      );
      for (const layer of leanedOn) {
        if (canChange(heir) && !layer.classes.some(mayHavePrivate)) continue;
        holder.lists = {
          ...holder.lists,
          asked: [...holder.lists.asked, { layer, want, leans: true }],
        };
      }
    }
  }
}

/**
 * Before mixins come to `top` at the earlier moment `at`, takes off the layers that later calls would then
 * not have added. {@linkcode serving} gives those calls what they still lack.
 */
export function makeRoom(
  action: string,
  top: Host,
  verb: Verb,
  mixins: readonly Mixin[],
  at: number,
): void {
  const coming = mixins.flatMap(withDependencies);
  for (const host of familyOf(top).reverse().filter(canChange)) {
    const isNeedless = ({ layer, want, leans }: Ask): boolean => {
      if (!want || leans || !coming.includes(layer.mixin) || (layer.place ?? 0) <= at) return false;
      if (host === top) return verb !== "extend" && [verb, "include"].includes(want.verb);
      return want.verb !== "prepend" && sideOf(host, want.verb) === sideOf(top, verb);
    };
    const asked = host.lists.asked.filter(isNeedless);
    if (asked.length === 0) continue;
    takeOff(action, host, unneeded(host, asked), arrivesAnew);
    wantAgain(host, asked);
  }
}
