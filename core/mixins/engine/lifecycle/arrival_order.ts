// A host may get a mixin long after it asked, when the layer that served it goes. The mixin's callbacks then
// run in the place that they would have had, so that their hooks stand where they would.

import { justAfter, orderNow } from "../../../support/places.ts";
import { type Moment, shared } from "../../../support/shared.ts";
import { ensure } from "../../../support/tables.ts";
import { withNested } from "../model/nested.ts";
import { orderOf, withDependencies } from "../model/order.ts";
import type { Host, Layer, Request } from "../model/records.ts";
import { requestsOf } from "../model/requests.ts";
import type { Mixin } from "../model/types.ts";

/** All of a host's `mix` calls count as one, since their callbacks run together when it is seen. */
function callOf(host: Host, request: Request): object {
  return request.gate ? host : request.place;
}

/** Notes that the callbacks of a layer of `holder` have run for `host`, which may be a descendant. */
export function noteArrival(host: Host, { mixin, request }: Layer, holder: Host = host): void {
  const { place } = shared();
  // A late arrival takes no time of its own.
  if (!request || (place && !place.reserved)) return;
  host.arrivedAt ??= new WeakMap();
  const marks = ensure(host.arrivedAt, callOf(holder, request), () => new Map<Mixin, number>());
  marks.set(mixin, orderNow());
}

/** The place for the callbacks of a layer of `host`, on that or on a `descendant` that was seen later. */
export function momentOfLateArrival(host: Host, layer: Layer, descendant: Host): Moment {
  const request = layer.request!;
  const call = callOf(host, request);
  const named = requestsOf(host).filter((each) => callOf(host, each) === call).map(({ mixin }) =>
    mixin
  );
  const order = [...withNested(host, request.verb, orderOf(named))].reverse();
  const farther = order.slice(0, Math.max(0, order.indexOf(layer.mixin)));
  const ends = [host, descendant].flatMap(({ arrivedAt }) =>
    farther.map((mixin) => arrivedAt?.get(call)?.get(mixin) ?? 0)
  );
  const start = request.gate ? host.seenAt ?? 0 : request.place.at;
  const at = Math.max(start, ...ends, descendant === host ? 0 : descendant.seenAt ?? 0);
  return {
    at: justAfter(at, farther.length + 1),
    owner: request.gate ? undefined : request.place.owner,
  };
}

/** The place of the macros in the body of a layer from `mix`: that of the call, farthest layer first. */
export function momentOfBody(host: Host, { mixin, request }: Layer): Moment | undefined {
  if (!request?.gate) return undefined;
  const chain = withNested(host, request.verb, withDependencies(request.mixin));
  const rank = request.rank + 1 - chain.indexOf(mixin) / chain.length;
  return { at: justAfter(request.place.at, rank), owner: request.place.owner };
}
