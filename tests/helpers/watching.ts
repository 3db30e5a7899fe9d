import { PluginRegistry } from "@hookmix/concerns";
import { watchPlugins } from "@hookmix/node";
import { until, withFolder, writeFiles } from "./files.ts";

/** The text of a plugin that logs "+mark" when it starts, and "-mark" when it stops. */
export function service(name: string, mark = name, dependsOn: string[] = [], more = ""): string {
  return `export default { name: "${name}", dependsOn: ${JSON.stringify(dependsOn)},
    start(log, { onStop }) { log.push("+${mark}"); onStop(() => log.push("-${mark}")); ${more} } };`;
}

interface Watched {
  readonly folder: string;
  readonly plugins: PluginRegistry<string[]>;
  /** Writes the files, and waits until the plugins have logged that and `error` is reported. */
  edit(files: Record<string, string>, logged: string, error?: string): Promise<void>;
}

export function watching(
  files: Record<string, string>,
  work: (watched: Watched) => Promise<void>,
): Promise<void> {
  return withFolder(files, async (folder) => {
    const log: string[] = [];
    const errors: unknown[] = [];
    const plugins = new PluginRegistry(log);
    const handle = await watchPlugins(plugins, folder, { onError: (error) => errors.push(error) });
    async function edit(
      changed: Record<string, string>,
      logged: string,
      error = "",
    ): Promise<void> {
      writeFiles(folder, changed);
      await until(
        `${logged} ${error}`,
        () => log.join(" ") === logged && errors.join().includes(error),
      );
      log.length = 0;
      errors.length = 0;
    }
    try {
      await plugins.start();
      log.length = 0;
      await work({ folder, plugins, edit });
    } finally {
      handle.remove();
      await plugins.stop();
    }
  });
}
