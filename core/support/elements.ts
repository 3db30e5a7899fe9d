// A browser keeps the lifecycle callbacks that a custom element has when it is defined. A later
// change to one would be lost, so it is refused, unless `defineElement` gave the browser forwarders.

import { refuse } from "./messages.ts";
import type { Key } from "./reflect.ts";

interface Window {
  customElements?: { getName?(cls: object): string | null };
}

const CAPTURED = /^((dis)?connected(Move)?|adopted|attributeChanged|form[A-Z]\w+)Callback$/;
const READ_ONCE = /^(observedAttributes|formAssociated|disabledFeatures)$/;

/** The class of `target`, if it is a defined custom element. */
export function definedElement(target: object): object | undefined {
  const cls = typeof target === "function" ? target : target.constructor;
  if (!cls) return undefined;
  const tagName = (globalThis as Window).customElements?.getName?.(cls);
  return tagName ? cls : undefined;
}

/** Refuses a change to a lifecycle callback that the browser has captured. */
export function checkUncaptured(action: string, target: object, key: Key): void {
  if (!CAPTURED.test(String(key))) return;
  const cls = definedElement(target);
  if (cls && !Object.hasOwn(cls, Symbol.for("hookmix.forwards"))) {
    refuse(
      action,
      `the browser has captured ${String(key)}; use defineElement of @hookmix/browser`,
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
  if (!READ_ONCE.test(String(key)) || !definedElement(target)) return;
  const changesNothing = member?.value === true && Reflect.get(target, key) === true;
  if (changesNothing) return;
  refuse(action, `the browser has read its ${String(key)} already; do this before define`);
}
