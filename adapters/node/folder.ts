import { readdir, readFile, readlink, realpath, stat } from "node:fs/promises";
import Module from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Folder } from "@hookmix/concerns/adapter";

/** CommonJS has a cache by path alone. Bun keeps a module whose import has failed in the same. */
function forget(path: string): void {
  // Bundlers would rewrite a plain `createRequire`.
  const { cache } = Reflect.get(Module, "createRequire")(path);
  delete cache[path];
}

/** How often the import of each URL has failed, and with what. */
const failures = /* @__PURE__ */ new Map<string, { tries: number; error: unknown }>();

/** Runtimes remember that a URL failed, so each new try has another. */
async function importAnew(id: string, query: string): Promise<unknown> {
  const first = pathToFileURL(id).href + query;
  const last = failures.get(first);
  const url = last ? `${first}${query ? "&" : "?"}try=${last.tries}` : first;
  if (url.includes("?")) forget(id);
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  } catch (error) {
    const { code, message, referrer } = Object(error);
    failures.set(first, { tries: (last?.tries ?? 0) + 1, error });
    if (typeof referrer === "string" && isAbsolute(referrer)) forget(referrer);
    if (!last) throw error;
    if (code === "ERR_MODULE_NOT_FOUND") {
      throw new Error(`${message}; if that is there now, the runtime needs a restart to see it`, {
        cause: error,
      });
    }
    // A module that runs again throws a new error, so this one is from one that the plugin imports.
    if (!(error instanceof Error) || error !== last.error) throw error;
    throw new Error(`${message}; if that is mended now, the runtime needs a restart to see it`, {
      cause: error,
    });
  }
}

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

export function folderAt(place: string | URL): Folder {
  const path = typeof place !== "string" || /^file:/.test(place)
    ? fileURLToPath(place)
    : resolve(place);
  return {
    path,
    list: () => readdir(path),
    async read(entry) {
      const id = await realPathOf(join(path, entry));
      return (await stat(id)).isFile() ? { id, text: await readFile(id, "utf8") } : undefined;
    },
    import: importAnew,
  };
}
