// The record that core keeps of each class and object that it has met.

import { describe, expected, refuse } from "../support/messages.ts";
import {
  type AnyClass,
  chainOf,
  classOfPrototype,
  type Dynamic,
  isClass,
  isObject,
  type Key,
} from "../support/reflect.ts";
import type { Layer, Link } from "./layer.ts";
import { isMixin } from "./mixin.ts";
import type { Overlay } from "./overlay.ts";
import { state } from "./state.ts";
import type { Mixin } from "./types.ts";
import { WeakList } from "./weak_list.ts";

export type Verb = "include" | "prepend" | "extend";
export const VERBS: readonly Verb[] = ["extend", "prepend", "include"];

/** What a host holds, nearest first. It is replaced as a whole, never changed. */
export interface Lists {
  readonly prepend: readonly Layer[];
  readonly extend: readonly Layer[];
  /** Layers, and the classes that `mix` returned, which have no mixin. */
  readonly include: readonly Link[];
  /** The links of `methodMissing`, which lie beneath all mixins. */
  readonly floor: readonly Link[];
  readonly asked: readonly Ask[];
}

/** One naming of a mixin in a call. A layer stays while it is asked for or depended on. */
export interface Ask {
  readonly layer: Layer;
}

/** A check that a class macro added. */
export interface Check {
  readonly run?: (cls: Dynamic) => void;
  readonly by?: string;
  readonly names?: readonly Key[];
  readonly static?: boolean | undefined;
}

export interface Host {
  readonly target: Dynamic;
  readonly isClass: boolean;
  /** The superclass, or the class of an object. */
  readonly parent: Host | undefined;
  /** Where the chains of constructors and of prototypes go on after the host's own links. */
  readonly ground: { readonly statics: Dynamic; readonly protos: object | null };
  lists: Lists;
  children?: WeakList<Host>;
  /** Set on the record of a class that `mix` returned. */
  mixed?: { users: number; changedBy?: string | undefined };
  gate?: Link | undefined;
  overlay?: Overlay | undefined;
  /** Layers that were excluded. Existing instances get their private state back with them. */
  retired?: Partial<Record<Verb, WeakMap<Mixin, Layer>>>;
  /** The undo of each callback that has run for this host, by its source and event. */
  effects?: Map<object, Map<string, () => void>>;
  checks?: Set<Check>;
  seen?: boolean;
  finalized?: boolean;
  abstract?: boolean | undefined;
  strict?: boolean | undefined;
}

export const EMPTY: Lists = { prepend: [], extend: [], include: [], floor: [], asked: [] };

/** The base of a `mix` that was given none. */
export class Root {}

/** Whether `target` is a class that a factory has made, or is making. */
export function isLayer(target: object): boolean {
  const { layers, building, hosts } = state();
  return layers.has(target) || (Object.getPrototypeOf(target) === building && !hosts.has(target));
}

/** The record of what a user passed as a host. */
export function checkedHost(action: string, target: unknown): Host {
  if (!isObject(target) || isMixin(target)) {
    const hint = isMixin(target) ? `, a mixin; a mixin gets others by its "includes" option` : "";
    refuse(action, expected("a class or an object", target) + hint);
  }
  if (isClass(target) && isLayer(target)) {
    refuse(action, `it is a mixin's own class; do this to the host, in "included"`);
  }
  if (classOfPrototype(target)) refuse(action, "it is a prototype; pass the class itself");
  return hostOf(target);
}

export function checkedClass(action: string, cls: unknown): Host {
  if (!isClass(cls)) refuse(action, expected("a class", cls));
  return checkedHost(action, cls);
}

export function hostOf(target: object): Host {
  const { hosts } = state();
  // An object's record is stored by its first change, so that merely asking about it costs nothing.
  if (!isClass(target)) return hosts.get(target) ?? objectHost(target);
  if (!hosts.has(target)) hosts.set(target, classHost(target));
  return hosts.get(target)!;
}

/** The record of the nearest user's class among `statics` and its prototypes. */
export function superHost(statics: object | null): Host | undefined {
  const cls = chainOf(statics).find((link) => isClass(link) && !state().layers.has(link));
  return cls && cls !== Object && cls !== Root ? hostOf(cls) : undefined;
}

function classHost(target: AnyClass): Host {
  const statics = Object.getPrototypeOf(target);
  const parent = superHost(statics);
  const ground = { statics, protos: Object.getPrototypeOf(target.prototype) };
  return register(
    parent?.mixed
      ? { target, isClass: true, ...takeOver(parent, describe(target)) }
      : { target, isClass: true, parent, ground, lists: EMPTY },
  );
}

/** What a class inherits from the result of `mix`: its mixins, as the class's own. */
export function takeOver(base: Host, user: string): Pick<Host, "parent" | "ground" | "lists"> {
  const bases = mixedBases(base.lists);
  const changedBy = bases.find(({ mixed }) => mixed!.changedBy)?.mixed?.changedBy;
  if (changedBy) {
    refuse(
      `build ${user} on ${base.target.name}`,
      `${changedBy} shares that base and has changed it; call mix() once for each class`,
    );
  }
  // A base within `base` has counted `base` already, which stands for its first user.
  for (const { mixed } of base.mixed!.users ? bases : [base]) mixed!.users++;
  return { parent: base.parent, ground: base.ground, lists: base.lists };
}

/** The records of the `mix` results among a host's links. */
export function mixedBases(lists: Lists): Host[] {
  return lists.include.filter((link) => !link.mixin).map((link) => hostOf(link.statics!.top));
}

function objectHost(target: object): Host {
  const protos = Object.getPrototypeOf(target);
  let parent: Host | undefined;
  for (const link of chainOf(protos)) {
    const cls = classOfPrototype(link);
    parent = cls ? superHost(cls) : state().hosts.get(link);
    if (cls || parent) break;
  }
  return { target, isClass: false, parent, ground: { statics: null, protos }, lists: EMPTY };
}

/** Makes `host` known to its parent. */
export function register(host: Host): Host {
  if (host.parent) (host.parent.children ??= new WeakList()).add(host);
  return host;
}

/** The host and its superclasses, nearest first. */
export function lineOf(host: Host | undefined): Host[] {
  const line = [];
  for (; host; host = host.parent) line.push(host);
  return line;
}

/** The host and all that is known to descend from it, parents first. */
export function familyOf(host: Host): Host[] {
  const family = [host];
  for (const { children } of family) {
    for (const child of children?.items() ?? []) if (!child.mixed?.users) family.push(child);
  }
  return family;
}

export function layersOf(lists: Lists, verb: Verb): Layer[] {
  return lists[verb].filter((link) => link.mixin) as Layer[];
}

export function allLayers(lists: Lists): Layer[] {
  return VERBS.flatMap((verb) => layersOf(lists, verb));
}

/** Whether the instance members of what `host` holds by `verb` are its class methods. */
export function onClassSide(host: Host, verb: Verb): boolean {
  return host.isClass && verb === "extend";
}

/** The layers whose methods answer on the same side as those that `host` holds by `verb`. */
export function layersInReach(host: Host, verb: Verb): Layer[] {
  return lineOf(host).flatMap((each) =>
    VERBS.filter((other) => onClassSide(each, other) === onClassSide(host, verb))
      .flatMap((other) => layersOf(each.lists, other))
  );
}
