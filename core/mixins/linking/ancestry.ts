// A host's ancestors in lookup order, each with the members that it defines itself.

import { isDefined, type Key, memberKeys } from "../../support/reflect.ts";
import { holderIn, layersOf, lineOf } from "../model/hosts.ts";
import type { Host, Members, Verb } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { layerMembers } from "./layer.ts";
import { readOwn } from "./overlay.ts";

export interface Ancestor {
  readonly host: Host;
  /** The mixin, or the class or object itself. */
  readonly owner: object;
  readonly mixin?: Mixin;
  readonly verb?: Verb;
  readonly members: () => Members;
}

export function ancestryOf(start: Host, statics: boolean): Ancestor[] {
  return lineOf(start).flatMap((host) => {
    const held = (verb: Verb): Ancestor[] =>
      layersOf(host, verb).map((layer) => ({
        host,
        verb,
        owner: layer.mixin,
        mixin: layer.mixin,
        members: () => layerMembers(layer, statics && verb !== "extend"),
      }));
    return [
      ...held("prepend"),
      ...host.mixed ? [] : [{ host, owner: host.target, members: () => ownMembers(host, statics) }],
      ...statics === host.isClass ? held("extend") : [],
      ...held("include"),
    ];
  });
}

export function ownMembers(host: Host, statics: boolean): Members {
  const members: Members = new Map();
  for (const key of memberKeys(holderIn(host, statics))) {
    const own = readOwn(host, key, statics);
    if (own) members.set(key, own);
  }
  return members;
}

/** The ancestors that define `key`, in the order in which `super` visits them. */
export function definersOf(host: Host, key: Key, statics: boolean): Ancestor[] {
  const found = [];
  for (const ancestor of ancestryOf(host, statics)) {
    const member = ancestor.members().get(key);
    // An undefined member hides all that lies beneath it.
    if (member && !isDefined(member)) break;
    if (member) found.push(ancestor);
  }
  return found;
}
