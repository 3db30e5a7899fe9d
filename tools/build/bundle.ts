// `deno task bundle [folder]` writes what a project needs to vendor us, by default into dist: the folder
// @hookmix with core and concerns as ES modules, and hookmix.js, which is core's main entry in one file.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix, resolve, sep } from "node:path";
import { DISPOSABLE, readAll, withPacked } from "./pack.ts";
import { ENTRIES, PACKAGES, ROOT } from "./packages.ts";

const out = resolve(Deno.args[0] ?? join(ROOT, "dist"));
const modules = join(out, "@hookmix");

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** The text of the module at `path`, with our packages imported by relative path. */
function withRelativeImports(path: string, text: string): string {
  const relink = (_: string, name: string): string => {
    const target = ENTRIES.get(name)!.replace(/\.ts$/, ".js");
    return `from "./${posix.relative(posix.dirname(path), target)}"`.replace('"./../', '"../');
  };
  const isComment = (line: string): boolean => /^\s*\* /.test(line);
  return text.split("\n")
    .map((line) => isComment(line) ? line : line.replace(/from "(@hookmix\/.*?)"/g, relink))
    .join("\n");
}

function writeModules(name: string, packed: string): void {
  const types = readAll(packed, ".d.ts");
  for (const [file, text] of [...readAll(packed, ".js"), ...types]) {
    const path = posix.join(name, ...file.split(sep));
    // It generates code, which edge runtimes forbid.
    if (path.startsWith("core/compile/")) continue;
    const declarations = file.replace(/\.js$/, ".d.ts");
    const hasTypes = file.endsWith(".js") && types.has(declarations);
    let head = hasTypes ? `// @ts-self-types="./${basename(declarations)}"\n` : "";
    if (path === "core/mod.d.ts") head = DISPOSABLE;
    write(join(modules, path), head + withRelativeImports(path, text));
  }
}

function writeSingleFile(): void {
  const licence = `/*!\n${readFileSync(join(ROOT, "LICENSE"), "utf8")}*/\n`;
  const args = ["bundle", "--quiet", "--platform=browser", "core/mod.ts"];
  const code = execFileSync(Deno.execPath(), args, { cwd: ROOT, encoding: "utf8" });
  write(join(out, "hookmix.js"), `// @ts-self-types="./hookmix.d.ts"\n${licence}${code}`);
  write(join(out, "hookmix.d.ts"), 'export * from "./@hookmix/core/mod.js";\n');
}

for (const each of PACKAGES.filter(({ folder }) => !folder.startsWith("adapters/"))) {
  // Files of an earlier release would stay otherwise.
  rmSync(join(modules, each.folder), { recursive: true, force: true });
  withPacked(each, (packed) => writeModules(each.folder, packed), ["--no-source-maps"]);
}
write(join(modules, "package.json"), '{ "type": "module", "sideEffects": false }\n');
copyFileSync(join(ROOT, "LICENSE"), join(modules, "LICENSE"));
writeSingleFile();
console.log([modules, join(out, "hookmix.js"), join(out, "hookmix.d.ts")].join("\n"));
