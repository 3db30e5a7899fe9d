import type { PluginRegistry } from "@hookmix/concerns";
import { listFolder, loadFromFolder, loadModules } from "@hookmix/concerns/adapter";
import { folderAt } from "./folder.ts";

/**
 * Loads the default export of each module in a folder, sorted by name: all of them or none. It gives
 * the names of the plugins that are new. A relative path starts at the working directory.
 */
export async function loadPlugins(
  registry: PluginRegistry<object>,
  folder: string | URL,
): Promise<string[]> {
  return await loadModules(registry, await listFolder(folderAt(folder)));
}

/** Loads the plugin in the file `name`, and those that it depends on. No other file is imported. */
export async function loadPlugin(
  registry: PluginRegistry<object>,
  folder: string | URL,
  name: string,
): Promise<string[]> {
  return await loadFromFolder(registry, folderAt(folder), name);
}
