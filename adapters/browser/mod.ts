/**
 * hookmix in browsers: custom elements, hooks that wait for the next frame, User Timing, plugins from
 * URLs and exit callbacks.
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
