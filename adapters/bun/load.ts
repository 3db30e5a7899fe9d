import { readlink, realpath } from "node:fs/promises";
import Module from "node:module";
import { join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { refuse } from "@hookmix/core/authoring";
import type { PluginRegistry } from "@hookmix/concerns";
import { type Folder, listFolder, loadFromFolder, loadModules } from "@hookmix/concerns/adapter";

// The parts of Bun that are used, so that the package needs no types from npm.
declare const Bun: {
  file(path: string): { exists(): Promise<boolean>; text(): Promise<string> };
  Glob: new (pattern: string) => {
    scan(options: { cwd: string; onlyFiles: boolean }): AsyncIterable<string>;
  };
};

async function realPathOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (cause) {
    const target = await readlink(path).catch(() => Promise.reject(cause));
    throw new Error(`it is a link to ${target}, which leads to no file; mend or remove it`, {
      cause,
    });
  }
}

/** The errors that imports have thrown. A module that runs again throws a new one. */
const thrown = /* @__PURE__ */ new WeakSet<Error>();

/** Bun keeps a module whose import has failed, so a second try would miss what has been mended since. */
async function importOrForget(id: string, query: string): Promise<unknown> {
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ id + query);
  } catch (error) {
    // Bundlers would rewrite a plain `createRequire`.
    const { cache } = Reflect.get(Module, "createRequire")(id);
    for (const path of [id + query, Object(error).referrer]) delete cache[path];
    if (!(error instanceof Error)) throw error;
    if (thrown.has(error)) {
      const remedy = "if that is mended now, the runtime needs a restart to see it";
      throw new Error(`${error.message}; ${remedy}`, { cause: error });
    }
    thrown.add(error);
    throw error;
  }
}

function folderAt(place: string | URL, glob: string): Folder {
  const path = typeof place !== "string" || /^file:/.test(place)
    ? fileURLToPath(place)
    : resolve(place);
  return {
    path,
    // `onlyFiles` would leave out symlinks.
    list: () =>
      Array.fromAsync(
        new Bun.Glob(glob).scan({ cwd: path, onlyFiles: false }),
        (entry) => relative(path, resolve(path, entry)),
      ),
    async read(entry) {
      const id = await realPathOf(join(path, entry));
      const file = Bun.file(id);
      return await file.exists() ? { id, text: await file.text() } : undefined;
    },
    import: importOrForget,
  };
}

/**
 * Loads the default export of each module in a folder that matches `glob`, by default `"*"`, sorted
 * by path: all of them or none. It gives the names of the plugins that are new.
 *
 * @throws {Error} If a module fails to import, or exports no plugin. The error names the file, and
 * no plugin of the call is loaded.
 *
 * @example
 * ```ts ignore
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugins } from "@hookmix/bun";
 *
 * const plugins = new PluginRegistry({ say: (text: string) => text });
 * console.log(await loadPlugins(plugins, "examples/plugins", { glob: "*.js" }));
 * ```
 */
export async function loadPlugins(
  registry: PluginRegistry<object>,
  folder: string | URL,
  options: { readonly glob?: string } = {},
): Promise<string[]> {
  const { glob = "*", ...unknown } = options;
  const remedy = "the only option is glob, a string";
  const [key] = Object.keys(unknown);
  if (key !== undefined) refuse("load plugins", `unknown option "${key}"; ${remedy}`);
  if (typeof glob !== "string") {
    refuse("load plugins", `glob has type ${typeof glob}; ${remedy}`);
  }
  return await loadModules(registry, await listFolder(folderAt(folder, glob)));
}

/**
 * Loads the plugin in the file `name`, and those that it depends on. No other file is imported.
 *
 * @throws {Error} If no file has that name, or its module fails to import or exports no plugin of
 * that name.
 *
 * @example
 * ```ts ignore
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadPlugin } from "@hookmix/bun";
 *
 * const bot = { say: (text: string) => text };
 * await loadPlugin(new PluginRegistry(bot), "examples/plugins", "loud");
 * console.log(bot.say("hi")); // HI
 * ```
 */
export async function loadPlugin(
  registry: PluginRegistry<object>,
  folder: string | URL,
  name: string,
): Promise<string[]> {
  return await loadFromFolder(registry, folderAt(folder, "*"), name);
}
