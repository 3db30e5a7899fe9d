// `included` of a mixin from `mix` runs when the class is first seen, which may be long after its body.
// Released programs rely on that. This warns where it gives another result than running first would.

import { describe, quote } from "../../../support/messages.ts";
import { type Key, lookUp, memberKeys, read, sameMember } from "../../../support/reflect.ts";
import { hasEmptyBody, hasStaticCode } from "../../../support/source_text.ts";
import { warnOnce } from "../../../support/warn.ts";
import { ownMembers } from "../linking/ancestry.ts";
import { layerMembers } from "../linking/layer.ts";
import { wasStaticRead } from "../linking/static_watcher.ts";
import { layersOf, mixinsOf, SIDES } from "../model/hosts.ts";
import { specOf } from "../model/order.ts";
import type { Host, Layer, Members, Side } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { isExtensionOf, isPlaceholder } from "./overwriting.ts";

/** Why a class is seen: `finalize`, another call on it, or the use of an instance or a subclass. */
export type Occasion = "finalize" | "call" | "use";

/** What a class has itself. */
interface State {
  readonly members: Record<Side, Members>;
  /** Its static functions as callers get them, with their hooks. */
  readonly statics: Map<Key, unknown>;
  readonly layers: readonly Layer[];
}

interface Sight {
  /** Whether the class's definition may be over, so that the program may have used it. */
  readonly mayBeInUse: boolean;
  /** What its body gave it. */
  readonly body: State;
  /** Whether a callback is being watched. What others do inside it counts as its own. */
  isWatching: boolean;
}

const sights = /* @__PURE__ */ new WeakMap<Host, Sight>();

export function whileFirstSeen(host: Host, occasion: Occasion, see: () => void): void {
  if (!mixinsOf(host, "include").some((mixin) => specOf(mixin).included)) return see();
  // Only the source can tell whether a call may have come from the class's own body.
  const mayBeInUse = occasion === "use" || (occasion === "call" && !hasStaticCode(host.target));
  sights.set(host, { mayBeInUse, body: stateOf(host), isWatching: false });
  try {
    see();
  } finally {
    sights.delete(host);
  }
}

export function watchIncluded(host: Host, mixin: Mixin, included: () => void): void {
  const sight = sights.get(host);
  if (!sight || sight.isWatching) return included();
  const before = stateOf(host);
  const values = staticValuesOf(host, sight.body);
  sight.isWatching = true;
  try {
    included();
  } finally {
    sight.isWatching = false;
  }
  const after = stateOf(host);
  const faults = [
    ...overwrittenValues(host, sight.body, values),
    ...SIDES.flatMap((side) => overwrittenMethods(side, sight.body, before, after)),
    ...changedStatics(host, sight, before, after),
  ];
  if (faults.length === 0) return;
  const name = describe(host.target);
  warnOnce(
    host.target,
    `included ${mixin.name}`,
    `"included" of ${mixin.name} ran after the body of ${name}, and ${faults.join(", and ")}; ` +
      `move that into a static block of the mixin's class, which runs before the body of ${name}`,
  );
}

function stateOf(host: Host): State {
  const members = { instance: ownMembers(host, "instance"), static: ownMembers(host, "static") };
  const statics = new Map<Key, unknown>();
  for (const key of memberKeys(host.target)) {
    statics.set(key, Object.getOwnPropertyDescriptor(host.target, key)!.value);
  }
  return { members, statics, layers: layersOf(host) };
}

/** The present values of the static fields that the body gave. A class attribute has made an accessor of its. */
function staticValuesOf(host: Host, body: State): Map<Key, unknown> {
  const values = new Map<Key, unknown>();
  for (const [key, member] of body.members.static) {
    const isField = "value" in member && typeof member.value !== "function";
    if (isField) values.set(key, read(host.target, key));
  }
  return values;
}

function overwrittenValues(host: Host, body: State, before: Map<Key, unknown>): string[] {
  const faults: string[] = [];
  for (const [key, value] of staticValuesOf(host, body)) {
    const given = body.members.static.get(key)!.value;
    const isKept = (now: unknown): boolean => isPlaceholder(given) || isExtensionOf(given, now);
    if (isKept(before.get(key)) && !isKept(value)) {
      faults.push(`overwrote its static ${quote(key)}`);
    }
  }
  return faults;
}

function overwrittenMethods(side: Side, body: State, before: State, after: State): string[] {
  const faults: string[] = [];
  const now = after.members[side];
  for (const [key, given] of body.members[side]) {
    if (!sameMember(given, before.members[side].get(key)) || sameMember(given, now.get(key))) {
      continue;
    }
    const method = given.value ?? given.get ?? given.set;
    if (typeof method !== "function" || hasEmptyBody(method)) continue;
    // A method that was given another name first is being wrapped.
    if ([...now.values()].some((member) => sameMember(member, given))) continue;
    faults.push(`replaced its ${side === "static" ? "static " : ""}method ${quote(key)}`);
  }
  return faults;
}

/** The static methods that could be called before the class was seen, and now do something else. */
function changedStatics(host: Host, sight: Sight, before: State, after: State): string[] {
  const keys = [...after.statics.keys()].filter((key) => {
    return after.statics.get(key) !== before.statics.get(key);
  });
  for (const layer of after.layers.filter((each) => !before.layers.includes(each))) {
    const side = host.lists.extend.includes(layer) ? "instance" : "static";
    keys.push(...layerMembers(layer, side).keys());
  }
  return [...new Set(keys)]
    .filter((key) => sight.mayBeInUse || wasStaticRead(host.target, key))
    .filter((key) => hadStaticMethod(host, sight.body, key))
    .map((key) => `changed the static ${quote(key)}, which earlier calls got unchanged`);
}

function hadStaticMethod(host: Host, body: State, key: Key): boolean {
  if (body.statics.has(key)) {
    const own = body.members.static.get(key)?.value ?? body.statics.get(key);
    return typeof own === "function" && !hasEmptyBody(own);
  }
  const members = body.layers.map((layer) => layerMembers(layer, "static").get(key));
  return [...members, lookUp(host.ground.statics, key)].some((member) => {
    return typeof member?.value === "function";
  });
}
