// A browser keeps the lifecycle callbacks that a custom element has when it is defined. A later
// change to one would be lost, so it is refused, unless `defineElement` gave the browser forwarders.

import { refuse } from "./messages.ts";
import type { Key } from "./reflect.ts";

interface Window {
  customElements?: { getName?(cls: object): string | null };
}

const CAPTURED = /^((dis)?connected(Move)?|adopted|attributeChanged|form[A-Z]\w+)Callback$/;

/** The class of `target`, if it is a defined custom element. */
export function definedElement(target: object): object | "" | null | undefined {
  const cls = typeof target === "function" ? target : target.constructor;
  return cls && (globalThis as Window).customElements?.getName?.(cls) && cls;
}

export function checkUncaptured(action: string, target: object, key: Key): void {
  const cls = CAPTURED.test(String(key)) && definedElement(target);
  if (cls && !Object.hasOwn(cls, Symbol.for("hookmix.forwards"))) {
    refuse(
      action,
      `the browser has captured ${String(key)}; use defineElement`,
    );
  }
}

/** The same for a static member that the browser reads once, unless `member` says what it has read. */
export function checkUnread(
  action: string,
  target: object,
  key: Key,
  member?: PropertyDescriptor,
): void {
  const isRead = /^(observedAttributes|formAssociated|disabledFeatures)$/.test(String(key));
  if (
    isRead && definedElement(target) &&
    !(member?.value === true && Reflect.get(target, key) === true)
  ) {
    refuse(action, `the browser has read its ${key as string} already; do this before define`);
  }
}
