/**
 * hookmix on Node and Deno: plugins from a folder, exit callbacks and tracing channels.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugins } from "@hookmix/node";
 * import { assertEquals } from "@std/assert";
 *
 * const bot = { say: (text: string) => text };
 * await loadPlugins(new PluginRegistry(bot), "examples/plugins");
 * assertEquals(bot.say("hi"), "HI, PLEASE");
 * ```
 *
 * @module
 */

export { atExit } from "./exit.ts";
export { instrument } from "./instrument.ts";
export { loadPlugin, loadPlugins } from "./load.ts";
export { watchPlugins } from "./watch.ts";
