/**
 * What the runtime adapters share, with the I/O left to them. Use it to write an adapter for another
 * runtime, or for plugins that live somewhere else.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadModules } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const bundled = { id: "audit", import: () => Promise.resolve({ default: { name: "audit" } }) };
 * assertEquals(await loadModules(new PluginRegistry({}), [bundled]), ["audit"]);
 * ```
 *
 * @module
 */

export { exitCallbacks, onProcessExit } from "./exit.ts";
export { type Folder, listFolder, loadFromFolder } from "./folder.ts";
export { loadModules, loadNamed, type PluginModule } from "./modules.ts";
export { syncModules } from "./sync.ts";
