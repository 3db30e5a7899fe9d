import type { PluginRegistry } from "@hookmix/concerns";
import { listFolder, loadFromFolder, loadModules } from "@hookmix/concerns/adapter";
import { folderAt } from "./folder.ts";

/**
 * Loads the default export of each module in a folder, sorted by name: all of them or none. It gives
 * the names of the plugins that are new. A relative path starts at the working directory.
 *
 * @throws {Error} If a module fails to import, or exports no plugin. The error names the file, and
 * no plugin of the call is loaded.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugins } from "@hookmix/node";
 * import { assertEquals } from "@std/assert";
 *
 * const plugins = new PluginRegistry({ say: (text: string) => text });
 * assertEquals(await loadPlugins(plugins, "examples/plugins"), ["loud", "polite"]);
 * ```
 */
export async function loadPlugins(
  registry: PluginRegistry<object>,
  folder: string | URL,
): Promise<string[]> {
  return await loadModules(registry, await listFolder(folderAt(folder)));
}

/**
 * Loads the plugin in the file `name`, and those that it depends on. No other file is imported.
 *
 * @throws {Error} If no file has that name, or its module fails to import or exports no plugin of
 * that name.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugin } from "@hookmix/node";
 * import { assertEquals } from "@std/assert";
 *
 * const bot = { say: (text: string) => text };
 * await loadPlugin(new PluginRegistry(bot), "examples/plugins", "loud");
 * assertEquals(bot.say("hi"), "HI");
 * ```
 */
export async function loadPlugin(
  registry: PluginRegistry<object>,
  folder: string | URL,
  name: string,
): Promise<string[]> {
  return await loadFromFolder(registry, folderAt(folder), name);
}
