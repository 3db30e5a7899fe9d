import { around, type Handle, type HookName, type SelfOf } from "@hookmix/core";
import { isPromise, observe } from "@hookmix/core/authoring";

/**
 * Shows each call of the named methods in User Timing: a mark when it starts, and a measure when it
 * ends or its promise settles. Both are named `<name>.<method>`; `name` is the class's by default.
 *
 * @throws {TypeError} If there is no such method.
 *
 * @example
 * ```ts ignore
 * import { instrument } from "@hookmix/browser";
 *
 * class Cart {
 *   add(): void {}
 * }
 * instrument(Cart, "add");
 * new Cart().add();
 * console.log(performance.getEntriesByName("Cart.add", "measure").length); // 1
 * ```
 */
export function instrument<Target extends object, Static extends boolean = false>(
  target: Target,
  names: HookName<SelfOf<Target, Static>> | readonly HookName<SelfOf<Target, Static>>[],
  options: { readonly name?: string; readonly static?: Static } = {},
): Handle {
  return around(target as object, names as string, (_self, proceed, { method }) => {
    const cls = typeof target === "function" ? target : target.constructor;
    const label = `${options.name ?? cls?.name ?? "hookmix"}.${String(method)}`;
    // By time rather than by the mark's name, which overlapping calls share.
    const start = performance.mark(label).startTime;
    const end = (): unknown => performance.measure(label, { start });
    let result;
    try {
      result = proceed();
    } catch (error) {
      end();
      throw error;
    }
    if (isPromise(result)) return observe(result, end, end);
    end();
    return result;
  }, { name: "instrument", ...options as object, prepend: true });
}
