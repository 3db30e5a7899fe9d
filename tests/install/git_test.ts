import { assertMatch, assertStringIncludes } from "@std/assert";
import { tool } from "../../tools/runtimes/install.ts";
import { attempt, deno, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import { assertPrograms, cloneOf, documented, follow, read, writePrograms } from "./trial.ts";

Deno.test("the documented way from a git URL works with Deno, also in a teammate's clone", () =>
  withFolder({}, async (folder) => {
    const cwd = await cloneOf(await follow("Git with Deno", folder));
    writeFiles(cwd, { "deno.json": documented("Git with Deno", "json") });
    writePrograms(cwd, "node");
    const flags = ["--check", "--cached-only", "--allow-read"];
    await assertPrograms((name) => deno(["run", ...flags, `${name}.ts`], { cwd }));
  }));

Deno.test("after a git install, the user's deno test, fmt and lint see only the user's files", () =>
  withFolder({}, async (folder) => {
    const cwd = await follow("Git with Deno", folder);
    writeFiles(cwd, {
      "deno.json": documented("Git with Deno", "json"),
      "own_test.ts": 'import { mix } from "@hookmix/core";\nDeno.test("own", () => void mix());\n',
    });
    const output = async (...args: string[]) => {
      const { out, err } = await attempt(Deno.execPath(), args, { cwd });
      return out + err;
    };
    assertMatch(await output("test"), /^ok \| 1 passed \| 0 failed/m);
    assertMatch(await output("fmt", "--check"), /^Checked 2 files$/m);
    assertMatch(await output("lint"), /^Checked 1 file$/m);
  }));

Deno.test("after a git install, the user's bun test sees only the user's files", () =>
  withFolder({}, async (folder) => {
    const cwd = await follow("Git with Bun", folder);
    writeFiles(cwd, { "own.test.ts": 'import { test } from "bun:test"; test("own", () => {});' });
    const { err } = await attempt(tool("bun"), ["test"], { cwd });
    assertMatch(err, /^Ran 1 test across 1 file/m);
  }));

Deno.test("the documented way from a git URL works with Bun, also in a teammate's clone", () =>
  withFolder({}, async (folder) => {
    const cwd = await cloneOf(await follow("Git with Bun", folder));
    writeFiles(cwd, { "tsconfig.json": documented("Git with Bun", "json") });
    writePrograms(cwd, "bun");
    await assertPrograms((name) => run(tool("bun"), ["--no-install", `${name}.ts`], { cwd }));
  }));

Deno.test("the tutorial installs in that same way", () => {
  assertStringIncludes(read("docs/getting-started.md"), documented("Git with Deno", "sh"));
});
