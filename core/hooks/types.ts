import type { Halt } from "./planning/halt.ts";
import type { HookOptions } from "./planning/options.ts";

/** @internal {@linkcode HookOptions} for a method that gives `Result`. */
export interface MethodHookOptions<Self, Call, Result, Static> extends HookOptions<Self, Call> {
  /** Hooks the static members of a class. */
  readonly static?: Static;
  /** Declares that the method returns a promise although it is no `async` function. */
  readonly async?: MayPromise<Result> extends true ? boolean : false;
}

/** What hooks on `Target` get as `self`. */
export type SelfOf<Target, Static = false> = Static extends true ? Target
  : Target extends abstract new (...args: never) => infer Instance ? Instance
  : Target extends { prototype: infer Instance } ? unknown extends Instance ? Target : Instance
  : Target;

/** The names that can be hooked on `Self`: its members, and `"name="` for setters. */
export type HookName<Self> =
  | (keyof Self & (string | symbol))
  | `${keyof Self & string}=`
  | "toString"
  | "toLocaleString"
  | "valueOf";

/** @internal One name or a list. A literal is checked; a plain `string` or `symbol` passes. */
export type Names<Self, Name extends PropertyKey> = [Unknown<Self, Name>] extends [never]
  ? Name | readonly Name[]
  : HookName<Self> | OpenName<NoInfer<Name>> | readonly HookName<Self>[];

/**
 * @internal `Name`, unless it is a literal. A `string`, a template or a type parameter can only be checked
 * at run time. The look-up lets TypeScript judge a type parameter by its constraint.
 */
export type OpenName<Name extends PropertyKey> =
  & Name
  & { open: unknown; literal: never }[
    Name extends unknown ? Record<never, 0> extends Record<Name, 0> ? "open" : "literal" : never
  ];

/** @internal Those of the names that `Self` is known to lack. */
export type Unknown<Self, Name> = Name extends HookName<Self> ? never
  : Record<never, 0> extends Record<Name & PropertyKey, 0> ? never
  : Name;

/** @internal The function that `Name` means on `Self`. */
export type SignatureOf<Self, Name> = Name extends keyof Self
  ? NonNullable<Self[Name]> extends (...args: never) => unknown ? Overloads<NonNullable<Self[Name]>>
  : () => Self[Name]
  : Name extends `${infer Field extends keyof Self & string}=` ? (value: Self[Field]) => void
  : Name extends "toString" | "toLocaleString" ? () => string
  : (...args: unknown[]) => unknown;

/** @internal Each of a method's overloads, up to the last 16, as a union. */
export type Overloads<Method> = Method extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
  (...args: infer A11): infer R11;
  (...args: infer A12): infer R12;
  (...args: infer A13): infer R13;
  (...args: infer A14): infer R14;
  (...args: infer A15): infer R15;
  (...args: infer A16): infer R16;
} ?
    | ((...args: A1) => R1)
    | ((...args: A2) => R2)
    | ((...args: A3) => R3)
    | ((...args: A4) => R4)
    | ((...args: A5) => R5)
    | ((...args: A6) => R6)
    | ((...args: A7) => R7)
    | ((...args: A8) => R8)
    | ((...args: A9) => R9)
    | ((...args: A10) => R10)
    | ((...args: A11) => R11)
    | ((...args: A12) => R12)
    | ((...args: A13) => R13)
    | ((...args: A14) => R14)
    | ((...args: A15) => R15)
    | ((...args: A16) => R16)
  : Method;

// A default holds the signature. With `extends infer`, TypeScript would work it out several times.
/** @internal The arguments of the method `Name`. */
export type ArgsOf<Self, Name, Method = SignatureOf<Self, Name>> = Method extends
  (...args: infer Args) => unknown ? Args
  : never;

/** @internal What the method `Name` returns. */
export type ResultOf<Self, Name, Method = SignatureOf<Self, Name>> = Method extends
  (...args: never) => infer Result ? unknown extends Result ? SelfOr<Self, Name, Result> : Result
  : never;

