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
 * Runs `hook` before each call of the named methods, and gives a handle that removes it. The hook gets
 * the object and the {@linkcode Call}. It may stop the call by returning `halt(result)`; anything else
 * that it returns is ignored.
 *
 * `target` is an object, or a class, which stands for its instances. `"name="` names a setter. By default
 * hooks run in the order in which they were added; see {@linkcode HookOptions}. Two more options are off
 * by default: `static` hooks a class's static members, and `async` declares that a method returns a
 * promise although it is no `async` function, so that the hook may wait.
 *
 * @throws {TypeError} If the target has no such method or accessor, or an option is unknown.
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
  Target extends object,
  Name extends string | symbol,
  Static extends boolean = false,
  Returned = never,
>(
  target: Target,
  names: Names<SelfOf<Target, Static>, Name>,
  hook: (
    self: SelfOf<Target, Static>,
    call: Call<SelfOf<Target, Static>, Name>,
  ) => Verdict<ResultOf<SelfOf<Target, Static>, Name>, Returned>,
  options?: MethodHookOptions<
    SelfOf<Target, Static>,
    Call<SelfOf<Target, Static>, Name>,
    ResultOf<SelfOf<Target, Static>, Name>,
    Static
  >,
): Handle {
  return attach("before", target, names, hook, options);
}

/**
 * Runs `hook` after each call that neither threw nor was halted, and gives a handle that removes it. If
 * the method returns a promise, the hook runs when that resolves. It gets the object and the
 * {@linkcode AfterCall}, and can't change the result.
 *
 * The target, names and options are those of {@linkcode before}. `following` is the same function.
 *
 * @throws {TypeError} If the target has no such method or accessor, or an option is unknown.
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
  Target extends object,
  Name extends string | symbol,
  Static extends boolean = false,
  Returned = never,
>(
  target: Target,
  names: Names<SelfOf<Target, Static>, Name>,
  hook: (
    self: SelfOf<Target, Static>,
    call: AfterCall<SelfOf<Target, Static>, Name>,
  ) => Verdict<ResultOf<SelfOf<Target, Static>, Name>, Returned, never>,
  options?: MethodHookOptions<
    SelfOf<Target, Static>,
    AfterCall<SelfOf<Target, Static>, Name>,
    ResultOf<SelfOf<Target, Static>, Name>,
    Static
  >,
): Handle {
  return attach("after", target, names, hook, options);
}

/**
 * Wraps each call, and gives a handle that removes the hook. The hook gets the object, `proceed` and the
 * {@linkcode Call}. {@linkcode Proceed} runs the hooks that were added later and the method, and may be
 * called any number of times. What the hook returns is the result of the call.
 *
 * The target, names and options are those of {@linkcode before}.
 *
 * @throws {TypeError} If the target has no such method or accessor, or an option is unknown.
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
  Target extends object,
  Name extends string | symbol,
  Static extends boolean = false,
  Returned = never,
>(
  target: Target,
  names: Names<SelfOf<Target, Static>, Name>,
  hook: (
    self: SelfOf<Target, Static>,
    proceed: Proceed<ArgsOf<SelfOf<Target, Static>, Name>, ResultOf<SelfOf<Target, Static>, Name>>,
    call: Call<SelfOf<Target, Static>, Name>,
  ) => UnlessAsync<
    ResultOf<SelfOf<Target, Static>, Name>,
    Returned,
    // The second half is always `never`. It has TypeScript infer `Returned` from what the hook returns.
    Outcome<ResultOf<SelfOf<Target, Static>, Name>> | (Returned extends 0 & 1 ? Returned : never)
  >,
  options?: MethodHookOptions<
    SelfOf<Target, Static>,
    Call<SelfOf<Target, Static>, Name>,
    ResultOf<SelfOf<Target, Static>, Name>,
    Static
  >,
): Handle {
  return attach("around", target, names, hook, options);
}

/**
 * Runs `hook` when a call throws or rejects, and gives a handle that removes it. The hook gets the object
 * and the {@linkcode ErrorCall}. The error goes on to the caller, unless the hook returns `halt(result)`.
 *
 * The target, names and options are those of {@linkcode before}.
 *
 * @throws {TypeError} If the target has no such method or accessor, or an option is unknown.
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
  Target extends object,
  Name extends string | symbol,
  Static extends boolean = false,
  Returned = never,
>(
  target: Target,
  names: Names<SelfOf<Target, Static>, Name>,
  hook: (
    self: SelfOf<Target, Static>,
    call: ErrorCall<SelfOf<Target, Static>, Name>,
  ) => Verdict<ResultOf<SelfOf<Target, Static>, Name>, Returned>,
  options?: MethodHookOptions<
    SelfOf<Target, Static>,
    ErrorCall<SelfOf<Target, Static>, Name>,
    ResultOf<SelfOf<Target, Static>, Name>,
    Static
  >,
): Handle {
  return attach("error", target, names, hook, options);
}
