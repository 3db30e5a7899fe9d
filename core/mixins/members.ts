// Defines and removes a host's own members, beneath its hooks and prepends.

import type { SelfOf } from "../hooks/types.ts";
import { keepSaved, reviewHooks } from "../hooks/wrapping/beneath.ts";
import { checkUncaptured, checkUnread } from "../support/elements.ts";
import { createHandle, type Handle, keptWithClass } from "../support/handle.ts";
import { describe, expected, quote, refuse, suggest } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { isDefined, type Key, keysInReach, lookUp } from "../support/reflect.ts";
import { checkChangeable, seenHost, whileAdding } from "./engine/arguments.ts";
import { isReacting, tellOfRemoval, updateReactions } from "./engine/lifecycle/listeners.ts";
import { isOverlaid, readOwn, writeOwn } from "./engine/linking/overlay.ts";
import { refreshLinks } from "./engine/linking/relink.ts";
import { hookHoldersIn } from "./engine/model/bodies.ts";
import { familyOf, holderIn, sideIn } from "./engine/model/hosts.ts";
import { memberHistoryOf } from "./engine/model/member_history.ts";
import type { Host, Side } from "./engine/model/records.ts";
import type { StaticOption } from "./engine/model/types.ts";
import { isOpenMixinClass, standInHost } from "./engine/static_block.ts";

/** @internal A method, or the halves of an accessor. */
export type Member<Self> =
  | ((this: Self, ...args: never[]) => unknown)
  | { get?(this: Self): unknown; set?(this: Self, value: never): void };

interface Slot {
  readonly action: string;
  readonly host: Host;
  readonly side: Side;
  readonly key: Key;
}

const FLAGS = { configurable: true, enumerable: false };

/**
 * Defines a method or an accessor on a class or an object. Its hooks and prepends stay.
 *
 * With `{ static: true }` it defines a static member. The handle brings back what was there.
 *
 * @throws {TypeError} If the definition is neither a function nor `{ get, set }`.
 *
 * @example
 * ```ts
 * import { defineMethod } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const page = { title: () => "old" };
 * const change = defineMethod(page, "title", () => "new");
 * assertEquals(page.title(), "new");
 * change.remove();
 * assertEquals(page.title(), "old");
 * ```
 */
export function defineMethod<T extends object, S extends boolean = false>(
  target: T,
  name: string | symbol,
  member: Member<SelfOf<T, S>>,
  options: { readonly static?: S } = {},
): Handle {
  const slot = slotOf("define", target, name, options);
  if (typeof member === "function") {
    return change(slot, { ...FLAGS, value: member, writable: true });
  }
  if (!member?.get && !member?.set) {
    refuse(slot.action, expected("a function or { get, set }", member));
  }
  checkOptions(slot.action, member, { get: "function", set: "function" });
  return change(slot, { ...FLAGS, get: member.get, set: member.set } as PropertyDescriptor);
}

/**
 * Gives the present definition of `original` a second name, without its hooks and prepends.
 *
 * @throws {TypeError} If there is no method to alias.
 *
 * @example
 * ```ts
 * import { aliasMethod } from "@hookmix/core";
 * import { assert } from "@std/assert";
 *
 * class Tags extends Set {}
 * aliasMethod(Tags, "contains", "has");
 * assert("contains" in new Tags());
 * ```
 */
export function aliasMethod(
  target: object,
  name: string | symbol,
  original: string | symbol,
  options: StaticOption = {},
): Handle {
  const slot = slotOf("alias", target, name, options);
  checkKey(slot.action, original);
  return change(slot, { ...resolve(slot, original), ...FLAGS });
}

/**
 * Removes the target's own definition of a member, so that an inherited one shows.
 *
 * @throws {TypeError} If there is no such method.
 *
 * @example
 * ```ts
 * import { removeMethod } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const secret = { toString: () => "42" };
 * removeMethod(secret, "toString");
 * assertEquals(String(secret), "[object Object]");
 * ```
 */
