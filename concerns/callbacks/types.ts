import type { AnyClass, ChainCall, Halt, Handle, HookKind, HookOptions } from "@hookmix/core";
import type { Fallbacks } from "../support/dynamic.ts";
import type { Pascal } from "../support/generate.ts";
import type { OpenName } from "../support/open_name.ts";

/** What {@linkcode callbacks} gives instances. `Results` has the declared result of each event. */
export interface Callbacks<Event extends string, Results = unknown>
  extends Fallbacks<CallbackFallbacks> {
  /** Carries the events from mixin to mixin. It does not exist at run time. */
  readonly "~events"?: Record<Event, unknown>;
  /**
   * Runs `body` inside the event's callbacks. They are awaited if `body` is an `async` function, or
   * with `{ async: true }`.
   *
   * A list nests its events, the first outermost. A halt in any of them skips the body and all after
   * callbacks.
   *
   * @throws {TypeError} If the class has no such event.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { callbacks } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Order extends mix(callbacks("save")) {}
   * const log: string[] = [];
   * Order.afterSave(() => log.push("after"));
   * new Order().runCallbacks("save", () => log.push("body"));
   * assertEquals(log, ["body", "after"]);
   * ```
   */
  runCallbacks<Result = undefined, Each extends Event = Event, Events extends object = object>(
    this: { readonly "~events"?: Events } | void,
    event: Each | ListOf<Events, Event>,
    body?: () => Result & ResultOf<Results, Each>,
    options?: { readonly async?: boolean },
  ): Result;
}

/** One more instance member. If your class has a `withoutCallbacks` of its own, yours is used. */
export interface CallbackFallbacks {
  /**
   * Runs `work` with the events' callbacks off for this object, until it ends or settles.
   *
   * @throws {TypeError} If the class has no such event.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { callbacks } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Order extends mix(callbacks("save")) {}
   * const log: string[] = [];
   * Order.afterSave(() => log.push("after"));
   * const order = new Order();
   * order.withoutCallbacks("save", () => order.runCallbacks("save"));
   * assertEquals(log, []);
   * ```
   */
  withoutCallbacks<Events, Result>(
    this: { readonly "~events"?: Events },
    events: keyof NoInfer<Events> | readonly (keyof NoInfer<Events>)[],
    work: () => Result,
  ): Result;
}

/**
 * @internal A list of the receiver's events. Without a receiver it is one `Event`, so that an override or a
 * hook may expect that alone.
 */
type ListOf<Events, Event> = NoInfer<
  Events extends unknown ? [keyof Events] extends [never] ? Event : readonly (keyof Events)[]
    : never
>;

/** @internal The declared result of an event, or `unknown`. */
type ResultOf<Results, Event> = (Event extends keyof Results ? Results[Event] : unknown) & unknown;

/** What {@linkcode callbacks} gives classes: `beforeSave` and its kin, and `skipCallback`. */
export type CallbackStatics<Event extends string, Results = unknown, Details = unknown> =
  & {
    [Each in Event as `before${Pascal<Each>}`]: CallbackMacro<
      "before",
      Each,
      ResultOf<Results, Each>,
      Details
    >;
  }
  & {
    [Each in Event as `around${Pascal<Each>}`]: CallbackMacro<
      "around",
      Each,
      ResultOf<Results, Each>,
      Details
    >;
  }
  & {
    [Each in Event as `after${Pascal<Each>}`]: CallbackMacro<
      "after",
      Each,
      ResultOf<Results, Each>,
      Details
    >;
  }
  & SkipsCallbacks<Event>;

/** The static member that takes a callback out. */
export interface SkipsCallbacks<Event extends string> {
  /**
   * Leaves out a callback, by its function or name, in this class and its subclasses. `kind` skips it
   * only as that kind of callback. With `if` or `unless`, it is skipped only in some runs.
   *
   * @throws {TypeError} If the class has no such event or callback.
   *
   * @example
   * ```ts
   * import { mix } from "@hookmix/core";
   * import { callbacks } from "@hookmix/concerns";
   * import { assertEquals } from "@std/assert";
   *
   * class Order extends mix(callbacks("save")) {}
   * const log: string[] = [];
   * const notify = () => log.push("mail");
   * Order.afterSave(notify);
   * class Draft extends Order {}
   * Draft.skipCallback("save", notify);
   * new Draft().runCallbacks("save");
   * assertEquals(log, []);
   * ```
   */
  skipCallback<Class extends AnyClass = AnyClass>(
    this: Class | object,
    event: Event,
    callback: string | ((...args: never) => unknown),
    options?:
      & Pick<HookOptions<InstanceType<Class>, ChainCall>, "if" | "unless">
      & { readonly kind?: "before" | "around" | "after" },
  ): Handle;
}

/**
 * The type of `beforeSave`, `aroundSave`, `afterSave` and their kin. Each sets a function, or the method
 * of that name, as a callback of this class and its subclasses, and gives a handle that removes it. The
 * options are those of a hook. A validation callback also takes `on`, as a rule does.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { callbacks } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * const log: string[] = [];
 * class Post extends mix(callbacks("save")) {}
 * Post.beforeSave(() => log.push("before"));
 * new Post().runCallbacks("save", () => log.push("save"));
 * assertEquals(log, ["before", "save"]);
 * ```
 */
export type CallbackMacro<Kind extends HookKind, Event, Result, Details> = <
  Class extends AnyClass,
  Known,
  Name extends string = never,
>(
  // For a generic class, `Known` is the instance of its constraint, whose methods can be listed.
  this: Class & (abstract new (...args: never) => Known),
  callback:
    | Callback<InstanceType<Class>, Kind, Result, ChainCall & Details>
    | MethodsOf<Known>
    | OpenName<Name>,
  options?:
    & HookOptions<InstanceType<Class>, ChainCall & Details>
    & (Event extends "validation" ? { readonly on?: string | readonly string[] } : unknown),
) => Handle;

/** @internal The names of the methods of `Self`. */
type MethodsOf<Self> =
  & keyof {
    [
      Name in keyof Self as Self[Name] extends ((...args: never) => unknown) | undefined ? Name
        : never
    ]: 0;
  }
  & string;

/** @internal A callback of an event that gives `Result`. */
type Callback<Self, Kind, Result, Call> = Kind extends "around" ? (
    self: Self,
    proceed: () => Result,
    call: Call,
  ) => Gives<Result, Result | Awaited<Result> | void>
  : (
    self: Self,
    call: Kind extends "after" ? Call & { readonly result?: Awaited<Result> } : Call,
  ) => Gives<Result, Ignored>;

/** @internal `Value` or a halt with the event's result, now or later. */
type Gives<Result, Value> = unknown extends Result ? unknown
  : Value | Halt<Awaited<Result>> | Promise<Value | Halt<Awaited<Result>>>;

/** @internal Any value that is neither a promise nor a halt. */
type Ignored =
  | void
  | null
  | boolean
  | number
  | bigint
  | string
  | symbol
  | (object & { readonly finally?: undefined; readonly "hookmix.halt"?: undefined });
