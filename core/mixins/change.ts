// Changes a host in place. Each change is one straight line: work out the new lists, check them,
// link, announce.

import { createHandle } from "../support/handle.ts";
import { describe, refuse } from "../support/messages.ts";
import { placeNow } from "../support/places.ts";
import { shared } from "../support/shared.ts";
import { announce } from "./lifecycle/callbacks.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import { addFields, isUntouchedObject, linkFirstExtension } from "./linking/extension.ts";
import { familyOf, layersOf, lineOf, mixinsOf, register } from "./model/hosts.ts";
import { asksFor, brokenNeeds, type Difference, supposing, unneeded } from "./model/needs.ts";
import { definitionOf, withDependencies } from "./model/order.ts";
import type { Host, Verb } from "./model/records.ts";
import type { Mixin } from "./model/types.ts";
import { link, linksAfter, takeOff } from "./steps.ts";

/** Gives `host` the mixins by `verb`, with the dependencies that it lacks. */
export function add(action: string, host: Host, verb: Verb, mixins: Mixin[]): void {
  // Objects are extended often, and mostly with one simple mixin.
  const [first] = mixins;
  if (first && mixins.length === 1 && isUntouchedObject(host) && isSelfContained(host, first)) {
    const layer = linkFirstExtension(host, first);
    layer.place = placeNow();
    const added = { layers: [layer], asked: host.lists.asked };
    finishOrUndo(action, host, added, () => addFields(host, layer));
    return;
  }

  const { links, layers } = linksAfter(action, host, verb, mixins);
  const asked = asksFor(links, mixins);
  link(action, host, { [verb]: links, asked: [...host.lists.asked, ...asked] });

  const arrived = layers.map((layer) => layer.mixin);
  if (!host.isClass) {
    // An object only matters to its class if it leans on one of the class's mixins.
    const leans = mixins.flatMap(withDependencies).some((mixin) => !arrived.includes(mixin));
    if (leans) register(host);
  }
  finishOrUndo(action, host, { layers, asked }, () => {
    if (verb === "extend") {
      for (const layer of layers) addFields(host, layer);
    }
    for (const each of familyOf(host)) announce(action, each, arrived);
    if (isDue(host)) verify(action, host);
  });
}

/** Whether the mixin leaves nothing to order, check or announce. */
function isSelfContained(host: Host, mixin: Mixin): boolean {
  const { dependencies, requires, requiresStatic, extended } = definitionOf(mixin);
  if (dependencies.length || requires?.length || requiresStatic?.length || extended) return false;
  const mayHaveDecorators = shared().declare !== undefined;
  if (mayHaveDecorators || host.target instanceof mixin) return false;
  return !lineOf(host).some((each) => each.strict);
}

/** Runs the rest of an addition that has been linked, and takes it off again if that throws. */
function finishOrUndo(action: string, host: Host, added: Difference, finish: () => void): void {
  const { asked, layers } = added;
  try {
    finish();
  } catch (error) {
    takeOff(action, host, unneeded(host, asked, layers), { notify: false });
    throw error;
  }
  // Only an enclosing `reversible` could use the handle.
  if (!shared().undos) return;
  createHandle(() => {
    takeOff(action, host, unneeded(host, asked), { notify: true });
    releaseSpares(action, host);
  });
}

/** Takes the mixins off `host`, with the dependencies that nothing else needs. */
export function remove(action: string, host: Host, mixins: Mixin[]): void {
  for (const mixin of mixins) checkHolds(action, host, mixin);
  const named = layersOf(host).filter((layer) => mixins.includes(layer.mixin));
  const asked = host.lists.asked.filter(({ layer }) => named.includes(layer));
  const gone = { asked, layers: [...named, ...unneeded(host, asked).layers] };
  checkDispensable(action, host, gone);

  const putBack = takeOff(action, host, gone, { notify: true });
  createHandle(putBack);
  releaseSpares(action, host);
}

function checkHolds(action: string, host: Host, mixin: Mixin): void {
  const holder = lineOf(host).find((each) => mixinsOf(each).includes(mixin));
  if (!holder) {
    refuse(action, `it does not have ${mixin.name}; test with instanceof or ancestors first`);
  }
  if (holder !== host) {
    refuse(action, `${describe(holder.target)} holds ${mixin.name}; exclude it there`);
  }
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
    if (spare.layers.length) takeOff(action, each, spare, { notify: true });
  }
}
