import {
  type AnyClass,
  HookChain,
  type HookKind,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { checkNames, expect, isRecord, show } from "../support/checks.ts";
import { methodsIn } from "../support/conditions.ts";
import type { Dynamic, OpenClass } from "../support/dynamic.ts";
import { generate, type Member, method, pascal } from "../support/generate.ts";
import { internals } from "../support/internals.ts";
import { applyToHosts, checkReceiver, superclassOf } from "../support/lineage.ts";
import { optionReaderOf } from "./event_options.ts";
import { Runner } from "./runner.ts";
import { EVENTS, type Events, noteCallback, outdateTables } from "./table.ts";
import type { Callbacks, CallbackStatics } from "./types.ts";

const KINDS = ["before", "around", "after"] as const;
const made = /* @__PURE__ */ new Map<string, Mixin>();

/**
 * A mixin with Rails' callbacks for the given events. They have the order, options and halting of
 * hooks, and reach subclasses however those override a method.
 *
 * The event `"save"` gives the class `beforeSave`, `aroundSave` and `afterSave`; see
 * {@linkcode CallbackMacro}. Instances get the members of {@linkcode Callbacks}, such as `runCallbacks`.
 *
 * @throws {TypeError} If no event is named.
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
export function callbacks<const Names extends readonly [string, ...string[]]>(
  ...events: Names
): Mixin<Callbacks<Names[number]>, CallbackStatics<Names[number]>>;
/** Declares what each event gives, as in `callbacks<{ save: boolean }>("save")`. */
export function callbacks<Results extends object>(
  ...events: [keyof Results & string, ...(keyof Results & string)[]]
): Mixin<
  Callbacks<keyof Results & string, Results>,
  CallbackStatics<keyof Results & string, Results>
>;
/* @__NO_SIDE_EFFECTS__ */
export function callbacks(...events: string[]): Mixin {
  checkNames("declare callbacks", events);
  const includes = events.map(eventMixin);
  if (includes.length === 1) return includes[0]!;
  return mixin(`callbacks(${events.join(", ")})`, (Base) => class extends Base {}, { includes });
}

/** An event always has the same mixin, so a class gets it once however many concerns declare it. */
export function eventMixin(event: string): Mixin {
  if (!made.has(event)) made.set(event, declare(event));
  return made.get(event)!;
}

/** The member by which a class says that methods named as callbacks of `event` get the call. */
export function passesCall(event: string): Member {
  return [passesCallKey(event), { value: true }];
}

function passesCallKey(event: string): symbol {
  return Symbol.for(`hookmix.passesCall.${event}`);
}

function declare(event: string): Mixin {
  /** By the prototype of each class. */
  const chains = new WeakMap<object, HookChain>();
  function chainOf(cls: AnyClass): HookChain {
    const { prototype } = cls;
    const parent = chains.has(prototype) ? undefined : superclassOf(cls);
    const inherited = parent && chainOf(parent);
    // Finding the parent may have run `included` callbacks, which may have started the chain.
    if (!chains.has(prototype)) chains.set(prototype, new HookChain(event, inherited));
    return chains.get(prototype)!;
  }

  const name = `callbacks(${event})`;
  const statics = KINDS.map((kind) => macroFor(event, kind, chainOf));
  const factory = (Base: OpenClass): OpenClass =>
    generate(
      `declare ${name}`,
      { statics },
      class extends Base {
        get [EVENTS](): Events {
          return [...super[EVENTS] ?? [], [event, chainOf]];
        }
      },
    );
  return mixin(name, factory, { includes: [Runner], overrides: [EVENTS], excluded: outdateTables });
}

/** `beforeSave`, or one of its kin. */
function macroFor(event: string, kind: HookKind, chainOf: (cls: AnyClass) => HookChain): Member {
  const by = kind + pascal(event);
  return method(by, function (callback, options = {}) {
    const action = `call ${by} on ${show(this)}`;
    checkReceiver(action, this);
    const isName = typeof callback === "string";
    const isCallable = isName || typeof callback === "function";
    expect(action, isCallable, "a function or a method's name", callback);
    expect(action, isRecord(options), "options", options);
    const given = optionReaderOf(event)(action, options);
    const needed = isName ? [callback, ...methodsIn(options)] : methodsIn(options);
    const hook = isName ? callerOf(event, kind, callback) : callback;
    const named = isName ? { name: callback, ...given } : { ...given };
    return reversible(() => {
      if (needed.length > 0) requireMembers(this, needed, { by });
      // A mixin's hosts get the callback later, and a wrong option must throw at this call.
      if (internals().isMixinClass(action, this)) {
        const trial = new HookChain(event).add(kind, hook, named);
        internals().keptWithClass(this, trial).remove();
      }
      applyToHosts(action, this, (host) => {
        chainOf(host).add(kind, hook, named);
        noteCallback(host, event);
      });
    });
  });
}

/** A hook that calls the method `name`. An around's method always gets `proceed`. */
function callerOf(event: string, kind: HookKind, name: string): (...args: Dynamic[]) => unknown {
  const passes = passesCallKey(event);
  if (kind === "around") {
    return (self, proceed, call) =>
      passes in self ? self[name](proceed, call) : self[name](proceed);
  }
  return (self, call) => passes in self ? self[name](call) : self[name]();
}
