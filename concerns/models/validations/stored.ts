// Where a record keeps the errors of its last validation. A view may validate while it renders, so
// validation itself reads them in a way that no reactive proxy tracks, and writes only what is news.

import type { Bag } from "../../support/dynamic.ts";
import { type Entry, isSameEntry } from "./entries.ts";

/** The first `count` of `list`. Copies of a record share it, so the list may grow but not change. */
export interface Stored {
  readonly list: Entry[];
  readonly count: number;
}

const ERRORS = /* @__PURE__ */ Symbol("errors");
const NOTHING: Stored = { list: [], count: 0 };
/** For records that can be validated but can keep nothing, such as frozen ones. */
let keptAside: WeakMap<object, Stored> | undefined;

export function storedIn(self: object): Stored {
  const aside = keptAside?.get(self);
  if (aside) return aside;
  if (!Object.hasOwn(self, ERRORS)) return NOTHING;
  return Object.getOwnPropertyDescriptor(self, ERRORS)!.value;
}

export function entriesIn({ list, count }: Stored): Entry[] {
  return list.slice(0, count);
}

/** Tells a reactive proxy that the reader wants to hear when the errors change. */
export function subscribeToErrors(self: object): void {
  Reflect.get(self, ERRORS);
}

/** Gives the entries that the record then has, which are its old ones if they say the same. */
export function store(self: object, entries: Entry[]): Entry[] {
  const old = storedIn(self);
  const isNews = old.count !== entries.length ||
    entries.some((entry, at) => !isSameEntry(entry, old.list[at]!));
  if (!isNews) return entriesIn(old);
  write(self, [...entries]);
  return entries;
}

export function storeOneMore(self: object, entry: Entry): void {
  const old = storedIn(self);
  const canGrow = old.count > 0 && old.count === old.list.length && !Object.isFrozen(old.list);
  const list = canGrow ? old.list : entriesIn(old);
  list.push(entry);
  write(self, list);
}

function write(self: object, list: Entry[]): void {
  // Frozen, so that reactive proxies leave it as it is.
  const stored = Object.freeze({ list, count: list.length });
  if (!keptAside?.has(self) && Object.isExtensible(self) && writeOn(self as Bag, stored)) return;
  keptAside ??= new WeakMap();
  keptAside.set(self, stored);
}

/** Whether it took effect. A read-only proxy may say yes and do nothing. */
function writeOn(self: Bag, stored: Stored): boolean {
  const old = storedIn(self);
  // Without errors the property goes, so that the record equals one that was never validated.
  if (stored.count === 0) Reflect.deleteProperty(self, ERRORS);
  else Reflect.set(self, ERRORS, stored);
  return storedIn(self) !== old;
}