/** @internal `Self` for a method such as `assign`, which asks for the mark `"~this"` and returns its receiver. */
export type SelfOr<Self, Name, Result, Keys = keyof ThisParameterType<Self[Name & keyof Self]>> =
  string extends Keys ? Result
    // Through `infer`, so that no `Self` is inferred from what a hook returns.
    : "~this" extends Keys ? [Self] extends [infer Same] ? Same : never
    : Result;

/** @internal What a real promise resolves to; any other type, a thenable too, is left alone. */
export type Settled<T> = T extends Promise<infer Value> ? Value : T;

/** @internal Whether a caller that gets `Result` can be made to wait. */
export type MayPromise<Result> = unknown extends Result ? true
  : [Extract<Result, { then(...args: never): unknown } | AsyncIterator<unknown>>] extends [never]
    ? false
  : true;

/**
 * What a before or around hook sees of a call of the method `Name`: `method`, its name, and `args`. With
 * several names, `method` narrows `args`.
 *
 * @example
 * ```ts
 * import { before, type Call } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Mailer {
 *   sent: string[] = [];
 *   send(_to: string): void {}
 * }
 * function record(mailer: Mailer, { args: [to] }: Call<Mailer, "send">): void {
 *   mailer.sent.push(to);
 * }
 * before(Mailer, "send", record);
 *
 * const mailer = new Mailer();
 * mailer.send("sales");
 * assertEquals(mailer.sent, ["sales"]);
 * ```
 */
export type Call<Self, Name> = Name extends unknown
  ? { readonly method: Name; readonly args: Readonly<ArgsOf<Self, Name>> }
  : never;

/** What an after hook sees: the {@linkcode Call}, and `result`, which is awaited if it was a promise. */
export type AfterCall<Self, Name> = Name extends unknown ? {
    readonly method: Name;
    readonly args: Readonly<ArgsOf<Self, Name>>;
    readonly result: Settled<ResultOf<Self, Name>>;
  }
  : never;

/** What an error hook sees: the {@linkcode Call}, and the `error` that was thrown. */
export type ErrorCall<Self, Name> = Call<Self, Name> & { readonly error: unknown };

/** What an around hook calls to run the rest of the call, as in `Proceed<[name: string], number>`. */
export interface Proceed<Args extends readonly unknown[], Result> {
  /** Passes the arguments on. */
  (): Result;
  /** Replaces the arguments for inner hooks and the body. */
  (...args: Args): Result;
}

/** @internal Any value that is neither a promise nor a halt. */
export type Ignored =
  | void
  | null
  | boolean
  | number
  | bigint
  | string
  | symbol
  | (object & { readonly finally?: undefined; readonly "hookmix.halt"?: undefined });

/** @internal `Value`, or a promise of it where the method can return one. */
export type Awaitable<Value, Result> = MayPromise<Result> extends true ? Value | Promise<Value>
  : Value;

/** @internal What a hook other than an around may return on a method that gives `Result`. */
export type Verdict<Result, Value, Stop = Halt<Result | Settled<Result>>> = UnlessAsync<
  Result,
  Value,
  Awaitable<Ignored | Stop, Result> | Unknowable<Value, Result>
>;

/** @internal `Allowed`, or where a hook gives a promise that nothing would await, words that say so. */
export type UnlessAsync<Result, Value, Allowed> = [Value] extends [never] ? Allowed
  : [Value, MayPromise<Result>, 0 extends 1 & Value ? 0 : 1] extends [Promise<unknown>, false, 1]
    ? "no promise, as the method is synchronous: make the method async, or the hook synchronous"
  : Allowed;

/** @internal `Value` when the types can't tell what it is: `unknown`, or an awaitable promise of it. */
export type Unknowable<Value, Result> = unknown extends Value ? Value
  : [Value, MayPromise<Result>] extends [Promise<infer Inner>, true]
    ? Halt extends Inner ? Value : never
  : never;

/** @internal What an around hook may return on a method that gives `Result`. */
export type Outcome<Result> =
  | Result
  | Awaitable<Settled<Result> | Halt<Result | Settled<Result>>, Result>;
