// Older copies of core keep no requests. They read and write `asked` and `wants`, so this translates.

import { orderNow } from "../../../support/places.ts";
import { isLayer, layersOf, mixinsOf, VERBS } from "./hosts.ts";
import { withDependencies } from "./order.ts";
import type { Lists, OlderAsk, OlderWant, Request } from "./records.ts";
import type { Mixin } from "./types.ts";

export function forOlderCopies(
  lists: Lists,
  active: readonly Request[],
): Pick<Lists, "asked" | "wants"> {
  const asked: OlderAsk[] = [];
  const wants: OlderWant[] = [];
  for (const request of active) {
    const { verb, mixin, older } = request;
    const layer = layersOf({ lists }, verb).find((each) => each.mixin === mixin);
    // Such a copy undoes a call by looking for the very objects that it has recorded.
    const want = older?.want ?? request;
    if (layer) asked.push(older?.ask?.layer === layer ? older.ask : { layer, want });
    else wants.push(older?.want ?? { ...request, nearer: broughtLater(request, active) });
  }
  return { asked, wants };
}

/** The mixins that only the later arguments of its call have brought. */
function broughtLater({ place, rank }: Request, active: readonly Request[]): Mixin[] {
  const ofCall = active.filter((each) => each.place === place);
  const earlier = ofCall.filter((each) => each.rank <= rank).flatMap(({ mixin }) =>
    withDependencies(mixin)
  );
  return ofCall.flatMap(({ mixin }) => withDependencies(mixin)).filter((each) =>
    !earlier.includes(each)
  );
}

/** Requests that give the lists which an older copy has written. Its own layers are pinned where they are. */
export function fromOlderCopy(lists: Lists): Request[] {
  const pins = pinsOf(lists);
  const asked = lists.asked.filter((ask) => !ask.leans).flatMap((ask): Request[] => {
    if (ask.want) return [withoutAbsent(requestFor(ask.want, ask), lists)];
    const pin = pins.find(({ verb, mixin }) =>
      mixin === ask.layer.mixin && lists[verb].includes(ask.layer)
    );
    // Its time is unknown, so it counts as later than all that the superclasses have.
    const want = pin && { verb: pin.verb, mixin: pin.mixin, place: { at: orderNow() }, nearer: [] };
    return want ? [{ ...want, rank: 0, exclusions: [], gate: pin.gate, older: { ask } }] : [];
  });
  const active = [...asked, ...(lists.wants ?? []).map((want) => requestFor(want))];
  const isOurs = ({ verb, mixin }: Request): boolean =>
    active.some(({ place }) =>
      place === layersOf({ lists }, verb).find((each) => each.mixin === mixin)?.request?.place
    );
  // Within a `mix`, only the pins know the order.
  const timeOf = ({ gate, isPinned, place }: Request): number => gate && isPinned ? 0 : place.at;
  return [...active, ...pins.filter((pin) => !isOurs(pin))].sort((a, b) =>
    timeOf(a) - timeOf(b) || (a.place === b.place ? a.rank - b.rank : 0)
  );
}

/** The older copy may have excluded a dependency, and keeps no record of that. */
function withoutAbsent(request: Request, lists: Lists): Request {
  const own = mixinsOf({ lists }, request.verb);
  const mixins = withDependencies(request.mixin).filter((each) => !own.includes(each));
  return mixins.length > 0 ? { ...request, exclusions: [{ mixins }] } : request;
}

function requestFor(want: OlderWant, ask?: OlderAsk): Request {
  if ("exclusions" in want) return want as Request;
  // An earlier argument has more mixins nearer than it.
  return { ...want, rank: -want.nearer.length, exclusions: [], older: { want, ...ask && { ask } } };
}

function pinsOf(lists: Lists): Request[] {
  return VERBS.flatMap((verb) => {
    const pins: Request[] = [];
    let gate;
    for (const link of lists[verb]) {
      if (!isLayer(link)) {
        gate = link;
        continue;
      }
      const { mixin } = link;
      const place = { at: link.place ?? 0, isUndone: true };
      pins.unshift({
        verb,
        mixin,
        place,
        gate,
        nearer: [],
        rank: 0,
        exclusions: [],
        kept: [mixin],
        isPinned: true,
      });
    }
    return pins;
  });
}
