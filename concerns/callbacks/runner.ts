// Runs the callbacks of an event. One copy of this mixin serves all the events of a class, so an
// override of `runCallbacks` sees them all.

import {
  type Handle,
  type HookChain,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { isAwaitRefusal, isPromise, observe } from "@hookmix/core/authoring";
import { checkNames, expect, listOfNames, show } from "../support/checks.ts";
import { methodsIn } from "../support/conditions.ts";
import type { Bag } from "../support/dynamic.ts";
import { isAsDeclared, noteDeclared } from "../support/find_member.ts";
import { withFallbacks } from "../support/generate.ts";
import { asSharedDependency } from "../support/internals.ts";
import { applyToHosts, checkReceiver } from "../support/lineage.ts";
import { hold, holds, notesOn } from "../support/work_notes.ts";
import { runNested, type RunOptions, takeLevel } from "./nesting.ts";
import { chainFor, chainsOf, isCurrent, type Table, tableOf } from "./table.ts";

const OPTIONS = /* @__PURE__ */ Symbol("options");
type Body = (() => unknown) & { [OPTIONS]?: RunOptions };

function nothing(): void {}

function isTurnedOff(self: object, chain: HookChain): boolean {
  return notesOn(self).includes(chain);
}

function lookUpAndRun(
  self: object,
  event: string | string[],
  body: Body = nothing,
  options?: RunOptions,
): unknown {
  if (Array.isArray(event)) return runAllOf(self, event, body, options);
  const chain = chainToRun(self, event);
  const level = holds.count > 0 ? takeLevel(self, event) : undefined;
  if (holds.count > 0 && isTurnedOff(self, chain)) return body.call(self);
  const given = options ?? body?.[OPTIONS];
  return level ? level.run(chain, self, body, given) : chain.run(self, body, given);
}

function chainToRun(self: object, event: string): HookChain {
  // An object that was extended may have more events than its class.
  return tableOf(self).chains[event] ?? chainFor("run", self, event);
}

function runAllOf(self: object, events: string[], body: Body, options?: RunOptions): unknown {
  const action = `run callbacks of ${show(self.constructor)}`;
  checkNames(action, events);
  expect(action, typeof body === "function", "a function", body);
  for (const event of events) chainToRun(self, event);
  return runNested(self, events, body, (event, within) => runEvent(self, event, within, options));
}

/** Keeps the notes on the object until `work` has ended, or its promise has settled. */
function whileHolding(self: object, notes: readonly unknown[], work: () => unknown): unknown {
  const releases = notes.map((note) => hold(self, note));
  const release = (): void => releases.forEach((each) => each());
  let result;
  try {
    result = work();
  } finally {
    if (!isPromise(result)) release();
  }
  return isPromise(result) ? observe(result, release, release) : result;
}

const FALLBACKS = ["withoutCallbacks"];

export const Runner: Mixin = /* @__PURE__ */ mixin("Callbacks", (Base) => {
  class Running extends Base {
    declare readonly "~callbacks"?: Table;

    // V8 inlines the callbacks only if `chain` can come from nowhere but the table, and only up to a
    // size. So all that is rare leaves by one exit.
    runCallbacks(event: string | string[], body?: Body, options?: RunOptions): unknown {
      const table = this["~callbacks"];
      if (table && isCurrent(table, this) && typeof event === "string") {
        const chain = table.chains[event];
        if (chain && body && (holds.count === 0 || notesOn(this).length === 0)) {
          return chain.run(this, body, options ?? body[OPTIONS]);
        }
      }
      return lookUpAndRun(this, event, body, options);
    }

    withoutCallbacks(events: string | string[], work: () => unknown): unknown {
      const action = `turn off callbacks of ${show(this.constructor)}`;
      const chains = listOfNames(action, events)
        .map((event) => chainFor("turn off", this, event));
      expect(action, typeof work === "function", "a function", work);
      return whileHolding(this, chains, work);
    }

    static skipCallback(event: string, callback: string, options: object = {}): Handle {
      const action = `skip a callback of ${show(this)}`;
      checkReceiver(action, this);
      // An unknown event throws now, also in a mixin's class.
      chainFor("skip", this.prototype, event);
      return reversible(() => {
        applyToHosts(action, this, (host) => {
          chainFor("skip", host.prototype, event).skip(callback, options);
        });
        for (const name of methodsIn(options)) {
          requireMembers(this, name, { by: "skipCallback" });
        }
      });
    }
  }
  noteDeclared(Running.prototype.runCallbacks);
  return withFallbacks(FALLBACKS, Running);
}, /* @__PURE__ */ asSharedDependency({ fallbacks: FALLBACKS }));

/** Whether running the event would run nothing but its body: no callback, override or hook. */
export function isBare(self: object, event: string): boolean {
  return isAsDeclared((self as Bag).runCallbacks) && !tableOf(self).inUse.includes(event);
}

/** Runs an event for a concern. The options go with `body` too, since an override may drop them. */
export function runEvent(self: object, event: string, body: Body, options?: RunOptions): unknown {
  if (options) body[OPTIONS] = options;
  return (self as { runCallbacks(...args: unknown[]): unknown }).runCallbacks(event, body, options);
}

/** Whether `error` is core's refusal to await a callback of this object's `event`. */
export function isAwaitRefused(error: unknown, self: object, event: string): boolean {
  const chain = chainsOf(self).get(event);
  return chain !== undefined && isAwaitRefusal(error, chain, self);
}
