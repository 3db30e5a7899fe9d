// What one class holds for one class attribute. It goes by the attribute's name, so equal declarations
// share it, and it outlasts the mixin that declared it.

import type { AnyClass } from "@hookmix/core";
import type { Declarer } from "../../support/internals.ts";
import type { Setting } from "./setting.ts";

export interface Own {
  value: unknown;
  /** Set if the class has made the value from the one that it had. */
  basis?: Basis | undefined;
}

export interface Assignment extends Own {
  readonly place: number;
  /** What may undo it. */
  readonly scope: object | undefined;
  isUndone?: boolean;
}

/** A value that the class did not assign. If it is a list, changing it makes it the class's own. */
export interface Tracked extends Own {
  items: readonly unknown[] | undefined;
}

/** The value that another was made from. */
export interface Basis {
  readonly value: unknown;
  readonly place: number;
  /** What lay beneath then: the values of mixins, and the assignments of classes. */
  readonly ofMixins: readonly Own[];
  readonly ofClasses: readonly Assignment[];
}

export interface Holding {
  /** Oldest first. The last is in effect. */
  assignments: Assignment[];
  /** Its copy of an inherited list. */
  copy?: Tracked | undefined;
  default?: (Tracked & { readonly initial: unknown }) | undefined;
  /** Set by a read since the last assignment, with what might have undone that read's work. */
  lastRead?: { readonly scope: object | undefined } | undefined;
  /** Whether a mixin's class has read the setting, and so shares the default with its hosts. */
  isUsed?: boolean;
}

/** One of the classes that a read goes through. */
export interface Level extends Declarer {
  readonly holding: Holding;
  readonly setting: Setting;
}

export function isOfMixin({ kind }: Level): boolean {
  return kind === "mixin" || kind === "prepended mixin";
}

/** By the prototype of each class. */
const holdings = /* @__PURE__ */ new WeakMap<object, Map<string, Holding>>();

export function holdingOf({ prototype }: AnyClass, name: string): Holding {
  if (!holdings.has(prototype)) holdings.set(prototype, new Map());
  const byName = holdings.get(prototype)!;
  if (!byName.has(name)) byName.set(name, { assignments: [] });
  return byName.get(name)!;
}

/** The value that the class has assigned, or a list that it has changed. */
export function ownOf(holding: Holding): Own | undefined {
  return holding.assignments.at(-1) ?? changedListOf(holding);
}

export function changedListOf(holding: Holding): Tracked | undefined {
  if (isChanged(holding.copy)) return holding.copy;
  return isChanged(holding.default) ? holding.default : undefined;
}

function isChanged(tracked: Tracked | undefined): boolean {
  return tracked?.items !== undefined && !isSameList(tracked.value, tracked.items);
}

export function isSameList(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length &&
    a.every((item, at) => Object.is(item, b[at]));
}
