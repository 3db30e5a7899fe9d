import type { Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import { checkOptions } from "../support/options.ts";
import { observe } from "../support/promises/follow.ts";
import {
  type AnyFn,
  type Fn,
  isMethod,
  type Key,
  keysInReach,
  lookUp,
} from "../support/reflect.ts";
import { isBuiltIn, isPromise } from "../support/values.ts";
import { generatorWatcher, type Returned } from "./running/generators.ts";
import { givesFunction, holderOf } from "./wrapping/address.ts";
import { attach } from "./wrapping/attach.ts";
import type { SelfOf } from "./types.ts";

/**
 * One report from {@linkcode trace}. Each `"call"` is followed by a `"result"` or an `"error"`. A
 * generator is a result, and an error follows if its iteration throws.
 */
export type TraceEvent<Self = unknown> =
  & { readonly self: Self; readonly method: string | symbol; readonly args: readonly unknown[] }
  & (
    | { readonly type: "call" }
    | { readonly type: "result"; readonly result: unknown }
    | { readonly type: "error"; readonly error: unknown }
  );

/** @internal The options of {@linkcode trace}. */
export interface TraceOptions<Static = boolean> {
  /** Traces only the methods whose names match. */
  readonly match?: RegExp;
  /** Traces the static methods of a class. */
  readonly static?: Static;
  /** Ends the trace on abort. */
  readonly signal?: AbortSignal;
}

/**
 * Reports each call, result and error of the methods that a class or object has now, inherited ones
 * too. Calls that the listener itself makes are not reported.
 *
 * `match` keeps only the methods whose names match it, `static` traces a class's static methods, and
 * `signal` ends the trace on abort. By default it traces all instance methods until the handle is removed.
 *
 * @throws {TypeError} If the listener is no function.
 *
 * @example
 * ```ts
 * import { trace } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const cache = new Map<string, number>();
 * trace(cache, (event) => seen.push(`${event.type} ${String(event.method)}`), { match: /^get$/ });
 * cache.set("a", 1).get("a");
 * assertEquals(seen, ["call get", "result get"]);
 * ```
 */
export function trace<T extends object, S extends boolean = false>(
  target: T,
  listener: (event: TraceEvent<SelfOf<T, S>>) => unknown,
  options: TraceOptions<S> = {},
): Handle {
  const action = `trace ${describe(target)}`;
  if (typeof listener !== "function") refuse(action, expected("a listener function", listener));
  checkOptions(action, options, { match: "object", static: "boolean", signal: "object" });
  const { match = /^/, ...rest } = options;
  if (!isBuiltIn(match, "RegExp")) refuse(action, expected("a RegExp to match", match));
  const holder = holderOf(action, target, options);
  // Reading a getter may have effects, so only one that was asked for is read.
  const isTraceable = (key: Key): boolean =>
    isMethod(lookUp(holder, key)?.value) ||
    (options.match !== undefined && givesFunction(holder, key));
  const names = keysInReach(holder).filter((key) => String(key).search(match) >= 0).filter(
    isTraceable,
  );
  if (!names.length) refuse(action, `no method matches ${match}; check the pattern and "static"`);
  return attach("around", target, names, reporter(listener as Fn), {
    ...rest,
    prepend: true,
    name: "trace",
  });
}

function reporter(listener: Fn): AnyFn {
  let reporting = false;
  const watch = generatorWatcher<Returned & { fail(error: unknown): void }>(({ fail }, error) => {
    if (!reporting) fail(error);
    throw error;
  });
  return (self: unknown, proceed: Fn, call: { args: unknown[] }) => {
    if (reporting) return proceed();
    const report = (event: object): void => {
      reporting = true;
      try {
        listener({ ...event, self, ...call });
      } finally {
        reporting = false;
      }
    };
    const fail = (error: unknown): void => report({ type: "error", error });
    const succeed = (result: unknown): void => {
      watch({ self, args: call.args, result, fail });
      report({ type: "result", result });
    };
    report({ type: "call" });
    let result;
    try {
      result = proceed();
    } catch (error) {
      fail(error);
      throw error;
    }
    if (isPromise(result)) return observe(result, succeed, fail);
    succeed(result);
    return result;
  };
}
