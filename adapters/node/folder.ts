import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Folder } from "@hookmix/concerns/adapter";

export function folderAt(place: string | URL): Folder {
  const path = place instanceof URL || /^file:/.test(place) ? fileURLToPath(place) : resolve(place);
  return {
    path,
    list: () => readdir(path),
    async read(entry) {
      const id = await realpath(join(path, entry));
      return (await stat(id)).isFile() ? { id, text: await readFile(id, "utf8") } : undefined;
    },
    import: (id, query) => import(pathToFileURL(id).href + query),
  };
}
