/**
 * hookmix in browsers. Use it with `@hookmix/core` and `@hookmix/concerns`.
 *
 * {@linkcode defineElement} defines a custom element that can still be hooked, and
 * {@linkcode whileConnected} ties work to its time in the page. {@linkcode followingPerFrame} runs a hook
 * once for each frame, {@linkcode instrument} shows calls in User Timing, {@linkcode loadPlugins} loads
 * plugins from URLs, and {@linkcode atExit} runs callbacks when the page goes.
 *
 * @example
 * ```ts ignore
 * import { mix } from "@hookmix/core";
 * import { CustomElement, defineElement, whileConnected } from "@hookmix/browser";
 *
 * class Clock extends mix(HTMLElement, CustomElement) {}
 * whileConnected(Clock, (clock, onUndo) => {
 *   const timer = setInterval(() => clock.textContent = new Date().toISOString(), 1000);
 *   onUndo(() => clearInterval(timer));
 * });
 * defineElement("wall-clock", Clock);
 * ```
 *
 * @module
 */

export { CustomElement } from "./custom_element.ts";
export { defineElement } from "./define.ts";
export { atExit } from "./exit.ts";
export { instrument } from "./instrument.ts";
export { loadPlugin, loadPlugins } from "./load.ts";
export { followingPerFrame } from "./per_frame.ts";
export { whileConnected } from "./while_connected.ts";
