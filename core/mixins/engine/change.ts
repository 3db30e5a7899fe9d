// Changes a host in place. Each change is one straight line: work out the new lists, check them,
// link, announce.

import { createHandle } from "../../support/handle.ts";
import { describe, refuse } from "../../support/messages.ts";
import { momentNow, noteDefinition, placeNow } from "../../support/places.ts";
import { shared } from "../../support/shared.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import { addFields, isUntouchedObject, linkFirstExtension } from "./linking/extension.ts";
import { declaringClassesOf } from "./model/bodies.ts";
import { familyOf, layersOf, lineOf, mixinsOf, VERBS } from "./model/hosts.ts";
import { brokenNeeds, type Difference, supposing, unneeded, wantsFor } from "./model/needs.ts";
import { specOf } from "./model/order.ts";
import type { Host, Verb } from "./model/records.ts";
import type { Mixin } from "./model/types.ts";
import { makeRoom, serving, setWants, wantsOf, withdraw } from "./sharing.ts";
import { finishOrUndo, layOn, takeOff } from "./steps.ts";

/** Gives `host` the mixins by `verb`, with the dependencies that it lacks. */
export function add(action: string, host: Host, verb: Verb, mixins: Mixin[]): void {
  const [first] = mixins;
  if (!first) return;
  noteDefinition();
  // Objects are extended often, and mostly with one simple mixin.
  if (mixins.length === 1 && isUntouchedObject(host) && isSelfContained(host, first)) {
    extendFirst(action, host, first);
    return;
  }

  const place = momentNow();
  const wants = wantsFor(verb, mixins, place);
  if (shared().place) {
    // A place that is being filled may be earlier than other calls.
    serving(action, host, () => {
      makeRoom(action, host, verb, mixins, place.at);
      layOn(action, host, wants);
    });
  } else {
    layOn(action, host, wants);
  }
  // Only an enclosing `reversible` could use the handle.
  if (shared().undos) createHandle(() => withdraw(action, host, wants));
}

function extendFirst(action: string, host: Host, mixin: Mixin): void {
  const layer = linkFirstExtension(host, mixin);
  layer.place = placeNow();
  const { asked } = host.lists;
  finishOrUndo(action, host, { layers: [layer], asked }, () => {
    addFields(host, layer);
    if (declaringClassesOf(layer).length > 0) verify(action, host);
  });
  if (!shared().undos) return;
  createHandle(() => {
    serving(action, host, () => takeOff(action, host, unneeded(host, asked)));
    releaseSpares(action, host);
  });
}

/** Whether the mixin leaves nothing to order, check or announce. */
function isSelfContained(host: Host, mixin: Mixin): boolean {
  const { dependencies, requires, requiresStatic, extended } = specOf(mixin);
  if (dependencies.length || requires?.length || requiresStatic?.length || extended) return false;
  const mayHaveDecorators = shared().declare !== undefined;
  if (mayHaveDecorators || host.target instanceof mixin) return false;
  return !lineOf(host).some((each) => each.strict);
}

/** Takes the mixins off `host`, with the dependencies that nothing else needs. */
export function remove(action: string, host: Host, mixins: Mixin[]): void {
  for (const mixin of mixins) checkHolds(action, host, mixin);
  const named = layersOf(host).filter((layer) => mixins.includes(layer.mixin));
  const asked = host.lists.asked.filter(({ layer }) => named.includes(layer));
  const gone = { asked, layers: [...named, ...unneeded(host, asked).layers] };
  checkDispensable(action, host, gone);

  const comingBack = VERBS.flatMap((verb) =>
    layersOf(host, verb).filter((layer) => gone.layers.includes(layer)).map((layer) => ({
      verb,
      layer,
    }))
  );
  const dropped = wantsOf(host).filter((want) => mixins.includes(want.mixin));
  let putBack: (() => void) | undefined;

  function undo(): void {
    serving(action, host, () => {
      for (const { verb, layer } of comingBack) {
        makeRoom(action, host, verb, [layer.mixin], layer.place ?? 0);
      }
      setWants(host, [...wantsOf(host), ...dropped]);
      putBack!();
    });
  }

  try {
    serving(action, host, () => {
      putBack = takeOff(action, host, gone);
      setWants(host, wantsOf(host).filter((want) => !dropped.includes(want)));
    });
  } catch (error) {
    // A subclass could not take the mixin over.
    if (putBack) undo();
    throw error;
  }
  createHandle(undo);
  releaseSpares(action, host);
}

function checkHolds(action: string, host: Host, mixin: Mixin): void {
  const holder = lineOf(host).find((each) => mixinsOf(each).includes(mixin));
  if (!holder) {
    refuse(action, `it does not have ${mixin.name}; test with instanceof or ancestors first`);
  }
  if (holder === host) return;
  // Otherwise the remedy would not work, since `host` would then take the mixin over.
  const wants = wantsOf(host).filter((want) => want.mixin !== mixin);
  const dropped = wantsOf(host).filter((want) => want.mixin === mixin);
  if (dropped.length > 0) {
    setWants(host, wants);
    createHandle(() => serving(action, host, () => setWants(host, [...wantsOf(host), ...dropped])));
  }
  refuse(action, `${describe(holder.target)} holds ${mixin.name}; exclude it there`);
}

/** Refuses to take away a dependency or a required member. */
function checkDispensable(action: string, host: Host, gone: Difference): void {
  const [broken] = brokenNeeds(host, gone);
  if (broken) {
    const { user, mixin, missing } = broken;
    const found = `${mixin.name} on ${describe(user.target)} needs ${missing.name}`;
    refuse(action, `${found}; exclude ${mixin.name} too`);
  }
  supposing(host, gone, () => {
    for (const each of familyOf(host).filter(isDue)) verify(action, each);
  });
}

/** Takes off what superclasses have kept only for a mixin that `host` no longer has. */
function releaseSpares(action: string, host: Host): void {
  for (const each of lineOf(host.parent)) {
    const spare = unneeded(each, []);
    if (spare.layers.length) takeOff(action, each, spare);
  }
}
