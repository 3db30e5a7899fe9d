// What every way of installing must pass: the window example and a plugin load, outside the checkout.

import { assert, assertEquals } from "@std/assert";
import { dirname, join, relative, toFileUrl } from "@std/path";
import { cpSync, readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { ENTRIES } from "../../tools/build/packages.ts";
import { ROOT, run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";

export function read(file: string): string {
  return readFileSync(join(ROOT, file), "utf8");
}

/** The first block in `language` under a heading of docs/installing.md. */
export function documented(heading: string, language: string): string {
  const section = read("docs/installing.md").split(`## ${heading}\n`)[1]!.split("\n## ")[0]!;
  const block = section.split(`\`\`\`${language}\n`)[1]?.split("```")[0];
  assert(block, `no ${language} block under ${heading}`);
  return block;
}

/** Copies the working tree, as a clone of it would be once it is committed. */
export function copyTree(to: string): void {
  const filter = (path: string): boolean => !/^(\.git|\.cache|dist)$/.test(relative(ROOT, path));
  cpSync(ROOT, to, { recursive: true, filter });
}

async function commit(cwd: string): Promise<void> {
  const identity = "-c user.name=test -c user.email=test@example.com -c commit.gpgsign=false";
  await run("sh", ["-ec", `git init -q; git add -A; git ${identity} commit -qm test`], { cwd });
}

/** Commits the project, and gives a teammate's clone of it. */
export async function cloneOf(project: string): Promise<string> {
  await commit(project);
  await run("git", ["clone", "-q", project, `${project}-clone`]);
  return `${project}-clone`;
}

/** Runs the commands under a heading in `folder`/app, against a local git URL. Gives that folder. */
export async function follow(heading: string, folder: string): Promise<string> {
  const [origin, cwd] = [join(folder, "origin"), join(folder, "app")];
  copyTree(origin);
  await commit(origin);
  writeFiles(
    cwd,
    heading.endsWith("Deno") ? { ".keep": "" } : { "package.json": '{ "type": "module" }' },
  );
  const PATH = dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH");
  const env = { PATH, HOOKMIX_URL: toFileUrl(origin).href };
  await run("sh", ["-ec", documented(heading, "sh")], { cwd, env });
  return cwd;
}

/** A program that imports these entries, and prints "ok" if each has exports. */
export function importing(entries: Iterable<string>): string {
  const names = [...entries];
  const imports = names.map((name, at) => `import * as entry${at} from "${name}";`);
  const list = names.map((_, at) => `entry${at}`);
  return `/// <reference lib="dom" />
    ${imports.join("\n")}
    console.log([${list}].every((entry) => Object.keys(entry).length > 0) ? "ok" : "empty");`;
}

/** Writes window.ts, load.ts and their plugins, and entries.ts, with `rename` applied to each. */
export function writePrograms(
  cwd: string,
  adapter: "node" | "bun",
  rename: (text: string) => string = (text) => text,
  installed: RegExp = /./,
): void {
  const load = `import { explain } from "@hookmix/core/inspect";
    import { PluginRegistry } from "@hookmix/concerns";
    import { loadPlugins } from "@hookmix/${adapter}";
    const bot = { say: (text: string) => text };
    const names: string[] = await loadPlugins(new PluginRegistry(bot), "plugins");
    console.log(names.join(), bot.say("hi"), explain(bot, "say").split("around").length);`;
  writeFiles(cwd, {
    "window.ts": rename(read("examples/window.ts")),
    "load.ts": rename(load),
    "entries.ts": rename(importing([...ENTRIES.keys()].filter((name) => installed.test(name)))),
    "plugins/loud.js": rename(read("examples/plugins/loud.js")),
    "plugins/polite.js": rename(read("examples/plugins/polite.js")),
  });
}

export const WINDOW_OUTPUT: string = read("tests/fixtures/outputs/window.txt");

/** `start` runs the program of that name, and gives its output. */
export async function assertPrograms(start: (name: string) => Promise<string>): Promise<void> {
  assertEquals(await start("window"), WINDOW_OUTPUT);
  assertEquals(await start("load"), "loud,polite HI, PLEASE 3\n");
  assertEquals(await start("entries"), "ok\n");
}

/** Writes the named fixtures of the public types, and gives their paths. */
export function writeTypeFixtures(cwd: string, names: string[], core = "@hookmix/core"): string[] {
  const paths = names.map((name) => `types/${name}.ts`);
  for (const path of [...paths, "package/mod.ts"]) {
    const text = read(`tests/fixtures/${path}`).replace('"@hookmix/core"', `"${core}"`);
    const local = text.replace("@std/testing/types", "./exact.js").replace("/mod.ts", "/mod.js");
    writeFiles(cwd, { [path]: local, "types/exact.ts": read("tools/std/types.ts") });
  }
  return paths;
}
