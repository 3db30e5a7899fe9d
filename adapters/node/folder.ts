import { readdir, readFile, realpath, stat } from "node:fs/promises";
import Module from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Folder } from "@hookmix/concerns/adapter";
import { checkImports } from "./missing_imports.ts";

// CommonJS has a cache of its own, by path alone.
function forgetCommonJs(path: string): void {
  // Bundlers would rewrite a plain `createRequire`.
  const { cache } = Reflect.get(Module, "createRequire")(path);
  delete cache[path];
}

export function folderAt(place: string | URL): Folder {
  const path = typeof place !== "string" || /^file:/.test(place)
    ? fileURLToPath(place)
    : resolve(place);
  return {
    path,
    list: () => readdir(path),
    async read(entry) {
      const id = await realpath(join(path, entry));
      return (await stat(id)).isFile() ? { id, text: await readFile(id, "utf8") } : undefined;
    },
    async import(id, query) {
      await checkImports(id);
      if (query) forgetCommonJs(id);
      const url = pathToFileURL(id).href + query;
      return await import(/* webpackIgnore: true */ /* @vite-ignore */ url);
    },
  };
}
