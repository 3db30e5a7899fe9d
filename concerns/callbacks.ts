import {
  type AnyClass,
  type ChainCall,
  type ChainHook,
  type Handle,
  HookChain,
  type HookKind,
  type HookOptions,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { checkNames, expect, isRecord, refuse, show, unknownChoice } from "./support/checks.ts";
import { type Dynamic, generate, method, type Pascal, pascal } from "./support/generate.ts";
import { checkReceiver, superclassOf } from "./support/lineage.ts";

/** What {@linkcode callbacks} gives instances. */
export interface Callbacks<Event extends string> {
  /** Runs `body` inside the event's callbacks, which are awaited if `body` is an `async` function. */
  runCallbacks<Result = undefined>(event: Event, body?: () => Result): Result;
}

/** What {@linkcode callbacks} gives classes: `beforeSave` and its kin, and `skipCallback`. */
export type CallbackStatics<Event extends string> =
  & { [Name in `before${Pascal<Event>}`]: CallbackMacro<"before"> }
  & { [Name in `around${Pascal<Event>}`]: CallbackMacro<"around"> }
  & { [Name in `after${Pascal<Event>}`]: CallbackMacro<"after"> }
  & {
    /** Leaves out a callback, by its function or name, here and in subclasses. */
    skipCallback(event: Event, callback: string | ((...args: never) => unknown)): Handle;
  };

/** @internal Sets a function, or the method of that name, as a callback. */
type CallbackMacro<Kind extends HookKind> = <Class extends AnyClass>(
  this: Class,
  callback: ChainHook<InstanceType<Class>, Kind> | (keyof InstanceType<Class> & string),
  options?: HookOptions<InstanceType<Class>, ChainCall>,
) => Handle;

const KINDS = ["before", "around", "after"] as const;
const EVENTS = /* @__PURE__ */ Symbol("events");
const CHAIN = /* @__PURE__ */ Symbol("chain");
const made = /* @__PURE__ */ new Map<string, Mixin>();

function chainFor(verb: string, self: Dynamic, event: string): HookChain {
  return self[CHAIN]?.(event) ?? unknownEvent(verb, self, event);
}

function unknownEvent(verb: string, self: Dynamic, event: unknown): never {
  const events = [...new Set(self[EVENTS])];
  refuse(`${verb} callbacks of ${show(self.constructor)}`, unknownChoice("event", event, events));
}

function nothing(): void {}

// One copy serves all the events of a class, so an override of `runCallbacks` sees them all.
const Runner = /* @__PURE__ */ mixin("Callbacks", (Base: Dynamic) =>
  class extends Base {
    runCallbacks(event: string, body: () => unknown = nothing): unknown {
      return chainFor("run", this, event).run(this, body);
    }
    static skipCallback(event: string, callback: string): Handle {
      checkReceiver(`skip a callback of ${show(this)}`, this);
      return chainFor("skip", this.prototype, event).skip(callback);
    }
  });

/**
 * A mixin with Rails' callbacks for the given events. They have the order, options and halting of
 * hooks, and reach subclasses however those override a method.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { callbacks } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Order extends mix(callbacks("save")) {
 *   total = 9.6;
 *   static {
 *     this.beforeSave((order) => order.total = Math.round(order.total));
 *   }
 *   save() {
 *     return this.runCallbacks("save", () => `saved ${this.total}`);
 *   }
 * }
 * assertEquals(new Order().save(), "saved 10");
 * ```
 */
export function callbacks<const Events extends readonly [string, ...string[]]>(
  ...events: Events
): Mixin<Callbacks<Events[number]>, CallbackStatics<Events[number]>> {
  checkNames("declare callbacks", events);
  const includes = events.map(eventMixin);
  if (includes.length === 1) return includes[0] as Dynamic;
  const name = `callbacks(${events.join(", ")})`;
  return mixin(name, (Base) => class extends Base {}, { includes }) as Dynamic;
}

// An event always has the same mixin, so a class gets it once however many concerns declare it.
function eventMixin(event: string): Mixin {
  return made.get(event) ?? made.set(event, declare(event)).get(event)!;
}

function declare(event: string): Mixin {
  const chains = new WeakMap<AnyClass, HookChain>();
  const chainOf = (cls: AnyClass): HookChain => chains.get(cls) ?? startChain(cls);
  const startChain = (cls: AnyClass): HookChain => {
    const parent = superclassOf(cls);
    // Finding the parent may have run `included` callbacks, which may have started the chain.
    if (!chains.has(cls)) chains.set(cls, new HookChain(event, parent && chainOf(parent)));
    return chains.get(cls)!;
  };
  const statics = KINDS.map((kind) =>
    method(kind + pascal(event), function (callback, options = {}) {
      return setCallback(this, chainOf, kind, event, callback, options);
    })
  );
  const name = `callbacks(${event})`;
  return mixin(name, (Base: Dynamic) => {
    class Declared extends Base {
      get [EVENTS](): string[] {
        return [...super[EVENTS] ?? [], event];
      }
      [CHAIN](wanted: string): HookChain | undefined {
        return wanted === event ? chainOf(this.constructor as AnyClass) : super[CHAIN]?.(wanted);
      }
    }
    return generate(`declare ${name}`, { statics }, Declared);
  }, { includes: [Runner], overrides: [EVENTS, CHAIN] });
}

function setCallback(
  cls: AnyClass,
  chainOf: (cls: AnyClass) => HookChain,
  kind: HookKind,
  event: string,
  callback: Dynamic,
  options: HookOptions,
): Handle {
  const by = kind + pascal(event);
  const action = `call ${by} on ${show(cls)}`;
  checkReceiver(action, cls);
  const chain = chainOf(cls);
  if (typeof callback === "function") return chain.add(kind, callback, options);
  expect(action, typeof callback === "string", "a function or a method's name", callback);
  expect(action, isRecord(options), "options", options);
  const call = kind === "around"
    ? (self: Dynamic, proceed: unknown): unknown => self[callback](proceed)
    : (self: Dynamic): unknown => self[callback]();
  return reversible(() => {
    requireMembers(cls, callback, { by });
    chain.add(kind, call, { name: callback, ...options });
  });
}
