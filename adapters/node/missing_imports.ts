// Deno and Bun remember for good that an import failed, so a plugin that once lacked a file would never
// load, under any URL. They must not learn of it, and only the source text can tell beforehand.

import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";

/** A static import of a relative path, or a comment or a string that may only look like one. */
const TOKENS = /* @__PURE__ */ new RegExp(
  [
    /\/\/.*|\/\*[^]*?\*\//,
    /^[ \t]*(?:import|export)(?!\s+type\s)(?:[\w$\s{},*]+from)?\s*["'](?<path>\.\.?\/[^"'?#%]+)["']/,
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/,
  ].map(({ source }) => source).join("|"),
  "gm",
);

/** Throws if the file, or one that it imports, imports a file that is not there. */
export async function checkImports(first: string): Promise<void> {
  if (!("Deno" in globalThis || "Bun" in globalThis)) return;
  const files = new Set([first]);
  // The loop also reaches the files that it adds.
  for (const file of files) {
    const text = await readFile(file, "utf8").catch(() => "");
    for (const { groups } of text.matchAll(TOKENS)) {
      if (!groups?.path) continue;
      const imported = resolve(dirname(file), groups.path);
      if (await isMissing(imported)) {
        throw new Error(`${file} imports ${imported}, which is not there`);
      }
      files.add(imported);
    }
  }
}

/** A runtime may try other extensions, so a file is missing only if none has its stem. */
async function isMissing(path: string): Promise<boolean> {
  const stemOf = (name: string): string =>
    name.toLowerCase().replace(/\.[cm]?[jt]sx?$|\.json$/, "");
  try {
    return !(await readdir(dirname(path))).map(stemOf).includes(stemOf(basename(path)));
  } catch (error) {
    return Reflect.get(Object(error), "code") === "ENOENT";
  }
}
