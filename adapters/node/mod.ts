/**
 * hookmix on Node and Deno. Use it with `@hookmix/core` and `@hookmix/concerns`.
 *
 * {@linkcode loadPlugins} and {@linkcode loadPlugin} load a registry's plugins from a folder, and
 * {@linkcode watchPlugins} swaps them as their files change. {@linkcode atExit} runs callbacks when the
 * process ends, and {@linkcode instrument} publishes a method's calls on a tracing channel.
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
