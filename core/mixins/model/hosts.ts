// Finds and makes the record of a class or an object, and reads what it holds.

import { describe, refuse } from "../../support/messages.ts";
import { type AnyClass, chainOf, classOfPrototype, isClass } from "../../support/reflect.ts";
import { WeakList } from "../../support/weak_list.ts";
import { type Host, type Layer, type Lists, records, type Side, type Verb } from "./records.ts";
import type { Mixin } from "./types.ts";

export const VERBS: readonly Verb[] = ["extend", "prepend", "include"];
export const SIDES: readonly Side[] = ["instance", "static"];
export const EMPTY: Lists = { prepend: [], extend: [], include: [], floor: [], asked: [] };

/** The base of a `mix` that was given none. Unlike a class, compiled code can call it. */
export const Root = function Root(): void {} as unknown as new () => object;

/** Whether `target` is a class that a factory has made, or is making. */
export function isLayer(target: object): boolean {
  const { layers, building, hosts } = records();
  return layers.has(target) || (Object.getPrototypeOf(target) === building && !hosts.has(target));
}

export function hostOf(target: object): Host {
  const { hosts } = records();
  // An object's record is stored by its first change, so that merely asking about it costs nothing.
  if (!isClass(target)) return hosts.get(target) ?? objectHost(target);
  if (!hosts.has(target)) {
    const base = builtOn(Object.getPrototypeOf(target), describe(target), target.prototype);
    hosts.set(target, register({ target, isClass: true, ...base }));
  }
  return hosts.get(target)!;
}

/** The record of the nearest user's class among `statics` and its prototypes. */
export function superHost(statics: object | null): Host | undefined {
  const cls = chainOf(statics).find((link) => isClass(link) && !records().layers.has(link));
  return cls && cls !== Object && cls !== Root ? hostOf(cls) : undefined;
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
  const changedBy = bases.find(({ mixed }) => mixed!.changedBy)?.mixed?.changedBy;
  if (changedBy) {
    refuse(
      `build ${name} on ${describe(base.target)}`,
      `${changedBy} shares that base and has changed it; call mix() once for each class`,
    );
  }
  // A base within `base` has counted `base` already, which stands for its first user.
  for (const { mixed } of base.mixed.users ? bases : [base]) mixed!.users++;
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
    parent = cls ? superHost(cls) : records().hosts.get(link);
    if (cls || parent) break;
  }
  return { target, isClass: false, parent, ground: { statics: null, protos }, lists: EMPTY };
}

/** Makes `host` known to its parent. */
export function register(host: Host): Host {
  if (host.parent) (host.parent.children ??= new WeakList()).add(host);
  return host;
}

/** Makes `host` known to each of `mixins`. */
export function index(host: Host, mixins: readonly Mixin[]): void {
  const { hostsByMixin } = records();
  for (const mixin of mixins) {
    if (!hostsByMixin.has(mixin)) hostsByMixin.set(mixin, new WeakList());
    hostsByMixin.get(mixin)!.add(host);
  }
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

/** The layers that a host holds by one verb, or by any. */
export function layersOf({ lists }: Pick<Host, "lists">, verb?: Verb): Layer[] {
  const links = verb ? lists[verb] : [...lists.extend, ...lists.prepend, ...lists.include];
  return links.filter((link) => link.mixin) as Layer[];
}

export function mixinsOf(host: Pick<Host, "lists">, verb?: Verb): Mixin[] {
  return layersOf(host, verb).map((layer) => layer.mixin);
}

/** The mixins of the host and its superclasses, farthest first. */
export function mixinsInLine(host: Host | undefined): Mixin[] {
  return [...new Set(lineOf(host).flatMap((each) => mixinsOf(each)).reverse())];
}

/** Where the instance members go of what `host` holds by `verb`. */
export function sideOf(host: Host, verb: Verb): Side {
  return host.isClass && verb === "extend" ? "static" : "instance";
}

/** The mixins whose methods answer beside those that `host` holds by `verb`. */
export function mixinsInReach(host: Host, verb: Verb): Mixin[] {
  const mixins = [];
  for (const each of lineOf(host)) {
    for (const other of VERBS) {
      if (sideOf(each, other) === sideOf(host, verb)) mixins.push(...mixinsOf(each, other));
    }
  }
  return mixins;
}

/** The object that holds a host's own static or instance members. */
export function holderIn(host: Host, side: Side): object {
  return host.isClass && side === "instance" ? (host.target as AnyClass).prototype : host.target;
}

/** Whether the host is a class with `extends`. */
export function isDerived(host: Host): boolean {
  return isClass(host.ground.statics);
}