export function removeMethod(
  target: object,
  name: string | symbol,
  options: StaticOption = {},
): Handle {
  const slot = slotOf("remove", target, name, options);
  if (!readOwn(slot.host, name, slot.side)) {
    resolve(slot, name);
    refuse(slot.action, "it is inherited; hide it with undefineMethod");
  }
  return change(slot, undefined);
}

/**
 * Makes a member `undefined` on the target, also where it is inherited.
 *
 * @throws {TypeError} If there is no such method.
 *
 * @example
 * ```ts
 * import { undefineMethod } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Log extends Set {}
 * undefineMethod(Log, "clear");
 * assertEquals(typeof new Log().clear, "undefined");
 * ```
 */
export function undefineMethod(
  target: object,
  name: string | symbol,
  options: StaticOption = {},
): Handle {
  const slot = slotOf("undefine", target, name, options);
  resolve(slot, name);
  return change(slot, { ...FLAGS, value: undefined, writable: true });
}

function slotOf(verb: string, target: object, key: Key, options: StaticOption): Slot {
  checkKey(`${verb} a method on ${describe(target)}`, key);
  const action = `${verb} ${quote(key)} on ${describe(target)}`;
  const [host, side] = hostAndSideOf(action, target, options);
  checkChangeable(action, host);
  if (key === "constructor") refuse(action, "a constructor is no method; subclass instead");
  if (Object.getOwnPropertyDescriptor(holderIn(host, side), key)?.configurable === false) {
    refuse(action, "it is not configurable; do this on a subclass");
  }
  checkUncaptured(action, target, key);
  if (side === "static") checkUnread(action, target, key);
  return { action, host, side, key };
}

function hostAndSideOf(action: string, target: object, options: StaticOption): [Host, Side] {
  if (!isOpenMixinClass(action, target, "any host")) {
    return whileAdding(() => seenHost(action, target, options));
  }
  checkOptions(action, options, { static: "boolean" });
  return [standInHost(target), sideIn(options)];
}

function resolve({ action, host, side }: Slot, key: Key): PropertyDescriptor {
  const holder = holderIn(host, side);
  const found = readOwn(host, key, side) ?? lookUp(Object.getPrototypeOf(holder), key);
  if (isDefined(found)) return found;
  const others = keysInReach(holder).filter((other) => other !== key);
  refuse(action, `no such method ${quote(key)}; ${suggest(key, others) ?? "define it first"}`);
}

function write({ host, side, key }: Slot, member: PropertyDescriptor | undefined): void {
  writeOwn(host, key, side, member);
  for (const each of familyOf(host)) refreshLinks(each);
  const holders = familyOf(host).flatMap((each) => hookHoldersIn(each, side));
  for (const holder of holders) {
    if (holder !== holderIn(host, side)) reviewHooks(holder, key);
  }
}

function change(slot: Slot, member: PropertyDescriptor | undefined): Handle {
  return keptWithClass(slot.host.target, addDefinition(slot, member));
}

/** Sets the own member, or without one deletes it, and tells the listeners. */
function addDefinition(slot: Slot, member: PropertyDescriptor | undefined): Handle {
  const { host, side, key } = slot;
  const holder = holderIn(host, side);
  // Mixins hear only of a class's instance members.
  const isHeard = host.isClass && side === "instance";
  const history = memberHistoryOf(holder, key);
  history.observe(readOwn(host, key, side));
  const definition = history.add(member, isHeard && isReacting(host, key));
  let undoReactions: (() => void) | undefined;

  function takeOff(): void {
    undoReactions?.();
    history.observe(readOwn(host, key, side));
    const wasInEffect = history.newest === definition;
    history.remove(definition);
    if (wasInEffect) write(slot, history.newest.member);
    if (isHeard && !definition.isReaction) updateReactions(host, key);
  }

  try {
    // In an earlier place, it waits beneath the newer ones.
    const isInEffect = history.newest === definition;
    if (isInEffect && member && !isOverlaid(host, key, side)) keepSaved(holder, key);
    if (isInEffect) write(slot, member);
    if (isHeard && isInEffect && !isDefined(member)) undoReactions = tellOfRemoval(host, key);
    else if (isHeard) updateReactions(host, key);
  } catch (error) {
    takeOff();
    throw error;
  }
  return createHandle(takeOff);
}
