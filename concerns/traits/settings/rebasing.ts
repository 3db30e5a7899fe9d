// `this.scopes = [...this.scopes, "x"]` runs once, and copies what mixins and plugins have put there. When
// one of those comes or goes, the additions are moved onto what lies beneath them then.

import { warnOnce } from "@hookmix/core/authoring";
import { isPlainObject, show } from "../../support/checks.ts";
import { type Basis, isOfMixin, isSameList, type Level, type Own, ownOf } from "./holdings.ts";

/** A value, with what lies beneath it: the earlier assignments of its class, and the later levels. */
export interface Position {
  readonly levels: readonly Level[];
  readonly at: number;
  /** How many assignments of that level lie beneath. */
  readonly earlier: number;
}

export function basisAt(position: Position, value: unknown, place: number): Basis {
  return { value: copyOf(value), place, ...sourcesAt(position, place) };
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  return isPlainObject(value) ? { ...value } : value;
}

/** A mixin counts whenever it came, as a superclass was always there. An assignment counts until `place`. */
function sourcesAt(
  { levels, at, earlier }: Position,
  place: number,
): Omit<Basis, "value" | "place"> {
  const beneath = levels.slice(at + 1);
  const assignments = [
    ...levels[at]!.holding.assignments.slice(0, earlier),
    ...beneath.flatMap((level) => isOfMixin(level) ? [] : level.holding.assignments),
  ];
  return {
    ofMixins: beneath.filter(isOfMixin).flatMap(({ holding }) => ownOf(holding) ?? []),
    ofClasses: assignments.filter((assignment) => assignment.place <= place),
  };
}

/** Brings a value up to date, if it would be made from another one now. */
export function rebase(position: Position, own: Own, valueBeneath: () => unknown): void {
  const { basis } = own;
  if (!basis) return;
  const level = position.levels[position.at]!;
  const place = level.place ?? basis.place;
  const { ofMixins, ofClasses } = sourcesAt(position, place);
  const isCurrent = isSameList(ofMixins, basis.ofMixins) &&
    basis.ofClasses.every((assignment) => !assignment.isUndone) &&
    ofClasses.every((assignment) => basis.ofClasses.includes(assignment));
  if (isCurrent) return;

  const next = valueBeneath();
  own.basis = basisAt(position, next, place);
  if (Object.is(basis.value, next) || isSameList(basis.value, next)) return;
  const value = moved(own.value, basis.value, next);
  if (value) {
    own.value = value;
    if ("items" in own) own.items = own.basis.value;
  } else if (isOfMixin(level)) {
    warnOfStale(level);
  } else {
    own.basis = undefined;
  }
}

function warnOfStale({ cls, setting: { name } }: Level): void {
  warnOnce(
    cls,
    name,
    `${show(cls)} has computed ${
      show(name)
    } from a value that has changed since, as a mixin or a ` +
      "plugin came or went, and it keeps its old result; assign the setting on the host again",
  );
}

/** Warns if a mixin has added to a list after the class at `at` had replaced that with one of its own. */
export function warnOfHiddenItems(levels: readonly Level[], at: number, place: number): void {
  const { cls, setting: { name } } = levels[at]!;
  const hidden = levels.slice(at + 1).find((level) => {
    const own = ownOf(level.holding);
    return isOfMixin(level) && (level.place ?? 0) > place && own?.basis && Array.isArray(own.value);
  });
  if (!hidden) return;
  warnOnce(
    hidden.cls,
    `hidden ${name}`,
    `what ${show(hidden.cls)} adds to ${show(name)} is ignored in ${
      show(cls)
    }, which has a list of ` +
      `its own; have the class write this.${name} = [...this.${name}, …]`,
  );
}

/** What was made from `old`, as it would be if made from `next`. Only for a list or a plain object. */
export function moved(value: unknown, old: unknown, next: unknown): object | undefined {
  const made = movedList(value, old, next) ?? movedObject(value, old, next);
  return made && Object.isFrozen(value) ? Object.freeze(made) : made;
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
