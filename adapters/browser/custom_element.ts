import { type Constructor, type Mixin, mixin } from "@hookmix/core";

/** An element with the lifecycle callbacks that {@linkcode CustomElement} provides. */
export interface CustomElement extends HTMLElement {
  /** Runs when the element enters a document. */
  connectedCallback(): void;
  /** Runs when it leaves. */
  disconnectedCallback(): void;
  /** Runs when it moves to another document. */
  adoptedCallback(from: Document, to: Document): void;
  /** Runs when an observed attribute changes. */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void;
}

/**
 * A mixin that ends each chain of lifecycle callbacks. A mixin that includes it gets a typed
 * `HTMLElement` as its base and can always call `super`, and a hook always finds its callback.
 *
 * @example
 * ```ts ignore
 * import { mix, mixin } from "@hookmix/core";
 * import { CustomElement, defineElement } from "@hookmix/browser";
 *
 * const Focused = mixin("Focused", (Base) =>
 *   class extends Base {
 *     override connectedCallback(): void {
 *       super.connectedCallback();
 *       this.focus();
 *     }
 *   }, { includes: [CustomElement] });
 * defineElement("search-box", class extends mix(HTMLElement, Focused) {});
 * ```
 */
export const CustomElement: Mixin<CustomElement> = /* @__PURE__ */ mixin(
  "CustomElement",
  (Base: Constructor<CustomElement>) =>
    // The real base may lack any of them.
    class extends Base {
      override connectedCallback(): void {
        super.connectedCallback?.();
      }
      override disconnectedCallback(): void {
        super.disconnectedCallback?.();
      }
      override adoptedCallback(from: Document, to: Document): void {
        super.adoptedCallback?.(from, to);
      }
      override attributeChangedCallback(
        name: string,
        old: string | null,
        value: string | null,
      ): void {
        super.attributeChangedCallback?.(name, old, value);
      }
    },
  {
    overrides: [
      "connectedCallback",
      "disconnectedCallback",
      "adoptedCallback",
      "attributeChangedCallback",
    ],
  },
);
