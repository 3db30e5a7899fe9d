// The values of class attributes: what each class has assigned, and what it reads.

import type { AnyClass } from "@hookmix/core";
import { perClass, placeNow } from "@hookmix/core/authoring";
import { internals } from "../../support/internals.ts";
import { undoneBy } from "../../support/undo.ts";
import {
  type Assignment,
  type Holding,
  holdingOf,
  isOfMixin,
  isSameList,
  type Level,
  ownOf,
  trackList,
} from "./holdings.ts";
import { isOutdated, noteBasis, rebase } from "./rebasing.ts";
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
  const [first] = levels;
  // Only a mixin's class that reads the setting itself is its own first level.
  if (first?.kind !== "mixin" || ownOf(first.holding)) return valueAt(levels, 0);
  const value = inheritedAt(levels, 0);
  noteBasis(levels, 0, value);
  return value;
}

function valueAt(levels: readonly Level[], at: number): unknown {
  const level = levels[at]!;
  const own = ownOf(level.holding);
  if (!isOfMixin(level)) return own ? own.value : inheritedAt(levels, at);
  if (!own || isOverruled(levels, at)) return valueBeneath(levels, at);
  if (isOutdated(levels, at)) rebase(levels, at, own, valueBeneath(levels, at));
  return own.value;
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
    if (!isOfMixin(level) || ownOf(level.holding) || level.holding.basis) return true;
  }
  return false;
}

/** The value of a level that has none of its own. */
function inheritedAt(levels: readonly Level[], at: number): unknown {
  const level = levels[at]!;
  const { holding, setting } = level;
  if (isOfMixin(level) || hasSourceAfter(levels, at)) {
    return ownCopyOf(holding, valueBeneath(levels, at));
  }
  if (!holding.default || !Object.is(holding.default.initial, setting.initial)) {
    holding.default = { ...trackList(setting.nextDefault()), initial: setting.initial };
  }
  return holding.default.value;
}

/** A class gets a copy of an inherited list, which follows that until the class changes it. */
function ownCopyOf(holding: Holding, inherited: unknown): unknown {
  if (!Array.isArray(inherited) || Object.isFrozen(inherited)) return inherited;
  if (!isSameList(holding.copy?.items, inherited)) holding.copy = trackList([...inherited]);
  return holding.copy!.value;
}

/** An assignment by a plugin, or by a mixin's callback, goes when that does, in any order. */
export function assign(cls: AnyClass, name: string, value: unknown): void {
  const scope = internals().undoScope();
  if (!scope) return assignForGood(cls, name, value);
  const holding = holdingOf(cls, name);
  const assignment: Assignment = { value, place: placeNow(), scope };
  const { assignments } = holding;
  // A plugin that is set up again assigns beneath those who came after it.
  const older = assignments.filter((each) => each.place <= assignment.place);
  if (older.length === 0 && assignments.some((each) => !each.scope)) return;
  // Two of one scope are undone together, so the earlier can't come back.
  const previous = older.at(-1);
  if (previous?.scope === scope) previous.value = undefined;
  assignments.splice(older.length, 0, assignment);
  const handle = undoneBy(() => {
    assignment.isUndone = true;
    holding.assignments = holding.assignments.filter((each) => each !== assignment);
  });
  internals().keptWithClass(cls, handle);
}

/** No undo can bring back what lies beneath this one, so that is dropped. */
export function assignForGood(cls: AnyClass, name: string, value: unknown): void {
  const holding = holdingOf(cls, name);
  holding.assignments = [{ value, place: placeNow(), scope: undefined }];
  holding.copy = undefined;
  holding.default = undefined;
}
