import { attach } from "../hooks/wrapping/attach.ts";
import { type AnyOptions, OPTIONS } from "../hooks/planning/hook.ts";
import type { HookKind, HookOptions } from "../hooks/planning/options.ts";
import type {
  AfterCall,
  ArgsOf,
  Call,
  ErrorCall,
  Names,
  Outcome,
  Proceed,
  ResultOf,
  UnlessAsync,
  Verdict,
} from "../hooks/types.ts";
import { describe, quote, refuse } from "../support/messages.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import type { AnyClass, Fn, Key } from "../support/reflect.ts";
import { macro } from "./macro.ts";
import type { Decorated } from "./types.ts";

/** @internal What the hook gets as `this`. */
type Self<First, Second> = Decorated<First, Second>["self"];

/** @internal What the decorated method returns. */
type Gives<First, Second, Third> = (Second extends Key ? Third : { value: First }) extends
  { value?: (...args: never) => infer Value } ? Value : never;

/** @internal Away from a member the class is unknown, and any name passes. */
type NamesIn<Target, Name extends PropertyKey> = unknown extends Target ? Name | readonly Name[]
  : Names<Target, Name>;

/** @internal A decorator for a method that can be called as a `Method`. */
type HookDecorator<First, Second, Third, Method> = (
  target: First & (Second extends { readonly kind: string } ? NoInfer<Method> : unknown),
  context: Second,
  descriptor?: Third & (Second extends Key ? { readonly value?: NoInfer<Method> } : unknown),
) => void;

// It gives `never`, which fits each decorator's type. Those types are checked where they are used.
function decoratorOf(kind: HookKind, given: unknown, options: object = {}): never {
  const names = [given].flat() as Key[];
  for (const name of names) checkKey("make a hook decorator", name);
  checkOptions("make a hook decorator", options, OPTIONS);
  return macro((cls: AnyClass, name: Key, where) => {
    if (names.includes(name)) {
      refuse(
        `hook ${quote(name)} on ${describe(cls)}`,
        "it would be its own hook; decorate another method",
      );
    }
    const hook = kind === "around"
      ? (self: Record<Key, Fn>, proceed: Fn, call: object) => self[name]!(proceed, call)
      : (self: Record<Key, Fn>, call: object) => self[name]!(call);
    return attach(kind, cls, names, hook, {
      name: String(name),
      ...options as AnyOptions,
      ...where,
    });
  }) as never;
}

/**
 * Makes the method a hook that runs before the named ones. It gets the call, and may `halt`.
 *
 * @throws {TypeError} If a name is neither a string nor a symbol. A name that the class lacks
 * throws when the decorator takes effect.
 *
 * @example
 * ```ts
 * import { halt } from "@hookmix/core";
 * import { before } from "@hookmix/core/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class Door {
 *   isLocked = true;
 *   open(): string {
 *     return "opened";
 *   }
 *   @before("open")
 *   check() {
 *     if (this.isLocked) return halt("locked");
 *   }
 * }
 * assertEquals(new Door().open(), "locked");
 * ```
 */
export function before<const Name extends string | symbol, First, Second, Third>(
  names: NamesIn<Self<First, Second>, Name>,
  options?: HookOptions<Self<First, Second>, Call<Self<First, Second>, Name>>,
): HookDecorator<
  First,
  Second,
  Third,
  (
    call: Call<Self<First, Second>, Name>,
  ) => Verdict<ResultOf<Self<First, Second>, Name>, Gives<First, Second, Third>>
> {
  return decoratorOf("before", names, options);
}

/**
 * Makes the method a hook that runs after the named ones. It gets the call, with the result.
 *
 * @throws {TypeError} If a name is neither a string nor a symbol. A name that the class lacks
 * throws when the decorator takes effect.
 *
 * @example
 * ```ts
 * import { after } from "@hookmix/core/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class Cart {
 *   shown = "";
 *   total(): number {
 *     return 5;
 *   }
 *   @after("total")
 *   show({ result }: { result: number }): void {
 *     this.shown = `${result} EUR`;
 *   }
 * }
 * const cart = new Cart();
 * cart.total();
 * assertEquals(cart.shown, "5 EUR");
 * ```
 */
export function after<const Name extends string | symbol, First, Second, Third>(
  names: NamesIn<Self<First, Second>, Name>,
  options?: HookOptions<Self<First, Second>, AfterCall<Self<First, Second>, Name>>,
): HookDecorator<
  First,
  Second,
  Third,
  (
    call: AfterCall<Self<First, Second>, Name>,
  ) => Verdict<ResultOf<Self<First, Second>, Name>, Gives<First, Second, Third>, never>
> {
  return decoratorOf("after", names, options);
}

/**
 * Makes the method a hook around the named ones. It gets `proceed` and the call.
 *
 * @throws {TypeError} If a name is neither a string nor a symbol. A name that the class lacks
 * throws when the decorator takes effect.
 *
 * @example
 * ```ts
 * import { around } from "@hookmix/core/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class Greeter {
 *   greet(): string {
 *     return "hello";
 *   }
 *   @around("greet")
 *   shout(proceed: () => string): string {
 *     return proceed().toUpperCase();
 *   }
 * }
 * assertEquals(new Greeter().greet(), "HELLO");
 * ```
 */
export function around<const Name extends string | symbol, First, Second, Third>(
  names: NamesIn<Self<First, Second>, Name>,
  options?: HookOptions<Self<First, Second>, Call<Self<First, Second>, Name>>,
): HookDecorator<
  First,
  Second,
  Third,
  (
    proceed: Proceed<ArgsOf<Self<First, Second>, Name>, ResultOf<Self<First, Second>, Name>>,
    call: Call<Self<First, Second>, Name>,
  ) => UnlessAsync<
    ResultOf<Self<First, Second>, Name>,
    Gives<First, Second, Third>,
    Outcome<ResultOf<Self<First, Second>, Name>>
  >
> {
  return decoratorOf("around", names, options);
}

/**
 * Makes the method a hook for errors of the named ones. It gets the call, with the error.
 *
 * @throws {TypeError} If a name is neither a string nor a symbol. A name that the class lacks
 * throws when the decorator takes effect.
 *
 * @example
 * ```ts
 * import { onError } from "@hookmix/core/decorators";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * class Job {
 *   failures = 0;
 *   run(): void {
 *     throw new Error("disk full");
 *   }
 *   @onError("run")
 *   count(): void {
 *     this.failures++;
 *   }
 * }
 * const job = new Job();
 * assertThrows(() => job.run(), Error, "disk full");
 * assertEquals(job.failures, 1);
 * ```
 */
export function onError<const Name extends string | symbol, First, Second, Third>(
  names: NamesIn<Self<First, Second>, Name>,
  options?: HookOptions<Self<First, Second>, ErrorCall<Self<First, Second>, Name>>,
): HookDecorator<
  First,
  Second,
  Third,
  (
    call: ErrorCall<Self<First, Second>, Name>,
  ) => Verdict<ResultOf<Self<First, Second>, Name>, Gives<First, Second, Third>>
> {
  return decoratorOf("error", names, options);
}
