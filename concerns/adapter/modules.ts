// Feeds a registry from modules whose default export is a plugin.

import { checkPlugin } from "../plugins/check_plugin.ts";
import type { Plugin } from "../plugins/plugin.ts";
import type { PluginRegistry } from "../plugins/registry.ts";
import { checkNames, expect, failure, refuse, show } from "../support/checks.ts";

/** A module that an adapter has found. */
export interface PluginModule {
  /** Its real path or its URL. Errors name it, and a registry loads each id once. */
  readonly id: string;
  /** Changes when the module's text does, if the adapter can tell. */
  readonly version?: number;
  /** Imports it. */
  import(): Promise<unknown>;
}

/** @internal A registry for any host. */
export type Registry = PluginRegistry<object>;

/** For each registry: the id of a module, and the name of the plugin that came from it. */
const origins = /* @__PURE__ */ new WeakMap<Registry, Map<string, string>>();

/** The name of the plugin that the registry has from the module `id`. */
export function loadedFrom(registry: Registry, id: string): string | undefined {
  const name = origins.get(registry)?.get(id);
  return registry.names.find((each) => each === name);
}

export function noteOrigin(registry: Registry, id: string, name: string): void {
  const others = [...origins.get(registry) ?? []].filter(([, each]) => each !== name);
  origins.set(registry, new Map(others).set(id, name));
}

function checkRegistry(registry: Registry): void {
  expect("load plugins", typeof registry?.load === "function", "a PluginRegistry first", registry);
}

/** A module's default export. In one that was compiled to CommonJS, that lies one level down. */
export function defaultOf(exports: unknown): unknown {
  const given = (exports as { default?: { __esModule?: boolean; default?: unknown } }).default;
  return given?.__esModule ? given.default : given;
}

export async function pluginIn(module: PluginModule): Promise<Plugin<object>> {
  let plugin;
  try {
    plugin = defaultOf(await module.import());
  } catch (cause) {
    throw failure(`load ${module.id}`, cause);
  }
  if (!plugin) refuse(`load ${module.id}`, "it exports no plugin; use export default");
  checkPlugin(`load ${module.id}`, plugin);
  return plugin;
}

function loadAll(registry: Registry, found: Map<string, Plugin<object>>): string[] {
  const before = registry.names;
  registry.load(...found.values());
  for (const [id, { name }] of found) noteOrigin(registry, id, name);
  return registry.names.filter((name) => !before.includes(name));
}

/**
 * Imports the modules in turn, then loads all their plugins or none. It gives the new names.
 *
 * @throws {Error} If a module fails to import, or exports no plugin.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadModules } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const module = { id: "audit.js", import: async () => ({ default: { name: "audit" } }) };
 * assertEquals(await loadModules(new PluginRegistry({}), [module]), ["audit"]);
 * ```
 */
export async function loadModules(
  registry: Registry,
  modules: readonly PluginModule[],
): Promise<string[]> {
  checkRegistry(registry);
  const found = new Map<string, Plugin<object>>();
  for (const module of modules) {
    if (!loadedFrom(registry, module.id)) found.set(module.id, await pluginIn(module));
  }
  return loadAll(registry, found);
}

/**
 * Loads one plugin and those that it depends on, importing only these. It gives the new names.
 *
 * @throws {Error} If a module fails to import, or exports no plugin of that name.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadNamed } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const find = (name: string) => ({ id: name, import: async () => ({ default: { name } }) });
 * assertEquals(await loadNamed(new PluginRegistry({}), "audit", find), ["audit"]);
 * ```
 */
export async function loadNamed(
  registry: Registry,
  name: string,
  find: (name: string) => PluginModule | Promise<PluginModule>,
): Promise<string[]> {
  checkRegistry(registry);
  checkNames("load a plugin", [name]);
  const found = new Map<string, Plugin<object>>();
  const wanted = new Set([name]);
  // The loop also reaches the dependencies that it adds.
  for (const each of wanted) {
    if (registry.names.includes(each)) continue;
    const module = await find(each);
    const plugin = await pluginIn(module);
    if (plugin.name !== each) {
      refuse(
        `load ${module.id}`,
        `its plugin is named ${show(plugin.name)}; name it ${show(each)}`,
      );
    }
    found.set(module.id, plugin);
    for (const dependency of plugin.dependsOn ?? []) wanted.add(dependency);
  }
  return loadAll(registry, found);
}
