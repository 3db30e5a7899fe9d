// The browser reads a custom element's callbacks and `observedAttributes` once, in `define`. For that
// one reading, the class shows it forwarders and the merged list.

import { aliasMethod, ancestors, finalize, type Mixin, ownersOf } from "@hookmix/core";
import { isClass } from "@hookmix/core/authoring";

const CALLBACKS = [
  "connectedCallback",
  "disconnectedCallback",
  "connectedMoveCallback",
  "adoptedCallback",
  "attributeChangedCallback",
  "formAssociatedCallback",
  "formResetCallback",
  "formDisabledCallback",
  "formStateRestoreCallback",
];

/** Tells core that later changes to the callbacks will work. */
const FORWARDS = "hookmix.forwards";

type Callbacks = Partial<Record<string, (...args: unknown[]) => void>>;

function forwarderOf(name: string): (this: Callbacks, ...args: unknown[]) => void {
  return function (...args) {
    if (this[name] || name !== "connectedMoveCallback") return this[name]?.(...args);
    // What the browser does when it moves an element that has no such callback.
    this.disconnectedCallback?.();
    this.connectedCallback?.();
  };
}

/** Makes the first reading of a property give `value`. It returns what ends that early. */
function showOnce(holder: object, key: string, value: unknown): () => void {
  const own = Object.getOwnPropertyDescriptor(holder, key);
  const restore = (): void => {
    if (Object.getOwnPropertyDescriptor(holder, key)?.get !== get) return;
    if (own) Object.defineProperty(holder, key, own);
    else Reflect.deleteProperty(holder, key);
  };
  // It can't wait for `define` to return, because that upgrades the elements in the page.
  const get = (): unknown => {
    restore();
    return value;
  };
  Object.defineProperty(holder, key, { get, configurable: true });
  return restore;
}

// A class made of the mixin alone, from which its own statics can be read.
// Not through `mix`, whose result `finalizeHosts` would take for a class that nobody has finalized.
function sampleOf(mixin: Mixin, Base: object): object {
  type Definition = { factory(Base: object): object };
  return (ancestors(mixin) as Mixin[])
    .reduceRight((cls, each) => (each["hookmix.mixin"] as Definition).factory(cls), Base);
}

function attributesOf(cls: CustomElementConstructor): string[] {
  const key = "observedAttributes";
  const Blank = class extends HTMLElement {
    static observedAttributes = [];
  };
  const lists = ownersOf(cls, key, { static: true }).map((owner) => {
    if (!isClass(owner)) return Reflect.get(sampleOf(owner as Mixin, Blank), key, cls);
    // An alias reaches the class's own list also where a prepended mixin hides it.
    const alias = Symbol(key);
    const handle = aliasMethod(owner, alias, key, { static: true });
    try {
      return Reflect.get(owner, alias, cls);
    } finally {
      handle.remove();
    }
  });
  return [...new Set<string>(lists.flatMap((list) => [...list ?? []]))];
}

/**
 * Finalizes a class and defines it as a custom element. It observes the `observedAttributes` of all
 * its mixins and superclasses, and later hooks and mixins on its lifecycle callbacks work.
 *
 * @throws {DOMException} If the browser refuses the name or the class.
 *
 * @example
 * ```ts ignore
 * import { after, mix } from "@hookmix/core";
 * import { CustomElement, defineElement } from "@hookmix/browser";
 *
 * class Card extends mix(HTMLElement, CustomElement) {}
 * defineElement("user-card", Card);
 * after(Card, "connectedCallback", (card) => card.textContent = "Hello");
 * document.body.append(new Card());
 * ```
 */
export function defineElement<Class extends CustomElementConstructor>(
  name: string,
  cls: Class,
  options?: ElementDefinitionOptions,
): Class {
  const attributes = attributesOf(finalize(cls));
  const mark = Symbol.for(FORWARDS);
  const marked = Object.hasOwn(cls, mark);
  const restores: (() => void)[] = [];
  try {
    Object.defineProperty(cls, mark, { configurable: true });
    restores.push(showOnce(cls, "observedAttributes", attributes));
    for (const key of CALLBACKS) restores.push(showOnce(cls.prototype, key, forwarderOf(key)));
    customElements.define(name, cls, options);
  } catch (error) {
    if (!marked) Reflect.deleteProperty(cls, mark);
    throw error;
  } finally {
    for (const restore of restores) restore();
  }
  return cls;
}
