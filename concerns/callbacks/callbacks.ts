import {
  type AnyClass,
  type ChainCall,
  HookChain,
  type HookKind,
  type HookOptions,
  type Mixin,
  mixin,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { checkNames, expect, isRecord, listOfNames, show } from "../support/checks.ts";
import { callBack, methodsIn } from "../support/conditions.ts";
import { generate, method, type OpenClass, pascal } from "../support/generate.ts";
import { checkReceiver, superclassOf } from "../support/lineage.ts";
import { Runner } from "./runner.ts";
import { EVENTS, type Events, noteCallback, outdateTables } from "./table.ts";
import type { Callbacks, CallbackStatics } from "./types.ts";

const KINDS = ["before", "around", "after"] as const;
const made = /* @__PURE__ */ new Map<string, Mixin>();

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
export function callbacks(...events: string[]): Mixin {
  checkNames("declare callbacks", events);
  const includes = events.map(eventMixin);
  if (includes.length === 1) return includes[0]!;
  return mixin(`callbacks(${events.join(", ")})`, (Base) => class extends Base {}, { includes });
}

/** An event always has the same mixin, so a class gets it once however many concerns declare it. */
export function eventMixin(event: string): Mixin {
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
      const by = kind + pascal(event);
      const action = `call ${by} on ${show(this)}`;
      checkReceiver(action, this);
      const isName = typeof callback === "string";
      expect(
        action,
        isName || typeof callback === "function",
        "a function or a method's name",
        callback,
      );
      expect(action, isRecord(options), "options", options);
      const chain = chainOf(this);
      const given = event === "validation" ? inContexts(action, options) : options;
      return reversible(() => {
        const needed = [...isName ? [callback] : [], ...methodsIn(options)];
        if (needed.length) requireMembers(this, needed, { by });
        if (isName) chain.add(kind, callerOf(kind, callback), { name: callback, ...given });
        else chain.add(kind, callback, given);
        noteCallback(this, callback);
      });
    })
  );
  const name = `callbacks(${event})`;
  return mixin(
    name,
    (Base: OpenClass) =>
      generate(
        `declare ${name}`,
        { statics },
        class extends Base {
          get [EVENTS](): Events {
            return [...super[EVENTS] ?? [], [event, chainOf]];
          }
        },
      ),
    { includes: [Runner], overrides: [EVENTS], excluded: outdateTables },
  );
}

// A method is told of the call only where that has news for it: the states of a machine's event.
function callerOf(kind: HookKind, name: string): (self: unknown, ...args: unknown[]) => unknown {
  return (self, ...args) => {
    const count = +(kind === "around") + +("to" in (args.at(-1) as object));
    return (self as Record<string, (...args: unknown[]) => unknown>)[name]!(
      ...args.slice(0, count),
    );
  };
}

/** Turns the `on` of a validation callback into a condition. */
function inContexts(
  action: string,
  { on, ...options }: HookOptions<object, ChainCall & { context?: string }> & { on?: unknown },
): object {
  if (on === undefined) return options;
  const contexts = listOfNames(action, on);
  const applies: typeof options.if = (self, call) =>
    contexts.includes(call.context!) && (!options.if || callBack(options.if, self, call));
  return { ...options, if: applies };
}
