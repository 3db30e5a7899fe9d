import { watch } from "node:fs";
import { type Handle, reversible } from "@hookmix/core";
import type { PluginRegistry } from "@hookmix/concerns";
import { listFolder, loadModules, syncModules } from "@hookmix/concerns/adapter";
import { folderAt } from "./folder.ts";

/** An editor saves in several steps, so a change waits this many milliseconds for the last. */
const SETTLE = 50;

/**
 * Loads a folder as `loadPlugins` does, then follows it: a changed plugin is swapped in, a new one is
 * loaded and a deleted one is unloaded. A broken edit keeps the old plugin and goes to `onError`.
 * Removing the handle stops the watching and leaves the plugins loaded.
 */
export async function watchPlugins(
  registry: PluginRegistry<object>,
  folder: string | URL,
  options: { readonly onError?: (error: unknown) => void } = {},
): Promise<Handle> {
  const { onError = console.error, ...unknown } = options;
  if (typeof onError !== "function" || Object.keys(unknown).length) {
    throw new TypeError("Cannot watch plugins: the only option is onError, a function");
  }
  const source = folderAt(folder);
  const modules = await listFolder(source);
  await loadModules(registry, modules);

  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();
  const sync = syncModules(registry, modules, () => stopped);
  const update = async (): Promise<void> => {
    const errors = await listFolder(source).then(sync, (error) => [error]);
    for (const error of stopped ? [] : errors) onError(error);
  };
  const schedule = (): void => {
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(() => queue = queue.then(update, update), SETTLE);
  };
  const watcher = watch(source.path, schedule).on("error", onError);
  // A file may have changed between the listing and the start of the watching.
  schedule();
  return reversible((onUndo) =>
    onUndo(() => {
      stopped = true;
      clearTimeout(timer);
      watcher.close();
    })
  );
}
