import { tool } from "../../tools/runtimes/install.ts";
import { deno, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import { assertPrograms, documented, follow, writePrograms } from "./trial.ts";

Deno.test("the documented way from a git URL works with Deno", () =>
  withFolder({}, async (folder) => {
    const cwd = await follow("Git with Deno", folder);
    writeFiles(cwd, { "deno.json": documented("Git with Deno", "json") });
    writePrograms(cwd, "node");
    const flags = ["--check", "--cached-only", "--allow-read"];
    await assertPrograms((name) => deno(["run", ...flags, `${name}.ts`], { cwd }));
  }));

Deno.test("the documented way from a git URL works with Bun", () =>
  withFolder({}, async (folder) => {
    const cwd = await follow("Git with Bun", folder);
    writeFiles(cwd, { "tsconfig.json": documented("Git with Bun", "json") });
    writePrograms(cwd, "bun");
    await assertPrograms((name) => run(tool("bun"), ["--no-install", `${name}.ts`], { cwd }));
  }));
