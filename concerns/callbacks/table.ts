// Finds the chain of an event. While a class has callbacks, it keeps a table of its chains on its
// prototype, under a string key: only there does V8 take it for a constant, and inline them. The table
// is no function, so tools that look for methods pass over it, and it is frozen, so reactive proxies do.

import type { AnyClass, HookChain } from "@hookmix/core";
import { isClass, perClass } from "@hookmix/core/authoring";
import { refuse, show, unknownChoice } from "../support/checks.ts";
import type { Bag } from "../support/dynamic.ts";
import { Declarations } from "../support/lineage.ts";

/** A getter that each event adds itself to. */
export const EVENTS: unique symbol = /* @__PURE__ */ Symbol("events");
export type Events = readonly (readonly [event: string, chainOf: (cls: AnyClass) => HookChain])[];

/** Shared by all the tables that were made since a class last lost an event. */
interface Batch {
  isOutdated: boolean;
}

export interface Table {
  /** The class that it was made for. A subclass inherits it until it has its own. */
  readonly owner: unknown;
  readonly batch: Batch;
  readonly chains: Readonly<Record<string, HookChain>>;
  /** The events for which the class or a parent has set a callback. */
  readonly inUse: readonly string[];
}

let batch: Batch = { isOutdated: false };

export function outdateTables(host: object): void {
  if (!isClass(host)) return;
  batch.isOutdated = true;
  batch = { isOutdated: false };
}

export function isCurrent(table: Table, self: object): boolean {
  return table.owner === self.constructor && !table.batch.isOutdated;
}

const callbacksSet = /* @__PURE__ */ new Declarations<string>();

/** Notes a callback of `cls`, until the enclosing `reversible` is undone. */
export function noteCallback(cls: AnyClass, event: string): void {
  callbacksSet.add(cls, event, () => {
    Reflect.deleteProperty(cls.prototype, "~callbacks");
    tables.clear();
  });
}

/** The table of the object's class. It is kept here too, since a prototype may be frozen. */
export function tableOf(self: object): Table {
  return tables.of(self);
}

const tables = /* @__PURE__ */ perClass((self): Table => {
  const owner = self.constructor;
  const found = chainsOf(owner?.prototype ?? self);
  const chains = Object.setPrototypeOf(Object.fromEntries(found), null);
  const inUse = [...new Set(callbacksSet.of(self))];
  const table = Object.freeze({ owner, batch, chains, inUse });
  if (inUse.length > 0) {
    Reflect.defineProperty(owner.prototype, "~callbacks", { value: table, configurable: true });
  }
  return table;
});

export function chainsOf(self: object): Map<string, HookChain> {
  const events = (self as Bag)[EVENTS] as Events | undefined ?? [];
  return new Map(events.map(([event, chainOf]) => [event, chainOf(self.constructor as AnyClass)]));
}

/** Looks the event up afresh, and refuses one that the object does not have. */
export function chainFor(verb: string, self: object, event: string): HookChain {
  const chains = chainsOf(self);
  return chains.get(event) ?? refuse(
    `${verb} callbacks of ${show(self.constructor)}`,
    unknownChoice("event", event, [...chains.keys()]),
  );
}
