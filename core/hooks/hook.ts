import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import { checkOptions, type OptionTypes } from "../support/options.ts";
import { type Dynamic, type Fn, isPromise } from "../support/reflect.ts";
import type { HookKind, HookOptions } from "./types.ts";

/** One hook as the engine runs it. `run` has the conditions and `once` built in. */
export interface Hook {
  readonly kind: HookKind;
  readonly run: Fn;
  readonly source: Fn;
  readonly name: string;
  readonly options: AnyOptions;
}

export type AnyOptions = HookOptions<Dynamic, Dynamic> & { readonly static?: boolean };

export const HOOK_OPTIONS: OptionTypes = {
  if: "function",
  unless: "function",
  prepend: "boolean",
  once: "boolean",
  signal: "object",
  async: "boolean",
  name: "string",
};

export function checkHook(
  action: string,
  source: unknown,
  options: AnyOptions,
  types: OptionTypes,
): void {
  if (typeof source !== "function") refuse(action, expected("a function as the hook", source));
  checkOptions(action, options, types);
  const { signal } = options;
  if (signal && !signal.addEventListener) refuse(action, expected("an AbortSignal", signal));
}

/** Each around nests the rest of the call, so their number is bound by the stack. */
export function checkArounds(action: string, present: number): void {
  if (present >= 1000) {
    refuse(action, "it has 1000 around hooks, the limit; use before and after hooks instead");
  }
}

/** Builds a hook and hands it to `place`, which returns what takes it off. */
export function addHook(
  kind: HookKind,
  source: Fn,
  given: AnyOptions,
  place: (hook: Hook) => () => void,
): Handle {
  const options = { ...given };
  const { signal, once, if: when, unless, name = describe(source) } = options;
  if (signal?.aborted) return createHandle(undefined);

  // A call in progress still holds a removed hook, so `once` needs its own memory.
  let spent = false;
  const holds = (condition: Fn, self: unknown, call: unknown): unknown => {
    const value = condition(self, call);
    return isPromise(value)
      ? refuse(`run hook ${name}`, "its condition returned a promise; await inside the hook")
      : value;
  };
  const applies = (self: unknown, call: unknown): boolean => {
    if (spent || (when && !holds(when, self, call)) || (unless && holds(unless, self, call))) {
      return false;
    }
    if (once) {
      spent = true;
      handle.remove();
    }
    return true;
  };
  const guarded: Fn = kind === "around"
    ? (self, proceed, call) => applies(self, call) ? source(self, proceed, call) : proceed()
    : (self, call) => applies(self, call) ? source(self, call) : undefined;

  const run = when || unless || once ? guarded : source;
  const takeOff = place({ kind, run, source, name, options });
  const handle = createHandle(() => {
    signal?.removeEventListener("abort", handle.remove);
    takeOff();
  });
  signal?.addEventListener("abort", handle.remove);
  return handle;
}
