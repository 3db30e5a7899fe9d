// A copy of the workspace in which Node and Bun can run the suites and the benchmark.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { PACKAGES, ROOT } from "../build/packages.ts";
import { STAND_INS } from "../std/map.ts";
import { tool, toolFolder } from "./install.ts";

export function linkModule(root: string, name: string, target: string): void {
  mkdirSync(join(root, "node_modules", name, ".."), { recursive: true });
  symlinkSync(target, join(root, "node_modules", name));
}

/** Node 20 needs JavaScript, so "js" has the copy compiled. Bun runs "ts" as it is. */
export function stage(root: string, extension: "js" | "ts"): void {
  const write = (file: string, json: object): void =>
    writeFileSync(join(root, file), JSON.stringify(json));
  for (const folder of [...PACKAGES.map((each) => each.folder), "tools", "tests"]) {
    cpSync(join(ROOT, folder), join(root, folder), { recursive: true });
  }
  write("package.json", { type: "module" });
  const expose = (name: string, folder: string, files: Record<string, string>): void => {
    const exports = JSON.parse(JSON.stringify(files).replaceAll('.ts"', `.${extension}"`));
    write(join(folder, "package.json"), { name, type: "module", exports });
    linkModule(root, name, join(root, folder));
  };
  for (const { name, folder, exports } of PACKAGES) expose(name, folder, exports);
  for (const name of ["fast-check", "valibot", "zod"]) {
    linkModule(root, name, join(toolFolder(), "node_modules", name));
  }
  for (const [specifier, url] of Object.entries(STAND_INS)) {
    const [scope, name, subpath = "index"] = specifier.split("/");
    const folder = join("node_modules", scope!, name!);
    const file = url.slice(url.lastIndexOf("/") + 1).replace(/ts$/, extension);
    mkdirSync(join(root, folder), { recursive: true });
    write(join(folder, "package.json"), {
      type: "module",
      exports: { ".": "./index.js", "./*": "./*.js" },
    });
    writeFileSync(
      join(root, folder, `${subpath}.js`),
      `export * from "../../../tools/std/${file}";`,
    );
  }
  if (extension === "ts") return;
  write("tsconfig.json", {
    include: ["core", "concerns", "adapters/node", "tools/std", "tests/helpers", "tools/bench"],
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      noCheck: true,
      rewriteRelativeImportExtensions: true,
      types: [],
    },
  });
  execFileSync(tool("tsc"), ["-p", root], { encoding: "utf8" });
}

/** The test files under `folders`, relative to `root`. */
export function suitesIn(root: string, folders: string[], extension: string): string[] {
  const pattern = new RegExp(`_(test|spec)\\.${extension}$`);
  return folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => pattern.test(file))
      .map((file) => `./${relative(root, join(root, folder, file))}`)
  );
}
