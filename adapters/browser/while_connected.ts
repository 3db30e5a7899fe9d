import { after, before, type Handle, reversible } from "@hookmix/core";
import { isBuiltIn, refuse } from "@hookmix/core/authoring";
import type { CustomElement } from "./custom_element.ts";

/**
 * Runs `work` as `reversible` does whenever an element is connected, and undoes it when that element
 * is disconnected. The target is a class, or one element, which may be connected already.
 *
 * @throws {TypeError} If `work` is no function, or is async.
 *
 * @example
 * ```ts ignore
 * import { after, mix } from "@hookmix/core";
 * import { CustomElement, defineElement, whileConnected } from "@hookmix/browser";
 *
 * const cart = new Set<string>();
 * class Badge extends mix(HTMLElement, CustomElement) {}
 * whileConnected(Badge, (badge) => after(cart, "add", () => badge.title = `${cart.size} items`));
 * document.body.append(new (defineElement("item-count", Badge))());
 * ```
 */
export function whileConnected<
  Self extends Pick<CustomElement, "isConnected" | "connectedCallback" | "disconnectedCallback">,
>(
  target: Self | (abstract new () => Self),
  work: (element: Self, onUndo: (step: () => void) => void) => unknown,
): Handle {
  const action = "tie work to an element";
  if (typeof work !== "function") {
    refuse(action, `the work has type ${typeof work}; give a function`);
  }
  if (isBuiltIn(work, "AsyncFunction")) {
    refuse(
      action,
      "it is async, and changes after an await would be missed; give a synchronous function",
    );
  }
  const active = new Map<object, Handle>();
  const start = (element: object): void => {
    // The browser queues callbacks, so the element may have left again.
    if (!(element as Self).isConnected || active.has(element)) return;
    const handle = reversible((onUndo) => {
      onUndo(() => active.delete(element));
      return work(element as Self, onUndo);
    });
    active.set(element, handle);
  };
  const stop = (element: object): void => active.get(element)?.remove();
  return reversible((onUndo) => {
    after(target as object, "connectedCallback" as string, start, { name: "whileConnected" });
    before(target as object, "disconnectedCallback" as string, stop, { name: "whileConnected" });
    onUndo(() => active.forEach((handle) => handle.remove()));
    if (typeof target !== "function") start(target);
  });
}
