import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { ROOT } from "../build/packages.ts";
import { tool } from "../runtimes/install.ts";

export const ENTRIES = {
  "all of core": `export * from "./core/mod.ts"`,
  "mix and mixin": `export { mix, mixin } from "./core/mod.ts"`,
  "before, after and around": `export { after, around, before } from "./core/mod.ts"`,
} as const;

export function minify(entry: string): string {
  const args = ["--bundle", "--minify", "--format=esm", "--target=es2022", "--external:@hookmix/*"];
  return execFileSync(tool("esbuild"), args, { cwd: ROOT, input: entry, encoding: "utf8" });
}

/** The bytes of a program, minified and gzipped. */
export function sizeOf(entry: string): number {
  return gzipSync(minify(entry), { level: 9 }).length;
}
