// Changes a host in place. Adding, excluding, undoing and rolling back each edit its requests, and then have
// its layers reconciled with them.

import { createHandle } from "../../support/handle.ts";
import { describe, refuse } from "../../support/messages.ts";
import { momentNow, noteDefinition } from "../../support/places.ts";
import { shared } from "../../support/shared.ts";
import { trimEnded } from "./ended_requests.ts";
import { announce } from "./lifecycle/callbacks.ts";
import { isDue, verify } from "./lifecycle/verify.ts";
import { addFields, isUntouchedObject, linkFirstExtension } from "./linking/extension.ts";
import { declaringClassesOf } from "./model/bodies.ts";
import { familyOf, layersOf, lineOf, mixinsOf } from "./model/hosts.ts";
import { brokenNeeds, supposing } from "./model/needs.ts";
import { withNested } from "./model/nested.ts";
import { specOf, withDependencies } from "./model/order.ts";
import type { Call, Exclusion, Host, Layer, Request, Verb } from "./model/records.ts";
import { inserted, isSameRequest, requestsFor, requestsOf, setRequests } from "./model/requests.ts";
import type { Mixin } from "./model/types.ts";
import { planChange } from "./planning.ts";
import { type Edit, reconcile, registerObject } from "./reconcile.ts";

/** Gives `host` the mixins by `verb`, with the dependencies that it lacks. */
export function add(action: string, host: Host, verb: Verb, mixins: Mixin[]): void {
  if (mixins.length === 0) return;
  noteDefinition();
  const call: Call = momentNow();
  const requests = requestsFor(verb, mixins, call);
  const edit: Edit = { action, host, call, spare: [], arrived: [] };
  try {
    // Objects are extended often, and mostly with one simple mixin.
    if (mixins.length === 1 && isUntouchedObject(host) && isSelfContained(host, mixins[0]!)) {
      extendFirst(edit, requests[0]!);
    } else {
      setRequests(host, inserted(requestsOf(host), requests.map((each) => reclaiming(host, each))));
      reconcile(edit);
    }
  } catch (error) {
    setRequests(host, requestsOf(host).filter((request) => request.place !== call));
    reconcile({ ...edit, call: undefined });
    throw error;
  }
  // Only an enclosing `reversible` could use the handle.
  if (shared().undos) createHandle(() => withdraw({ action, host, spare: [], arrived: [] }, call));
}

function extendFirst({ action, host, arrived }: Edit, request: Request): void {
  const layers = linkFirstExtension(host, request);
  const [own] = layers;
  arrived.push(...layers);
  if (own!.nested || shared().hasReserved) registerObject(host);
  for (const layer of [...layers].reverse()) addFields(host, layer, "overwrite");
  if (own!.nested) announce(action, host);
  if (own!.nested || declaringClassesOf(own!).length > 0) verify(action, host);
}

/** Whether the mixin leaves nothing to order, check or announce. */
function isSelfContained(host: Host, mixin: Mixin): boolean {
  const { dependencies, requires, requiresStatic, extended } = specOf(mixin);
  if (dependencies.length || requires?.length || requiresStatic?.length || extended) return false;
  const mayHaveDecorators = shared().declare !== undefined;
  if (mayHaveDecorators || host.target instanceof mixin) return false;
  return !lineOf(host).some((each) => each.strict);
}

/** A layer that has moved down with its hidden state comes back, for the sake of the host's own instances. */
function reclaiming(host: Host, request: Request): Request {
  const { lent } = host;
  return lent
    ? {
      ...request,
      reclaimed: withNested(host, request.verb, withDependencies(request.mixin)).filter((each) =>
        lent.has(each)
      ),
    }
    : request;
}

/** Takes the mixins off `host`, with the dependencies that nothing else needs. */
export function remove(action: string, host: Host, mixins: Mixin[]): void {
  for (const mixin of mixins) checkHolds(action, host, mixin);
  const excluded = layersOf(host).filter((layer) => mixins.includes(layer.mixin));
  const edit: Edit = { action, host, excluded, spare: [], arrived: [] };
  const exclusion: Exclusion = { mixins };
  const undo = noteExclusion(edit, exclusion);
  try {
    trimEnded(host);
    const { leaving } = planChange([host], excluded);
    const unneeded = leaving.filter((each) => each.host === host).map(({ layer }) => layer);
    checkDispensable(action, host, [...excluded, ...unneeded]);
    reconcile(edit);
  } catch (error) {
    undo(edit.arrived);
    throw error;
  }
  createHandle(() => undo([]));
}

/** Marks the requests that have any of the mixins, and gives what undoes that. */
function noteExclusion(
  { action, host, spare }: Edit,
  exclusion: Exclusion,
): (failed: Layer[]) => void {
  const { mixins } = exclusion;
  const before = requestsOf(host);
  const isAffected = ({ mixin }: Request): boolean =>
    withDependencies(mixin).some((each) => mixins.includes(each));
  setRequests(
    host,
    before.map((each) =>
      isAffected(each) ? { ...each, exclusions: [...each.exclusions, exclusion] } : each
    ),
  );
  return (failed) => {
    exclusion.isUndone = true;
    putBack(host, before);
    // An extension comes back as the very layer that it was, with its state.
    reconcile({
      action,
      host,
      spare: spare.filter(({ verb }) => verb === "extend"),
      arrived: failed,
    });
  };
}

/** Undoes a call that added mixins. If a callback or a subclass refuses that, the call stands. */
function withdraw(edit: Edit, call: Call): void {
  const before = requestsOf(edit.host);
  call.isUndone = true;
  try {
    reconcile(edit);
  } catch (error) {
    call.isUndone = false;
    putBack(edit.host, before);
    reconcile(edit);
    throw error;
  }
}

/** Brings back the requests that have been dropped or cut down since, unless they have ended on their own. */
function putBack(host: Host, before: readonly Request[]): void {
  const now = requestsOf(host);
  const restored = before.map((old) => {
    const present = now.find((each) => isSameRequest(each, old));
    return present ? { ...present, kept: old.kept } : old;
  });
  const since = now.filter((each) => !before.some((old) => isSameRequest(each, old)));
  setRequests(host, inserted(restored, since));
}

function checkHolds(action: string, host: Host, mixin: Mixin): void {
  const holder = lineOf(host).find((each) => mixinsOf(each).includes(mixin));
  if (!holder) {
    refuse(action, `it does not have ${mixin.name}; test with instanceof or ancestors first`);
  }
  if (holder === host) return;
  // Otherwise the remedy would not work, since `host` would then take the mixin over.
  if (requestsOf(host).some((request) => request.mixin === mixin)) {
    const undo = noteExclusion({ action, host, spare: [], arrived: [] }, { mixins: [mixin] });
    createHandle(() => undo([]));
  }
  refuse(action, `${describe(holder.target)} holds ${mixin.name}; exclude it there`);
}

/** Refuses to take away a dependency or a required member. */
function checkDispensable(action: string, host: Host, gone: readonly Layer[]): void {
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
