import {
  following,
  type Handle,
  type HookName,
  type HookOptions,
  reversible,
  type SelfOf,
} from "@hookmix/core";
import { refuse } from "@hookmix/core/authoring";

/**
 * Like `following`, but `hook` runs in the next animation frame, once for each object, however many
 * calls there were. `methods` lists the names that were called. Removal cancels what is waiting.
 *
 * @throws {TypeError} If the hook is no function, or there is no such method.
 *
 * @example
 * ```ts ignore
 * import { followingPerFrame } from "@hookmix/browser";
 *
 * const cart = new Set<string>();
 * followingPerFrame(cart, "add", () => document.title = `${cart.size} items`);
 * cart.add("pen").add("ink"); // The title is set once.
 * ```
 */
export function followingPerFrame<Target extends object, Static extends boolean = false>(
  target: Target,
  names: HookName<SelfOf<Target, Static>> | readonly HookName<SelfOf<Target, Static>>[],
  hook: (self: SelfOf<Target, Static>, frame: { methods: (string | symbol)[] }) => unknown,
  options: HookOptions<SelfOf<Target, Static>> & { readonly static?: Static } = {},
): Handle {
  if (typeof hook !== "function") {
    refuse("follow per frame", `the hook has type ${typeof hook}; give a function`);
  }
  const waiting = new Map<unknown, { frame: number; methods: Set<string | symbol> }>();
  const note = (self: unknown, { method }: { method: string | symbol }): void => {
    const pending = waiting.get(self);
    if (pending) {
      pending.methods.add(method);
      return;
    }
    const methods = new Set([method]);
    // A request for each object, so that a hook that throws stops no other.
    const frame = requestAnimationFrame(() => {
      waiting.delete(self);
      if (!options.signal?.aborted) hook(self as never, { methods: [...methods] });
    });
    waiting.set(self, { frame, methods });
  };
  return reversible((onUndo) => {
    const name = `${hook.name || "(anonymous)"}, once per frame`;
    following(target as object, names as string, note, { name, ...options as object });
    onUndo(() => waiting.forEach(({ frame }) => cancelAnimationFrame(frame)));
  });
}
