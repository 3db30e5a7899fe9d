// Finds and makes the record of a class or an object, and reads what it holds.

import { describe, refuse } from "../../../support/messages.ts";
import {
  type AnyClass,
  chainOf,
  classOfPrototype,
  isClass,
  lookUp,
} from "../../../support/reflect.ts";
import { ensure } from "../../../support/tables.ts";
import { WeakList } from "../../../support/weak_list.ts";
import {
  type Host,
  type Layer,
  type Link,
  type Lists,
  records,
  type Side,
  type Verb,
} from "./records.ts";
import type { Mixin } from "./types.ts";

export const VERBS: readonly Verb[] = ["extend", "prepend", "include"];
export const SIDES: readonly Side[] = ["instance", "static"];
const NONE: readonly never[] = [];
export const EMPTY: Lists = {
  prepend: NONE,
  extend: NONE,
  include: NONE,
  floor: NONE,
  asked: NONE,
  log: { requests: NONE, asked: NONE },
};

/** The base of a `mix` that was given none. Unlike a class, compiled code can call it. */
export const Root = function Root(): void {} as unknown as new () => object;

export function hostOf(target: object): Host {
  const { hosts } = records();
  const known = hosts.get(target);
  if (known) return known;
  // An object's record is stored by its first change, so that merely asking about it costs nothing.
  if (!isClass(target)) return objectHost(target);
  const original = classBehind(target);
  if (original) return hostOf(original);
  const base = builtOn(Object.getPrototypeOf(target), describe(target), target.prototype);
  const host: Host = { target, isClass: true, ...base };
  hosts.set(target, host);
  register(host);
  return host;
}

/** The class that `target` stands for, if it is a proxy of one, or a wrapper that inherits its statics. */
function classBehind(target: AnyClass): AnyClass | undefined {
  const cls = classOfPrototype(target.prototype);
  if (!cls || cls === target) return undefined;
  const parent = Object.getPrototypeOf(target);
  const isProxy = parent === Object.getPrototypeOf(cls) &&
    lookUp(target, "prototype")?.writable === lookUp(cls, "prototype")?.writable;
  return isProxy || parent === cls ? cls : undefined;
}

/** The record of the nearest user's class among `statics` and its prototypes. */
export function superHost(statics: object | null): Host | undefined {
  const cls = chainOf(statics).find((link) => isClass(link) && !records().layers.has(link));
  if (!cls || cls === Object || cls === Root) return undefined;
  return hostOf(cls);
}

/** Where a class on `Base` starts. The mixins of a `mix` result become the class's own. */
export function builtOn(
  Base: AnyClass,
  name: string,
  prototype?: object,
): Pick<Host, "parent" | "ground" | "lists"> {
  const base = superHost(Base);
  if (!base?.mixed) {
    const protos = prototype ? Object.getPrototypeOf(prototype) : Base.prototype;
    return { parent: base, ground: { statics: Base, protos }, lists: EMPTY };
  }
  const bases = mixedBases(base.lists);
  const changedBy = bases.find(({ mixed }) => mixed.changedBy)?.mixed.changedBy;
  if (changedBy) {
    refuse(
      `build ${name} on ${describe(base.target)}`,
      `${changedBy} shares that base and has changed it; call mix() once for each class`,
    );
  }
  if (base.mixed.users === 0) {
    // A base within `base` has counted `base` already, which stands for this first user.
    base.mixed.users = 1;
  } else {
    for (const { mixed } of bases) mixed.users++;
  }
  return { parent: base.parent, ground: base.ground, lists: base.lists };
}

/** The record of a class that `mix` returned. */
export type MixedBase = Host & Required<Pick<Host, "mixed">>;

/** The records of the `mix` results among a host's links. */
export function mixedBases(lists: Lists): MixedBase[] {
  const gates = lists.include.filter((link) => !isLayer(link));
  return gates.map((gate) => hostOf(gate.statics!.top) as MixedBase);
}

function objectHost(target: object): Host {
  const protos = Object.getPrototypeOf(target);
  const parent = nearestHost(protos);
  return { target, isClass: false, parent, ground: { statics: null, protos }, lists: EMPTY };
}

/** The record of the first class or extended object in a chain of prototypes. */
function nearestHost(prototype: object | null): Host | undefined {
  for (const link of chainOf(prototype)) {
    const cls = classOfPrototype(link);
    if (cls) return superHost(cls);
    const host = records().hosts.get(link);
    if (host) return host;
  }
  return undefined;
}

/** Makes `host` known to its parent. */
export function register(host: Host): void {
  if (!host.parent) return;
  host.parent.children ??= new WeakList();
  host.parent.children.add(host);
}

/** Makes `host` known to each of `mixins`. */
export function index(host: Host, mixins: readonly Mixin[]): void {
  const { hostsByMixin } = records();
  for (const mixin of mixins) ensure(hostsByMixin, mixin, () => new WeakList<Host>()).add(host);
}

/** The host and its superclasses, nearest first. */
export function lineOf(host: Host | undefined): Host[] {
  const line = [];
  for (let each = host; each; each = each.parent) line.push(each);
  return line;
}

/** The host and all that is known to descend from it, parents first. */
export function familyOf(host: Host): Host[] {
  const family = [host];
  // The loop goes on to those that it adds.
  for (const { children } of family) {
    for (const child of children?.items() ?? []) {
      // Once a class extends a `mix` result, that class stands in its place.
      if (!child.mixed?.users) family.push(child);
    }
  }
  return family;
}

export function isLayer(link: Link): link is Layer {
  return link.mixin !== undefined;
}

/** The layers that a host holds by one verb, or by any. */
export function layersOf({ lists }: Pick<Host, "lists">, verb?: Verb): Layer[] {
  const links: readonly Link[] = verb
    ? lists[verb]
    : [...lists.extend, ...lists.prepend, ...lists.include];
  return links.filter(isLayer);
}

export function mixinsOf(host: Pick<Host, "lists">, verb?: Verb): Mixin[] {
  return layersOf(host, verb).map((layer) => layer.mixin);
}

/** The mixins of the host and its superclasses, farthest first. */
export function mixinsInLine(host: Host | undefined): Mixin[] {
  return [...new Set(lineOf(host).flatMap((each) => mixinsOf(each)).reverse())];
}

/** The side that a `static` option means. */
export function sideIn(options: { readonly static?: boolean | undefined }): Side {
  return options.static ? "static" : "instance";
}

/** Where the instance members go of what `host` holds by `verb`. */
export function sideOf(host: Host, verb: Verb): Side {
  return host.isClass && verb === "extend" ? "static" : "instance";
}

/** The mixins whose methods answer beside those that `host` holds by `verb`. */
export function mixinsInReach(host: Host, verb: Verb): Mixin[] {
  return layersInReach(host, verb).map((layer) => layer.mixin);
}

export function layersInReach(host: Host, verb: Verb): Layer[] {
  const layers = [];
  for (const each of lineOf(host)) {
    for (const other of VERBS) {
      if (sideOf(each, other) === sideOf(host, verb)) layers.push(...layersOf(each, other));
    }
  }
  return layers;
}

/** The object that holds a host's own static or instance members. */
export function holderIn(host: Host, side: Side): object {
  return host.isClass && side === "instance" ? (host.target as AnyClass).prototype : host.target;
}

/** Whether the host is a class with `extends`. */
export function isDerived(host: Host): boolean {
  return isClass(host.ground.statics);
}

export function canChange(host: Host): boolean {
  return Object.isExtensible(host.target) && Object.isExtensible(holderIn(host, "instance"));
}
