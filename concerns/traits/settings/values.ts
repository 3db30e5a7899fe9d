// The values of class attributes: what each class has assigned, and what it reads.

import type { AnyClass } from "@hookmix/core";
import { perClass } from "@hookmix/core/authoring";
import { internals } from "../../support/internals.ts";
import { settings } from "../../support/settings.ts";
import { undoneBy } from "../../support/undo.ts";
import {
  type Assignment,
  type Basis,
  changedListOf,
  type Holding,
  holdingOf,
  isOfMixin,
  isSameList,
  type Level,
  ownOf,
  type Tracked,
} from "./holdings.ts";
import { basisAt, moved, rebase, warnOfHiddenItems } from "./rebasing.ts";
import { type Setting, settingOf } from "./setting.ts";

const levelsByName = /* @__PURE__ */ perClass(() => new Map<string, Level[]>());

/** The class and those that it inherits the setting from, in lookup order. */
function levelsOf(cls: AnyClass, setting: Setting): Level[] {
  const { name } = setting;
  const known = levelsByName.of(cls.prototype, cls).get(name);
  if (known) return known;
  // This makes core see the class, whose mixins may then set the attribute, or add mixins.
  const declarers = internals().declarersOf(cls);
  const end = declarers.findIndex((each) => each.kind === "class" && !(name in each.cls));
  const levels = declarers.slice(0, end > 0 ? end : undefined).map((each) => ({
    ...each,
    holding: holdingOf(each.cls, name),
    setting: settingOf(each.cls, name) ?? setting,
  }));
  levelsByName.of(cls.prototype, cls).set(name, levels);
  return levels;
}

export function read(cls: AnyClass, setting: Setting): unknown {
  const levels = levelsOf(cls, setting);
  const at = ownLevelIn(levels);
  const { holding } = levels[at]!;
  if (settings.use) {
    for (const level of levels) settings.use.reads.add(level.holding);
  }
  holding.lastRead = { scope: internals().undoScope() };
  if (!isOfMixin(levels[at]!) || ownOf(holding)) return valueAt(levels, 0);
  holding.isUsed = true;
  return inheritedAt(levels, at);
}

/** The level of the class that is read or assigned. */
function ownLevelIn(levels: readonly Level[]): number {
  return levels.findIndex((level) => level.kind !== "prepended mixin");
}

function valueAt(levels: readonly Level[], at: number): unknown {
  const level = levels[at]!;
  if (isOfMixin(level) && (!ownOf(level.holding) || isOverruled(levels, at))) {
    return valueBeneath(levels, at);
  }
  return valueAfter(levels, at, countInEffect(level.holding));
}

/** A plugin that is being set up again does not see what later plugins have assigned. */
function countInEffect({ assignments }: Holding): number {
  let count = assignments.length;
  if (!settings.use) return count;
  const now = internals().orderNow();
  while (count > 0 && assignments[count - 1]!.scope && assignments[count - 1]!.place > now) count--;
  return count;
}

/** The value that a level has after so many of its assignments. */
function valueAfter(levels: readonly Level[], at: number, count: number): unknown {
  const { holding } = levels[at]!;
  const assignment = holding.assignments[count - 1];
  if (assignment) {
    const earlier = count - 1;
    if (assignment.basis) {
      rebase({ levels, at, earlier }, assignment, () => valueAfter(levels, at, earlier));
    }
    if (!assignment.basis && Array.isArray(assignment.value)) {
      warnOfHiddenItems(levels, at, assignment.place);
    }
    return assignment.value;
  }
  const changed = changedListOf(holding);
  if (!changed) return inheritedAt(levels, at);
  rebase({ levels, at, earlier: 0 }, changed, () => valueBeneath(levels, at));
  return changed.value;
}

function valueBeneath(levels: readonly Level[], at: number): unknown {
  return hasSourceAfter(levels, at) ? valueAt(levels, at + 1) : levels[at]!.setting.firstDefault();
}

/** A prepended mixin's assignment hides the host's earlier ones, but not a later one. */
function isOverruled(levels: readonly Level[], at: number): boolean {
  const { kind, place = 0 } = levels[at]!;
  if (kind !== "prepended mixin") return false;
  const host = levels.slice(at).find((level) => level.kind === "class");
  return (host?.holding.assignments.at(-1)?.place ?? 0) >= place;
}

