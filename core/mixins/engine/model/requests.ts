// A host's requests are the calls that gave it mixins, oldest first. Its layers follow from them.

import { forOlderCopies, fromOlderCopy } from "./older_copies.ts";
import { withDependencies } from "./order.ts";
import type { Call, Host, Link, Lists, Request, Verb } from "./records.ts";
import type { Mixin } from "./types.ts";

export function requestsFor(
  verb: Verb,
  mixins: readonly Mixin[],
  place: Call,
  gate?: Link,
): Request[] {
  return mixins.map((mixin, rank) => ({
    verb,
    mixin,
    place,
    rank,
    gate,
    exclusions: [],
    nearer: [],
  }));
}

export function requestsOf({ lists }: Pick<Host, "lists">): readonly Request[] {
  const { log, asked, wants } = lists;
  return log?.asked === asked && log.wants === wants ? log.requests : fromOlderCopy(lists);
}

export function withRequests(lists: Lists, requests: readonly Request[]): Lists {
  const { asked, wants } = forOlderCopies(lists, requests.filter(isActive));
  return { ...lists, asked, wants, log: { requests, asked, wants } };
}

export function setRequests(host: Host, requests: readonly Request[]): void {
  host.lists = withRequests(host.lists, requests);
}

/** The list with each of `added` at its time. Those of `mix` come first, whenever it was called. */
export function inserted(requests: readonly Request[], added: readonly Request[]): Request[] {
  const list = [...requests];
  for (const request of added) {
    let at = list.length;
    while (at > 0 && comesAfter(list[at - 1]!, request)) at--;
    list.splice(at, 0, request);
  }
  return list;
}

function comesAfter(one: Request, other: Request): boolean {
  if (one.place === other.place) return one.rank > other.rank;
  if (!one.gate !== !other.gate) return !one.gate;
  return one.place.at > other.place.at;
}

/** Whether two are versions of one request. */
export function isSameRequest(one: Request, other: Request): boolean {
  return one.place === other.place && one.rank === other.rank && one.mixin === other.mixin;
}

export function isExcluded({ exclusions }: Request, mixin: Mixin): boolean {
  return exclusions.some((each) => !each.isUndone && each.mixins.includes(mixin));
}

export function isActive(request: Request): boolean {
  return !request.place.isUndone && !isExcluded(request, request.mixin);
}

/** The mixins that it asks for now, in lookup order. */
export function mixinsAskedBy(request: Request): readonly Mixin[] {
  return isActive(request) ? withDependencies(request.mixin) : request.kept ?? [];
}
