// A host's ancestors in lookup order, each with the members that it defines itself.

import { isDefined, type Key, memberKeys } from "../../../support/reflect.ts";
import { holdersOf } from "../model/bodies.ts";
import { holderIn, layersOf, lineOf, sideOf } from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
import type { Host, Members, Side, Verb } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { layerMembers } from "./layer.ts";
import { readOwn } from "./overlay.ts";

export interface Ancestor {
  readonly host: Host;
  /** The mixin, or the class or object itself. */
  readonly owner: object;
  readonly mixin?: Mixin;
  readonly verb?: Verb;
  /** Whether it is a further part of `mixin`, beneath one that its factory has applied. */
  readonly isPiece?: boolean;
  /** The mixins in whose factories it was applied, innermost first. */
  readonly madeIn?: readonly Mixin[] | undefined;
  readonly members: () => Members;
  /** For a mixin, its own objects that may have hooks, farthest first. */
  readonly holders: readonly object[];
}

export function ancestryOf(start: Host, side: Side): Ancestor[] {
  return lineOf(start).flatMap((host) => {
    const ancestry = heldBy(host, "prepend", side);
    if (!host.mixed) {
      ancestry.push({
        host,
        owner: host.target,
        members: () => ownMembers(host, side),
        holders: [],
      });
    }
    // An extension brings only its instance members, whichever side they serve.
    if (sideOf(host, "extend") === side) ancestry.push(...heldBy(host, "extend", "instance"));
    return [...ancestry, ...heldBy(host, "include", side)];
  });
}

function heldBy(host: Host, verb: Verb, side: Side): Ancestor[] {
  return layersOf(host, verb).map((layer) => {
    const mixin = specOf(layer.mixin).pieceOf ?? layer.mixin;
    return {
      host,
      verb,
      owner: mixin,
      mixin,
      isPiece: mixin !== layer.mixin,
      madeIn: layer.madeIn,
      members: () => layerMembers(layer, side),
      holders: holdersOf(layer, side),
    };
  });
}

export function ownMembers(host: Host, side: Side): Members {
  const members: Members = new Map();
  for (const key of memberKeys(holderIn(host, side))) {
    const own = readOwn(host, key, side);
    if (own) members.set(key, own);
  }
  return members;
}

/** The ancestors that define `key`, in the order in which `super` visits them. */
export function definersOf(host: Host, key: Key, side: Side): Ancestor[] {
  const found = [];
  for (const ancestor of ancestryOf(host, side)) {
    const member = ancestor.members().get(key);
    if (!member) continue;
    // An undefined member hides all that lies beneath it.
    if (!isDefined(member)) break;
    found.push(ancestor);
  }
  return found;
}
