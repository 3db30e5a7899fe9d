// `deno task pack [folder]` writes an npm tarball of each package, by default into dist.

import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { type Package, PACKAGES, ROOT } from "./packages.ts";

/** Runs `use` on the folder that `deno pack` makes of a package. */
export function withPacked(
  each: Package,
  use: (folder: string) => void,
  flags: readonly string[] = [],
): void {
  const scratch = mkdtempSync(join(tmpdir(), "hookmix-"));
  try {
    const args = ["pack", "--quiet", "--allow-dirty", ...flags, "-o", `${scratch}/a.tgz`];
    execFileSync(Deno.execPath(), args, { cwd: join(ROOT, each.folder), stdio: "pipe" });
    execFileSync("tar", ["xzf", "a.tgz"], { cwd: scratch });
    relativizeMaps(join(scratch, "package"));
    use(join(scratch, "package"));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

// `deno pack` names each source by its place on the machine that packs it.
function relativizeMaps(folder: string): void {
  const inlineMap = /(?<=sourceMappingURL=data:application\/json;base64,)\S+/;
  for (const [file, text] of readAll(folder, ".js")) {
    const relativized = text.replace(inlineMap, (encoded) => {
      const map = JSON.parse(Buffer.from(encoded, "base64").toString());
      const sources = map.sources.map((source: string) => basename(source));
      return Buffer.from(JSON.stringify({ ...map, sources })).toString("base64");
    });
    writeFileSync(join(folder, file), relativized);
  }
}

/** The text of each file in `folder` whose name ends in `suffix`, by its relative path. */
export function readAll(folder: string, suffix: string): Map<string, string> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return new Map(
    files.filter((file) => file.endsWith(suffix))
      .map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );
}

// `deno pack` leaves workspace siblings out of the dependencies.
function declareSiblings(folder: string): void {
  const code = [...readAll(folder, ".js").values()].join("\n").replace(/^ \*.*/gm, "");
  const file = join(folder, "package.json");
  const manifest = JSON.parse(readFileSync(file, "utf8"));
  const siblings = PACKAGES.filter(({ name }) => code.includes(`from "${name}`));
  manifest.dependencies = Object.fromEntries(siblings.map((s) => [s.name, `^${s.version}`]));
  writeFileSync(file, JSON.stringify({ ...manifest, sideEffects: false }, null, 2));
}

/** Lets a program write `using` with our handles, whatever `lib` it has chosen. JSR allows no such line. */
export const DISPOSABLE = '/// <reference lib="esnext.disposable" />\n';

if (import.meta.main) {
  const out = resolve(Deno.args[0] ?? join(ROOT, "dist"));
  mkdirSync(out, { recursive: true });
  for (const each of PACKAGES) {
    const tarball = join(out, `${each.name.slice(1).replace("/", "-")}.tgz`);
    withPacked(each, (folder) => {
      declareSiblings(folder);
      const main = join(folder, "mod.d.ts");
      if (each.folder === "core") writeFileSync(main, DISPOSABLE + readFileSync(main, "utf8"));
      execFileSync("tar", ["czf", tarball, "package"], { cwd: join(folder, "..") });
    });
    console.log(tarball);
  }
}
