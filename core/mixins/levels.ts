// A host's ancestors in lookup order, each with the members that it defines itself.

import { isDefined, type Key, memberKeys } from "../support/reflect.ts";
import { type Host, layersOf, lineOf, type Verb } from "./host.ts";
import { layerMembers } from "./layer.ts";
import { holderIn, readOwn } from "./overlay.ts";
import type { Mixin } from "./types.ts";

export interface Level {
  readonly host: Host;
  /** Undefined on the level of the host's own members. */
  readonly mixin?: Mixin;
  readonly verb?: Verb;
  readonly members: () => Map<Key, PropertyDescriptor>;
}

export function levelsOf(start: Host, statics: boolean): Level[] {
  return lineOf(start).flatMap((host) => {
    const held = (verb: Verb): Level[] =>
      layersOf(host.lists, verb).map((layer) => ({
        host,
        verb,
        mixin: layer.mixin,
        members: () => layerMembers(layer, statics && verb !== "extend"),
      }));
    return [
      ...held("prepend"),
      ...host.mixed ? [] : [{ host, members: () => ownMembers(host, statics) }],
      ...statics === host.isClass ? held("extend") : [],
      ...held("include"),
    ];
  });
}

export function ownMembers(host: Host, statics: boolean): Map<Key, PropertyDescriptor> {
  return new Map(
    memberKeys(holderIn(host, statics)).flatMap((key) => {
      const own = readOwn(host, key, statics);
      return own ? [[key, own]] : [];
    }),
  );
}

/** The levels that define `key`, in the order in which `super` visits them. */
export function levelsWith(levels: readonly Level[], key: Key): Level[] {
  const found = [];
  for (const level of levels) {
    const member = level.members().get(key);
    // An undefined member hides all that lies beneath it.
    if (member && !isDefined(member)) break;
    if (member) found.push(level);
  }
  return found;
}

export function ownerOf(level: Level): Mixin | Host["target"] {
  return level.mixin ?? level.host.target;
}
