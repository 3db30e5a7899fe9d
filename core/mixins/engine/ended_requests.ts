// What is left of a request that has been excluded or undone. What others need of it stays where it is, so
// that they see no change. The request of a plugin leaves no trace.

import {
  familyOf,
  layersInReach,
  layersOf,
  mixinsInReach,
  mixinsOf,
  VERBS,
} from "./model/hosts.ts";
import { brokenNeeds, supposing } from "./model/needs.ts";
import { mixinsNeededBy, nestedIn, withNested } from "./model/nested.ts";
import { withDependencies } from "./model/order.ts";
import type { Host, Request, Verb } from "./model/records.ts";
import { isActive, isExcluded, mixinsAskedBy, requestsOf, setRequests } from "./model/requests.ts";
import type { Mixin } from "./model/types.ts";

/** Cuts each request that has ended down to what is needed, and drops it if that is nothing. */
export function trimEnded(host: Host): void {
  const requests = requestsOf(host);
  for (const request of requests.filter(isActive)) {
    // To the descendants, an excluded dependency is like a request of its own that has ended.
    for (const mixin of request.exclusions.flatMap((each) => each.isUndone ? [] : each.mixins)) {
      allowSubstitute(host, { ...request, mixin }, mixin);
    }
  }
  if (requests.every(isActive)) return;
  const isAsked = (mixin: Mixin, verb: Verb): boolean =>
    requests.some((each) =>
      each.verb === verb && isActive(each) && mixinsNeededBy(host, each).includes(mixin)
    );
  const unasked = VERBS.flatMap((verb) =>
    layersOf(host, verb).filter(({ mixin }) => !isAsked(mixin, verb))
  );
  const missed = unasked.length > 0 ? brokenNeeds(host, unasked).map((need) => need.missing) : [];

  const trimmed = requests.flatMap((request): Request[] => {
    const { verb, place } = request;
    if (isActive(request)) return [request];
    const isFromPlugin = place.owner !== undefined;
    if (place.isUndone && isFromPlugin) return [];
    const whole = withNested(host, verb, request.kept ?? withDependencies(request.mixin));
    const had = whole.filter((each) =>
      request.kept?.includes(each) || mixinsOf(host, verb).includes(each)
    );
    const needed = had.filter((each) =>
      !isExcluded(request, each) && (isAsked(each, verb) || missed.includes(each))
    );
    const staying = whole.filter((each) =>
      needed.some((other) => withDependencies(other).includes(each))
    );
    // What is nested comes with its outer mixin.
    const kept = staying.filter((each) =>
      !staying.some((outer) => nestedIn(host, verb, outer).includes(each)) ||
      withDependencies(request.mixin).includes(each)
    );
    for (const mixin of had.filter((each) => !staying.includes(each))) {
      allowSubstitute(host, request, mixin);
    }
    return kept.length > 0 ? [{ ...request, kept }] : [];
  });
  setRequests(host, trimmed);
}

/**
 * A descendant may have a dependency through a layer that goes. If it has that mixin from elsewhere too, it
 * takes that from now on, however late it came there.
 */
function allowSubstitute(host: Host, ended: Request, mixin: Mixin): void {
  const { verb } = ended;
  const layer = layersOf(host, verb).find((each) => each.mixin === mixin);
  if (!layer) return;
  for (const user of familyOf(host).slice(1)) {
    const relying = requestsOf(user).filter((request) => {
      const isDependency = request.mixin !== mixin && mixinsAskedBy(request).includes(mixin);
      if (!isDependency || mixinsOf(user, request.verb).includes(mixin)) return false;
      if (!layersInReach(user, request.verb).includes(layer)) return false;
      // If it is about to get the named mixin, that brings its dependencies.
      if (
        withDependencies(ended.mixin).includes(request.mixin) &&
        !mixinsOf(user, request.verb).includes(request.mixin)
      ) {
        return false;
      }
      return supposing(host, [layer], () => mixinsInReach(user, request.verb).includes(mixin));
    });
    if (relying.length === 0) continue;
    setRequests(
      user,
      requestsOf(user).map((request) => {
        if (!relying.includes(request)) return request;
        return { ...request, substituted: [...request.substituted ?? [], { mixin, ended }] };
      }),
    );
  }
}