/** Whether a later level has a value to inherit. A mixin's class has one if it has used the setting. */
function hasSourceAfter(levels: readonly Level[], at: number): boolean {
  for (let next = at + 1; next < levels.length; next++) {
    const level = levels[next]!;
    if (!isOfMixin(level) || ownOf(level.holding) || level.holding.isUsed) return true;
  }
  return false;
}

/** The value of a level that has none of its own. */
function inheritedAt(levels: readonly Level[], at: number): unknown {
  const level = levels[at]!;
  const { holding, setting } = level;
  if (isOfMixin(level) || hasSourceAfter(levels, at)) {
    return ownCopyOf(levels, at, valueBeneath(levels, at));
  }
  if (!holding.default || !Object.is(holding.default.initial, setting.initial)) {
    holding.default = { ...track(levels, at, setting.nextDefault()), initial: setting.initial };
  }
  return holding.default.value;
}

/** A class gets a copy of an inherited list, which follows that until the class changes it. */
function ownCopyOf(levels: readonly Level[], at: number, inherited: unknown): unknown {
  if (!Array.isArray(inherited) || Object.isFrozen(inherited)) return inherited;
  const { holding } = levels[at]!;
  if (!isSameList(holding.copy?.items, inherited)) holding.copy = track(levels, at, [...inherited]);
  return holding.copy!.value;
}

function track(levels: readonly Level[], at: number, value: unknown): Tracked {
  if (!Array.isArray(value)) return { value, items: undefined };
  return {
    value,
    items: [...value],
    basis: basisAt({ levels, at, earlier: 0 }, value, internals().orderNow()),
  };
}

/** An assignment that has a `scope` goes when that is undone, in any order. */
export function assign(
  cls: AnyClass,
  setting: Setting,
  value: unknown,
  scope: object | undefined,
): void {
  const levels = levelsOf(cls, setting);
  const at = ownLevelIn(levels);
  const { holding } = levels[at]!;
  settings.use?.writes.add(holding);
  const place = internals().orderNow();
  // A plugin that is set up again assigns beneath those who came after it.
  const older = holding.assignments.filter((each) => each.place <= place);
  const newer = holding.assignments.slice(older.length);
  if (newer.some((each) => !each.scope && !each.basis)) return;

  const { lastRead } = holding;
  const wasRead = lastRead !== undefined && lastRead.scope === internals().undoScope();
  const kept = scope || wasRead ? stillNeeded(older, scope) : [];
  const isAlone = !scope && kept.length === 0;
  const dropped = older[kept.length] ?? (isAlone ? changedListOf(holding) : undefined);
  let basis: Basis | undefined;
  if (wasRead && dropped) basis = dropped.basis;
  else if (wasRead) {
    basis = basisAt(
      { levels, at, earlier: kept.length },
      valueAfter(levels, at, kept.length),
      place,
    );
  }

  // It may have read what comes after it, which is then added again on top.
  const own = basis && newer.length > 0
    ? moved(value, valueAt(levels, at), valueAfter(levels, at, older.length))
    : undefined;
  const assignment: Assignment = { value: own ?? value, place, scope, basis };
  for (const each of older.slice(kept.length)) each.isUndone = scope !== undefined;
  holding.assignments = [...kept, assignment, ...newer];
  holding.lastRead = undefined;
  if (isAlone) {
    holding.copy = undefined;
    holding.default = undefined;
  }
  if (scope) internals().keptWithClass(cls, undoneBy(undoerOf(holding, scope)));
}

/** Those at the end that have the same scope go together with a new one, so no undo can bring them back. */
function stillNeeded(older: readonly Assignment[], scope: object | undefined): Assignment[] {
  const kept = [...older];
  while (kept.length > 0 && kept.at(-1)!.scope === scope) kept.pop();
  return kept;
}

// Apart from `assign`, so that the step keeps no value alive.
function undoerOf(holding: Holding, scope: object): () => void {
  return () => {
    for (const each of holding.assignments) each.isUndone ||= each.scope === scope;
    holding.assignments = holding.assignments.filter((each) => !each.isUndone);
  };
}
