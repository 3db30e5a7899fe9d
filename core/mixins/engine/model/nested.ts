// A factory may apply other mixins itself, as in `class extends Other(Base)`. Only its run tells which, so
// its layer remembers them. Each has a layer of its own directly beneath, unless it is farther down already.

import { shared } from "../../../support/shared.ts";
import { layersOf, lineOf, VERBS } from "./hosts.ts";
import { specOf } from "./order.ts";
import type { Host, Request, Verb } from "./records.ts";
import { mixinsAskedBy } from "./requests.ts";
import type { Mixin } from "./types.ts";

/** What `mixin` applies on this host, nearest first. Until it has a layer, another one is the best guess. */
export function nestedIn(host: Host, verb: Verb, mixin: Mixin): readonly Mixin[] {
  if (!shared().hasNested) return [];
  const own = layersOf(host, verb).find((layer) => layer.mixin === mixin);
  if (own) return own.nested ?? [];
  const others = lineOf(host).flatMap((each) => [
    ...layersOf(each),
    ...VERBS.flatMap((verb) => each.retired?.[verb]?.get(mixin) ?? []),
  ]);
  const nested = others.find((layer) => layer.mixin === mixin)?.nested ?? [];
  // A piece comes only with the run that made it.
  return nested.filter((inner) => !specOf(inner).pieceOf);
}

/** The mixins, each followed by those that it applies. */
export function withNested(host: Host, verb: Verb, mixins: readonly Mixin[]): readonly Mixin[] {
  if (!shared().hasNested) return mixins;
  const farthestFirst: Mixin[] = [];
  for (const mixin of [...mixins].reverse()) {
    farthestFirst.push(...stackOf(host, verb, mixin, (each) => farthestFirst.includes(each)));
  }
  return farthestFirst.reverse();
}

/** What applying `mixin` puts on a base that `has` some mixins, farthest first. */
export function stackOf(
  host: Host,
  verb: Verb,
  mixin: Mixin,
  has: (mixin: Mixin) => boolean,
): Mixin[] {
  const met = new Set<Mixin>();
  function visit(each: Mixin): Mixin[] {
    if (met.has(each) || has(each)) return [];
    met.add(each);
    return [...[...nestedIn(host, verb, each)].reverse().flatMap(visit), each];
  }
  return visit(mixin);
}

/** All that a request of `host` has need of. */
export function mixinsNeededBy(host: Host, request: Request): readonly Mixin[] {
  return withNested(host, request.verb, mixinsAskedBy(request));
}
