import { createHandle, type Handle } from "../../support/handle.ts";
import { describe, expected, quote, refuse } from "../../support/messages.ts";
import { checkOptions, type OptionTypes } from "../../support/options.ts";
import { orderNow } from "../../support/places.ts";
import { type AnyFn, type Fn, read } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { adopt, isPromise } from "../../support/values.ts";
import type { HookKind, HookOptions } from "./options.ts";

/** One hook as the engine runs it. `run` has the conditions and `once` built in. */
export interface Hook {
  /** A `"body"` is no step of a call. It makes the function that all other hooks wrap. */
  readonly kind: HookKind | "body";
  readonly run: Fn;
  readonly source: AnyFn;
  readonly name: string;
  readonly options: AnyOptions;
  /** When it was added, and by which plugin. See support/places.ts. An older copy of core sets none. */
  readonly place?: number | undefined;
  readonly owner?: string | undefined;
  /** The hooks that it starts together, if it stands for several. */
  readonly members?: readonly Hook[];
}

export type Condition = AnyFn | string;

export interface AnyOptions extends Omit<HookOptions, "if" | "unless"> {
  readonly if?: Condition;
  readonly unless?: Condition;
  readonly static?: boolean;
}

export const OPTIONS: OptionTypes = {
  if: "function or string",
  unless: "function or string",
  stage: "number",
  parallel: "boolean",
  prepend: "boolean",
  once: "boolean",
  signal: "object",
  async: "boolean",
  name: "string",
  before: "string or object",
  after: "string or object",
};

export function checkHook(
  action: string,
  kind: Hook["kind"],
  source: unknown,
  options: AnyOptions,
  types: OptionTypes,
): void {
  if (typeof source !== "function") refuse(action, expected("a function as the hook", source));
  checkOptions(action, options, types);
  const { signal, stage, parallel } = options;
  if (Number.isNaN(stage)) refuse(action, expected("a number as the stage", stage));
  if (parallel && kind !== "before" && kind !== "after") {
    refuse(action, `an ${kind} hook can't be parallel; use a before or an after hook`);
  }
  if (signal && !signal.addEventListener) refuse(action, expected("an AbortSignal", signal));
  for (const name of neighboursOf({ options })) {
    if (typeof name !== "string") refuse(action, expected("a hook's name", name));
  }
}

/** Names a hook in a message, with its plugin as `explain` shows that. */
export function labelOf({ name, owner }: Pick<Hook, "name" | "owner">): string {
  return owner === undefined ? name : `${name} [plugin ${owner}]`;
}

/** The names in a hook's `before` and `after` options. */
export function neighboursOf(hook: Pick<Hook, "options">): readonly string[] {
  return [...namesIn(hook, "before"), ...namesIn(hook, "after")];
}

export function namesIn(hook: Pick<Hook, "options">, side: "before" | "after"): readonly string[] {
  const names = hook.options[side] ?? [];
  return Array.isArray(names) ? names : [names as string];
}

/**
 * A cycle needs something on each side of the hook. So it must name both sides, or one of the `named` must be
 * its own or its plugin's name.
 */
export function mayCloseCycle(
  hook: Hook,
  named: ReadonlySet<string | undefined> | undefined,
): boolean {
  const namesBoth = namesIn(hook, "before").length > 0 && namesIn(hook, "after").length > 0;
  return namesBoth || [hook.name, hook.owner].some((name) => named?.has(name));
}

/** Sorts hooks, which come in the order of the calls that added them, by their places. */
export function byPlace(hooks: Iterable<Hook>): Hook[] {
  return [...hooks].sort((a, b) => a.place && b.place ? a.place - b.place : 0);
}

/** Each around nests the rest of the call, so their number is bound by the stack. */
const MAX_AROUNDS = 1000;

export function checkArounds(action: string, present: number): void {
  if (present >= MAX_AROUNDS) {
    refuse(action, `it has ${MAX_AROUNDS} around hooks, the limit; use before and after hooks`);
  }
}

/** Whether the `if` and `unless` of the hook `name` let it run. */
export function allows(name: string, options: AnyOptions, self: unknown, call: unknown): boolean {
  if (options.if && !isMet(name, options.if, self, call)) return false;
  if (options.unless && isMet(name, options.unless, self, call)) return false;
  return true;
}

function isMet(name: string, condition: Condition, self: unknown, call: unknown): boolean {
  const value = typeof condition === "string"
    ? callMethod(name, self, condition)
    : (condition as Fn)(self, call);
  if (isPromise(value)) {
    refuse(`run hook ${name}`, "its condition returned a promise; await in the hook instead");
  }
  return Boolean(value);
}

function callMethod(hookName: string, self: unknown, name: string): unknown {
  const method = read(self, name);
  if (typeof method === "function") return method.call(self);
  const found = `${describe(self)} has no method ${quote(name)}`;
  refuse(`run hook ${hookName}`, `${found}; define it, or correct the condition`);
}

/** Runs `run` only for the calls that it `applies` to. */
export function guard(kind: Hook["kind"], run: Fn, applies: Fn): Fn {
  if (kind === "around") {
    return (self, proceed, call) =>
      applies(self, call) ? run(self, proceed, call) : (proceed as Fn)();
  }
  return (self, call) => applies(self, call) ? run(self, call) : undefined;
}

/** Builds a hook and hands it to `put`, which may refuse it, and returns what takes it off. */
export function addHook(
  kind: Hook["kind"],
  source: AnyFn,
  given: AnyOptions,
  put: (hook: Hook) => () => void,
): Handle {
  const options = { ...given };
  const { signal, once, name = describe(source) } = options;
  if (signal?.aborted) return createHandle(undefined);

  const owner = shared().place?.owner;
  const label = labelOf({ name, owner });

  // A call in progress still holds a removed hook, so `once` needs its own memory.
  let spent = false;
  const applies: Fn = (self, call) => {
    if (spent || !allows(label, options, self, call)) return false;
    if (once) {
      spent = true;
      handle.remove();
    }
    return true;
  };
  // An around's thenable may be the body's, so the engine decides on that.
  const plain: Fn = options.async && kind !== "around"
    ? (self, call) => adopt((source as Fn)(self, call))
    : source as Fn;
  const isConditional = options.if || options.unless || once;
  const run = isConditional ? guard(kind, plain, applies) : plain;
  const place = shared().hookPlace ?? orderNow();
  const takeOff = put({ kind, run, source, name, options, place, owner });
  const handle = createHandle(() => {
    signal?.removeEventListener("abort", handle.remove);
    takeOff();
  });
  signal?.addEventListener("abort", handle.remove);
  return handle;
}
