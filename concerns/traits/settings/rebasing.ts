// A mixin's static block runs once, so `this.scopes = [...this.scopes, "x"]` copies what other mixins and
// plugins have put there. When one of those goes, the block's own additions are moved onto what is left.

import { placeNow, warnOnce } from "@hookmix/core/authoring";
import { isPlainObject, show } from "../../support/checks.ts";
import { type Basis, isOfMixin, isSameList, type Level, type Own, ownOf } from "./holdings.ts";

/** Notes what the mixin's class at that level has read. */
export function noteBasis(levels: readonly Level[], at: number, value: unknown): void {
  const place = placeNow();
  levels[at]!.holding.basis = { value: copyOf(value), place, ...sourcesOf(levels, at, place) };
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  return isPlainObject(value) ? { ...value } : value;
}

/** What lay beneath a level at a place in the order. */
function sourcesOf(
  levels: readonly Level[],
  at: number,
  place: number,
): Pick<Basis, "ofMixins" | "ofClasses"> {
  const beneath = levels.slice(at + 1);
  const mixins = beneath.filter((level) => isOfMixin(level) && (level.place ?? 0) <= place);
  const classes = beneath.filter((level) => !isOfMixin(level));
  return {
    ofMixins: mixins.flatMap(({ holding }) => ownOf(holding) ?? []),
    ofClasses: classes.flatMap(({ holding }) => holding.assignments)
      .filter((assignment) => assignment.place <= place),
  };
}

/** Whether the block would read something else if it ran now, in the place that its mixin has. */
export function isOutdated(levels: readonly Level[], at: number): boolean {
  const { holding: { basis }, place } = levels[at]!;
  if (!basis) return false;
  const { ofMixins, ofClasses } = sourcesOf(levels, at, place ?? basis.place);
  return !isSameList(ofMixins, basis.ofMixins) ||
    basis.ofClasses.some((assignment) => assignment.isUndone) ||
    ofClasses.some((assignment) => !basis.ofClasses.includes(assignment));
}

export function rebase(levels: readonly Level[], at: number, own: Own, beneath: unknown): void {
  const { cls, holding, setting: { name }, place = holding.basis!.place } = levels[at]!;
  const old = holding.basis!.value;
  holding.basis = { value: copyOf(beneath), place, ...sourcesOf(levels, at, place) };
  if (Object.is(old, beneath) || isSameList(old, beneath)) return;
  const moved = movedList(own.value, old, beneath) ?? movedObject(own.value, old, beneath);
  if (moved) {
    own.value = Object.isFrozen(own.value) ? Object.freeze(moved) : moved;
    return;
  }
  warnOnce(
    cls,
    name,
    `${show(cls)} has computed ${
      show(name)
    } from a value that has changed since, as a mixin or a ` +
      "plugin came or went, and it keeps its old result; assign the setting on the host again",
  );
}

/** The list with `next` in the place of `old`, if it has all of that in one piece. */
function movedList(list: unknown, old: unknown, next: unknown): unknown[] | undefined {
  if (!Array.isArray(list) || !Array.isArray(old) || !Array.isArray(next)) return undefined;
  const start = [...list.keys(), list.length].find((at) => {
    return isSameList(list.slice(at, at + old.length), old);
  });
  if (start === undefined) return undefined;
  return [...list.slice(0, start), ...next, ...list.slice(start + old.length)];
}

/** `next`, with the properties in which `object` differs from `old`, if it has all the keys of that. */
function movedObject(object: unknown, old: unknown, next: unknown): object | undefined {
  if (!isPlainObject(object) || !isPlainObject(old) || !isPlainObject(next)) return undefined;
  if (!Object.keys(old).every((key) => Object.hasOwn(object, key))) return undefined;
  const changed = Object.entries(object).filter(([key, value]) => {
    return !Object.hasOwn(old, key) || !Object.is(old[key], value);
  });
  return { ...next, ...Object.fromEntries(changed) };
}
