import { isBuiltIn, refuse } from "@hookmix/core/authoring";
import type { PluginRegistry } from "@hookmix/concerns";
import { loadModules, loadNamed, type PluginModule } from "@hookmix/concerns/adapter";

function resolve(url: string | URL): URL {
  if (typeof url !== "string" && !isBuiltIn(url, "URL")) {
    refuse("load plugins", `expected a URL or a string, found ${typeof url}`);
  }
  return new URL(url, globalThis.document?.baseURI ?? location.href);
}

function moduleAt({ href }: URL): PluginModule {
  return { id: href, import: () => import(/* webpackIgnore: true */ /* @vite-ignore */ href) };
}

/**
 * Loads the default export of each module, in the order given: all of them or none. It gives the
 * names of the plugins that are new. A relative URL starts at the page.
 *
 * @throws {Error} If a module fails to import, or exports no plugin. The error names its URL.
 *
 * @example
 * ```ts ignore
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugins } from "@hookmix/browser";
 *
 * const plugins = new PluginRegistry({ say: (text: string) => text });
 * await loadPlugins(plugins, ["/examples/plugins/loud.js"]);
 * ```
 */
export async function loadPlugins(
  registry: PluginRegistry<object>,
  urls: readonly (string | URL)[],
): Promise<string[]> {
  if (!Array.isArray(urls)) {
    refuse(
      "load plugins",
      `the list has type ${typeof urls}, and a browser can't list a folder; give an array of URLs`,
    );
  }
  return await loadModules(registry, urls.map((url) => moduleAt(resolve(url))));
}

/**
 * Loads the plugin at `<folder>/<name>.js`, and from there those that it depends on.
 *
 * @throws {Error} If a module fails to import, or exports no plugin of that name.
 *
 * @example
 * ```ts ignore
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugin } from "@hookmix/browser";
 *
 * const plugins = new PluginRegistry({ say: (text: string) => text });
 * await loadPlugin(plugins, "/examples/plugins", "loud");
 * ```
 */
export async function loadPlugin(
  registry: PluginRegistry<object>,
  folder: string | URL,
  name: string,
): Promise<string[]> {
  const base = resolve(folder);
  if (!base.pathname.endsWith("/")) base.pathname += "/";
  // Encoded, so that a name can't lead out of the folder.
  const find = (each: string): PluginModule =>
    moduleAt(new URL(`./${encodeURIComponent(each)}.js`, base));
  return await loadNamed(registry, name, find);
}
