// The other runtimes and tools that tests and benchmarks run. npm installs them on first use.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };

/** Installs `dependencies` into a folder of their own under .cache, unless they are there. */
export function npmFolder(name: string, dependencies: Record<string, string>): string {
  const folder = fileURLToPath(new URL(`../../.cache/${name}`, import.meta.url));
  const manifest = JSON.stringify({ private: true, type: "module", dependencies });
  const stamp = join(folder, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), manifest);
  execFileSync("npm", ["install", "--no-audit", "--no-fund"], { cwd: folder, stdio: "pipe" });
  writeFileSync(stamp, manifest);
  return folder;
}

const BINARIES = {
  node20: "node20/bin/node",
  node: "node/bin/node",
  bun: ".bin/bun",
  workerd: ".bin/workerd",
  tsc: ".bin/tsc",
  esbuild: ".bin/esbuild",
};

export type Tool = keyof typeof BINARIES;

/** The folder whose node_modules has the tools, and the libraries that the suites import. */
export function toolFolder(): string {
  const { "fast-check": fastCheck, valibot, zod } = config.imports;
  return npmFolder("tools", {
    node20: "npm:node@20.20.2",
    node: "26.10.0",
    bun: "1.5.0",
    workerd: "1.20261211.1",
    typescript: "7.1.2",
    esbuild: "0.28.2",
    "fast-check": fastCheck,
    valibot,
    zod,
  });
}

export function tool(name: Tool): string {
  return join(toolFolder(), "node_modules", BINARIES[name]);
}
