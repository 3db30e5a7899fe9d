import type { ChainCall, HookOptions } from "@hookmix/core";
import { type Decorated, macro } from "@hookmix/core/decorators";
import { EVENTS, type Events } from "../callbacks/table.ts";
import { checkChoice, checkNames, expect, isRecord, refuse, show } from "../support/checks.ts";
import { type Pascal, pascal } from "../support/generate.ts";

/** @internal The callback macros of a class with these instances, or any name if they are unknown. */
type MacroOf<Self> = "~events" extends keyof Self
  ? `${"before" | "around" | "after"}${Pascal<keyof NonNullable<Self["~events"]> & string>}`
  : string;

type Methods = Record<string, (...args: unknown[]) => unknown>;

/**
 * Makes the method a callback, as in `@on("beforeSave")`. It gets what a callback gets after the
 * record, and `skipCallback` knows it by its name.
 *
 * @throws {TypeError} If the method is static, or the class has no such callback.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { callbacks } from "@hookmix/concerns";
 * import { on } from "@hookmix/concerns/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(callbacks("save")) {
 *   title = " Hello ";
 *   @on("beforeSave")
 *   trimTitle(): void {
 *     this.title = this.title.trim();
 *   }
 * }
 * const post = new Post();
 * post.runCallbacks("save");
 * assertEquals(post.title, "Hello");
 * ```
 */
export function on<First, Second>(
  callback: MacroOf<Decorated<First, Second>["self"]>,
  options:
    & HookOptions<Decorated<First, Second>["self"], ChainCall>
    & { readonly on?: string | readonly string[] } = {},
): (target: First, context: Second, descriptor?: unknown) => void {
  checkNames("make a callback decorator", [callback]);
  expect("make a callback decorator", isRecord(options), "options", options);
  return macro((cls, name, where) => {
    const action = `make ${show(name)} a callback of ${show(cls)}`;
    if (where.static) refuse(action, "it is static; decorate a method of instances");
    const events: Events = cls.prototype?.[EVENTS] ?? [];
    const macros = events.flatMap(([event]) =>
      ["before", "around", "after"].map((kind) => kind + pascal(event))
    );
    checkChoice(action, "callback", callback, macros);
    const run = (self: Methods, ...args: unknown[]): unknown => self[name]!(...args);
    return (cls as unknown as Methods)[callback]!(run, { name: String(name), ...options });
  }) as never;
}
