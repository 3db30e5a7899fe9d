import { tracingChannel } from "node:diagnostics_channel";
import { around, type Handle, type HookName, type SelfOf } from "@hookmix/core";
import { isPromise, observe } from "@hookmix/core/authoring";

interface Context {
  readonly self: unknown;
  readonly method: string | symbol;
  readonly args: readonly unknown[];
  result?: unknown;
  error?: unknown;
}

/**
 * Publishes each call of the named methods on the tracing channel `name`, by default `"hookmix"`.
 * Subscribers get `{ self, method, args }`, and then `result` or `error` on the same object.
 *
 * @throws {TypeError} If there is no such method.
 *
 * @example
 * ```ts
 * import { subscribe } from "node:diagnostics_channel";
 * import { instrument } from "@hookmix/node";
 * import { assertEquals } from "@std/assert";
 *
 * const till = { add: (a: number, b: number) => a + b };
 * const seen: unknown[] = [];
 * instrument(till, "add", { name: "till" });
 * subscribe("tracing:till:end", (call) => seen.push(call));
 * till.add(1, 2);
 * assertEquals(seen, [{ self: till, method: "add", args: [1, 2], result: 3 }]);
 * ```
 */
export function instrument<Target extends object, Static extends boolean = false>(
  target: Target,
  names: HookName<SelfOf<Target, Static>> | readonly HookName<SelfOf<Target, Static>>[],
  options: { readonly name?: string; readonly static?: Static } = {},
): Handle {
  const { start, end, asyncStart, asyncEnd, error } = tracingChannel(options.name ?? "hookmix");
  const fail = (context: Context, thrown: unknown): void => {
    context.error = thrown;
    error.publish(context);
  };
  const settle = (context: Context): void => {
    asyncStart.publish(context);
    asyncEnd.publish(context);
  };
  // `tracePromise` would make every method async, and `traceSync` would miss how a promise ends.
  const run = (context: Context, proceed: () => unknown): unknown => {
    try {
      const result = proceed();
      if (!isPromise(result)) {
        context.result = result;
        return result;
      }
      const fulfilled = (value: unknown): void => {
        context.result = value;
        settle(context);
      };
      const rejected = (thrown: unknown): void => {
        fail(context, thrown);
        settle(context);
      };
      return observe(result, fulfilled, rejected);
    } catch (thrown) {
      fail(context, thrown);
      throw thrown;
    } finally {
      end.publish(context);
    }
  };
  const channels = [start, end, asyncStart, asyncEnd, error];
  return around(target as object, names as string, (self, proceed, call) => {
    if (!channels.some((channel) => channel.hasSubscribers)) return proceed();
    const context: Context = { self, ...call };
    return start.runStores(context, () => run(context, proceed));
  }, { name: "instrument", ...options as object, prepend: true });
}
