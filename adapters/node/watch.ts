import { type Handle, reversible } from "@hookmix/core";
import { refuse } from "@hookmix/core/authoring";
import type { PluginRegistry } from "@hookmix/concerns";
import { type Folder, listFolder, loadModules, syncModules } from "@hookmix/concerns/adapter";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { folderAt } from "./folder.ts";
import { tryImportInWorker } from "./trial_import.ts";

/** An editor saves in several steps, so a change waits this many milliseconds for the last. */
const SETTLE = 50;
/** How often the folder is looked at, in milliseconds. */
const INTERVAL = 100;

// It polls, because a watcher of the system goes deaf when a build or a link replaces the folder.
function stateOf(path: string): string {
  try {
    return readdirSync(path).map((entry) => `${entry} ${stampOf(join(path, entry))}`).join();
  } catch (error) {
    return String(error);
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    // A link that leads nowhere, or in a circle.
    return "unreadable";
  }
}

/**
 * Loads a folder as `loadPlugins` does, and then watches it. A changed plugin is swapped in, a new
 * one is loaded and a deleted one is unloaded. Plugins that were running are restarted.
 *
 * After a broken edit the old plugin stays, and the error goes to `onError`, by default
 * `console.error`. Removing the handle stops the watching and leaves the plugins loaded.
 *
 * @throws {Error} If the first load fails, as `loadPlugins` does.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { watchPlugins } from "@hookmix/node";
 * import { assertEquals } from "@std/assert";
 *
 * const plugins = new PluginRegistry({ say: (text: string) => text });
 * using _watching = await watchPlugins(plugins, "examples/plugins");
 * assertEquals(plugins.names, ["loud", "polite"]);
 * ```
 */
export async function watchPlugins(
  registry: PluginRegistry<object>,
  folder: string | URL,
  options: { readonly onError?: (error: unknown) => void } = {},
): Promise<Handle> {
  const { onError = console.error, ...unknown } = options;
  const remedy = "the only option is onError, a function";
  const [key] = Object.keys(unknown);
  if (key !== undefined) refuse("watch plugins", `unknown option "${key}"; ${remedy}`);
  if (typeof onError !== "function") {
    refuse("watch plugins", `onError has type ${typeof onError}; ${remedy}`);
  }
  const plain = folderAt(folder);
  const source: Folder = {
    ...plain,
    async import(id, query) {
      await tryImportInWorker(pathToFileURL(id).href + query);
      return plain.import(id, query);
    },
  };
  const modules = await listFolder(source);
  await loadModules(registry, modules);

  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();
  const sync = syncModules(registry, modules, () => stopped);
  const update = async (): Promise<void> => {
    const errors = await listFolder(source).then(sync, (error) => [error]);
    if (stopped) return;
    for (const error of errors) onError(error);
  };
  // One update at a time, also after one whose `onError` has thrown.
  const enqueue = (): void => {
    queue = queue.then(update, update);
  };
  const schedule = (): void => {
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(enqueue, SETTLE);
  };
  let state = stateOf(source.path);
  const poll = (): void => {
    const previous = state;
    state = stateOf(source.path);
    if (state !== previous) schedule();
  };
  const polling = setInterval(poll, INTERVAL);
  // A file may have changed between the listing and the first look.
  schedule();
  return reversible((onUndo) =>
    onUndo(() => {
      stopped = true;
      clearTimeout(timer);
      clearInterval(polling);
    })
  );
}
