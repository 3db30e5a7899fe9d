// Runs the callbacks of an event. One copy of this mixin serves all the events of a class, so an
// override of `runCallbacks` sees them all.

import {
  type AnyClass,
  type Handle,
  type HookChain,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { isBuiltIn, isPromise, observe, perClass } from "@hookmix/core/authoring";
import { expect, listOfNames, refuse, show, unknownChoice } from "../support/checks.ts";
import { methodsIn } from "../support/conditions.ts";
import { type Bag, withFallbacks } from "../support/generate.ts";
import { hold, holds, notesOn } from "../support/holds.ts";
import { checkReceiver } from "../support/lineage.ts";

/** A getter that each event adds itself to. */
export const EVENTS: unique symbol = /* @__PURE__ */ Symbol("events");
export type Events = readonly (readonly [string, (cls: AnyClass) => HookChain])[];

type RunOptions = Parameters<HookChain["run"]>[2];
const OPTIONS = /* @__PURE__ */ Symbol("options");
type Body = (() => unknown) & { [OPTIONS]?: RunOptions };

function chainsOf(self: object): Map<string, HookChain> {
  const events = (self as Bag)[EVENTS] as Events | undefined ?? [];
  return new Map(events.map(([event, chainOf]) => [event, chainOf(self.constructor as AnyClass)]));
}

// Most calls in a row are for one event, and comparing is faster than a `Map`.
const tables = /* @__PURE__ */ perClass((self) => ({
  chains: chainsOf(self.constructor?.prototype ?? self),
  event: null as string | null,
  chain: undefined as HookChain | undefined,
}));

function chainFor(verb: string, self: object, event: string): HookChain {
  const chains = chainsOf(self);
  return chains.get(event) ?? refuse(
    `${verb} callbacks of ${show(self.constructor)}`,
    unknownChoice("event", event, [...chains.keys()]),
  );
}

function nothing(): void {}

export const Runner: Mixin = /* @__PURE__ */ mixin(
  "Callbacks",
  (Base) =>
    withFallbacks(
      ["withoutCallbacks"],
      class extends Base {
        runCallbacks(event: string, body: Body = nothing, options?: RunOptions): unknown {
          const table = tables.of(this);
          if (table.event !== event) table.chain = table.chains.get(table.event = event);
          // An object that was extended may have more events than its class.
          const chain = table.chain ?? chainFor("run", this, event);
          if (holds.count && notesOn(this).includes(chain)) return body.call(this);
          return chain.run(this, body, options ?? body?.[OPTIONS]);
        }

        withoutCallbacks(events: string | string[], work: () => unknown): unknown {
          const action = `turn off callbacks of ${show(this.constructor)}`;
          const chains = listOfNames(action, events)
            .map((event) => chainFor("turn off", this, event));
          expect(action, typeof work === "function", "a function", work);
          const releases = chains.map((chain) => hold(this, chain));
          const release = (): void => releases.forEach((each) => each());
          let result;
          try {
            result = work();
            return isPromise(result) ? observe(result, release, release) : result;
          } finally {
            if (!isPromise(result)) release();
          }
        }

        static skipCallback(event: string, callback: string, options: object = {}): Handle {
          checkReceiver(`skip a callback of ${show(this)}`, this);
          const chain = chainFor("skip", this.prototype, event);
          return reversible(() => {
            chain.skip(callback, options);
            for (const name of methodsIn(options)) {
              requireMembers(this, name, { by: "skipCallback" });
            }
          });
        }
      },
    ),
  { fallbacks: ["withoutCallbacks"] },
);

/** Runs an event for a concern. The options go with `body` too, since an override may drop them. */
export function runEvent(self: object, event: string, body: Body, options?: RunOptions): unknown {
  if (options) body[OPTIONS] = options;
  return (self as { runCallbacks(...args: unknown[]): unknown }).runCallbacks(event, body, options);
}

/** Whether `error` is core's refusal to await a callback of `event`. */
export function isAwaitRefused(error: unknown, event: string): boolean {
  return isBuiltIn(error, "Error") && error.message.startsWith("Cannot await ") &&
    error.message.includes(`the body of "${event}"`);
}
