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

/** How often the import of each URL has failed for a missing file. */
const misses = /* @__PURE__ */ new Map<string, number>();

/** Deno and Bun remember that a URL failed, so each new try has another. */
async function importAnew(id: string, query: string): Promise<unknown> {
  const first = pathToFileURL(id).href + query;
  const tries = misses.get(first) ?? 0;
  const url = tries === 0 ? first : `${first}${query ? "&" : "?"}try=${tries}`;
  if (url.includes("?")) forget(id);
  try {
    return await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
  } catch (error) {
    const { code, message, referrer } = Object(error);
    if (code !== "ERR_MODULE_NOT_FOUND") throw error;
    misses.set(first, tries + 1);
    if (typeof referrer === "string" && isAbsolute(referrer)) forget(referrer);
    if (tries === 0) throw error;
    throw new Error(`${message}; if that is there now, the runtime needs a restart to see it`, {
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
