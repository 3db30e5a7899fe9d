// Bundles programs from the source, as a user of JSR would.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ENTRIES, ROOT } from "../build/packages.ts";
import { tool } from "../runtimes/install.ts";

/** A program that uses these names of core and of concerns. */
export function programWith(core: string, concerns = ""): string {
  const program = `export { ${core} } from "@hookmix/core";`;
  return concerns ? `${program} export { ${concerns} } from "@hookmix/concerns";` : program;
}

export const TYPICAL: Readonly<Record<string, string>> = {
  "Hooks: before, after and around": programWith("after, around, before"),
  "Mixins: mix and mixin": programWith("mix, mixin"),
  "Plugins with hooks": programWith("after, around, before", "PluginRegistry"),
  "A model with callbacks, validations and a form": programWith(
    "mix",
    "AcceptsInput, attributes, callbacks, Validations",
  ),
};

/** Each program, bundled and minified by esbuild. `fileOf` gives an entry's file from its path in the workspace. */
export function minifyAll(
  programs: readonly string[],
  fileOf: (path: string) => string = (path) => join(ROOT, path),
): string[] {
  const cwd = mkdtempSync(join(tmpdir(), "hookmix-"));
  try {
    const files = programs.map((_, at) => `${at}.js`);
    for (const [at, file] of files.entries()) writeFileSync(join(cwd, file), programs[at]!);
    const aliases = [...ENTRIES].map(([name, path]) => `--alias:${name}=${fileOf(path)}`);
    const flags = ["--bundle", "--minify", "--format=esm", "--target=es2022", "--external:node:*"];
    const args = [...files, ...flags, ...aliases, "--outdir=out", "--log-level=error"];
    execFileSync(tool("esbuild"), args, { cwd });
    return files.map((file) => readFileSync(join(cwd, "out", file), "utf8"));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export function gzippedSize(code: string): number {
  return gzipSync(code, { level: 9 }).length;
}
