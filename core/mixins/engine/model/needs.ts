// Who would miss a dependency if some layers went.

import { familyOf, isLayer, layersOf, mixinsInReach, mixinsOf, VERBS } from "./hosts.ts";
import { specOf } from "./order.ts";
import type { Host, Layer, Link, Lists } from "./records.ts";
import type { Mixin } from "./types.ts";

/** A mixin of `user` that would lose a dependency. */
export interface BrokenNeed {
  readonly user: Host;
  readonly mixin: Mixin;
  readonly missing: Mixin;
}

/** The dependencies that would be missed without `gone`, on the host and below it. */
export function brokenNeeds(host: Host, gone: readonly Layer[]): BrokenNeed[] {
  return supposing(host, gone, () => familyOf(host).flatMap(unmetNeedsOf));
}

function unmetNeedsOf(user: Host): BrokenNeed[] {
  const needs: BrokenNeed[] = [];
  for (const verb of VERBS) {
    const held = mixinsOf(user, verb);
    if (!held.length) continue;
    const inReach = mixinsInReach(user, verb);
    // A prepended mixin calls its dependencies through `super`, so they must be prepended too.
    const reach = verb === "prepend" ? held : inReach;
    const layers = layersOf(user, verb);
    for (const { mixin, nested = [] } of layers) {
      // Any layer beneath serves what a factory applies.
      const isNested = layers.some((layer) => layer.nested?.includes(mixin));
      const lacking = [
        ...specOf(mixin).dependencies.filter((each) =>
          !(isNested ? inReach : reach).includes(each)
        ),
        ...nested.filter((each) => !inReach.includes(each)),
      ];
      needs.push(...lacking.map((missing) => ({ user, mixin, missing })));
    }
  }
  return needs;
}

/** Lets `judge` see the host's record as it would be without `gone`. */
export function supposing<T>(host: Host, gone: readonly Layer[], judge: () => T): T {
  const { lists } = host;
  host.lists = without(lists, gone);
  try {
    return judge();
  } finally {
    host.lists = lists;
  }
}

export function without(lists: Lists, gone: readonly Layer[]): Lists {
  const stays = (link: Link): boolean => !isLayer(link) || !gone.includes(link);
  return {
    ...lists,
    prepend: lists.prepend.filter(stays),
    extend: lists.extend.filter(stays),
    include: lists.include.filter(stays),
  };
}
