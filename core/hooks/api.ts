import type { Handle } from "../support/handle.ts";
import { attach } from "./wrapping/attach.ts";
import type {
  AfterCall,
  ArgsOf,
  Call,
  ErrorCall,
  MethodHookOptions,
  Names,
  Outcome,
  Proceed,
  ResultOf,
  SelfOf,
  UnlessAsync,
  Verdict,
} from "./types.ts";

/**
 * Runs `hook` before each call of the named methods. It may stop the call with `halt`.
 *
 * @example
 * ```ts
 * import { before } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const mailer = { send: (to: string) => `sent to ${to}` };
 * before(mailer, "send", (_mailer, { args: [to] }) => seen.push(to));
 * mailer.send("sales");
 * assertEquals(seen, ["sales"]);
 * ```
 */
export function before<
  T extends object,
  N extends string | symbol,
  S extends boolean = false,
  V = never,
>(
  target: T,
  names: Names<SelfOf<T, S>, N>,
  hook: (self: SelfOf<T, S>, call: Call<SelfOf<T, S>, N>) => Verdict<ResultOf<SelfOf<T, S>, N>, V>,
  options?: MethodHookOptions<SelfOf<T, S>, Call<SelfOf<T, S>, N>, ResultOf<SelfOf<T, S>, N>, S>,
): Handle {
  return attach("before", target, names, hook, options);
}

/**
 * Runs `hook` after each call that neither threw nor was halted. `following` is the same function.
 *
 * @example
 * ```ts
 * import { after } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const totals: number[] = [];
 * const till = { add: (a: number, b: number) => a + b };
 * after(till, "add", (_till, { result }) => totals.push(result));
 * till.add(2, 3);
 * assertEquals(totals, [5]);
 * ```
 */
export function after<
  T extends object,
  N extends string | symbol,
  S extends boolean = false,
  V = never,
>(
  target: T,
  names: Names<SelfOf<T, S>, N>,
  hook: (
    self: SelfOf<T, S>,
    call: AfterCall<SelfOf<T, S>, N>,
  ) => Verdict<ResultOf<SelfOf<T, S>, N>, V, never>,
  options?: MethodHookOptions<
    SelfOf<T, S>,
    AfterCall<SelfOf<T, S>, N>,
    ResultOf<SelfOf<T, S>, N>,
    S
  >,
): Handle {
  return attach("after", target, names, hook, options);
}

/**
 * Wraps each call. `proceed` runs the hooks added later and the method; what `hook` returns is the
 * result.
 *
 * @example
 * ```ts
 * import { around } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const greeter = { greet: (name: string) => `hello ${name}` };
 * around(greeter, "greet", (_self, proceed, { args: [name] }) => `${proceed(name.trim())}!`);
 * assertEquals(greeter.greet(" world "), "hello world!");
 * ```
 */
export function around<
  T extends object,
  N extends string | symbol,
  S extends boolean = false,
  V = never,
>(
  target: T,
  names: Names<SelfOf<T, S>, N>,
  hook: (
    self: SelfOf<T, S>,
    proceed: Proceed<ArgsOf<SelfOf<T, S>, N>, ResultOf<SelfOf<T, S>, N>>,
    call: Call<SelfOf<T, S>, N>,
  ) => UnlessAsync<
    ResultOf<SelfOf<T, S>, N>,
    V,
    // The second half is always `never`. It has TypeScript infer `V` from what the hook returns.
    Outcome<ResultOf<SelfOf<T, S>, N>> | (V extends 0 & 1 ? V : never)
  >,
  options?: MethodHookOptions<SelfOf<T, S>, Call<SelfOf<T, S>, N>, ResultOf<SelfOf<T, S>, N>, S>,
): Handle {
  return attach("around", target, names, hook, options);
}

/**
 * Runs `hook` when a call throws or rejects. It may recover with `halt`.
 *
 * @example
 * ```ts
 * import { halt, onError } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const settings = { parse: (text: string): object => JSON.parse(text) };
 * onError(settings, "parse", (_self, { error }) => error instanceof SyntaxError && halt({}));
 * assertEquals(settings.parse("{oops"), {});
 * ```
 */
export function onError<
  T extends object,
  N extends string | symbol,
  S extends boolean = false,
  V = never,
>(
  target: T,
  names: Names<SelfOf<T, S>, N>,
  hook: (
    self: SelfOf<T, S>,
    call: ErrorCall<SelfOf<T, S>, N>,
  ) => Verdict<ResultOf<SelfOf<T, S>, N>, V>,
  options?: MethodHookOptions<
    SelfOf<T, S>,
    ErrorCall<SelfOf<T, S>, N>,
    ResultOf<SelfOf<T, S>, N>,
    S
  >,
): Handle {
  return attach("error", target, names, hook, options);
}
