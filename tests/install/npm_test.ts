import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { cpSync, existsSync } from "node:fs";
import { tool } from "../../tools/runtimes/install.ts";
import { run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import { assertHotReloads } from "../helpers/hot_reload.ts";
import {
  assertPrograms,
  documented,
  follow,
  read,
  writePrograms,
  writeTypeFixtures,
} from "./trial.ts";

const STRICT = ["--strict", "--module", "nodenext", "--lib", "esnext,dom", "--target", "es2022"];

function assertSiblings(cwd: string): void {
  const needs = (name: string) => {
    const manifest = Deno.readTextFileSync(join(cwd, `node_modules/@hookmix/${name}/package.json`));
    return Object.keys(JSON.parse(manifest).dependencies).map((each) => each.slice(9)).join();
  };
  const both = "core,concerns";
  assertEquals(["core", "concerns", "node", "bun", "browser"].map(needs), [
    "",
    "core",
    both,
    both,
    both,
  ]);
}

Deno.test("the tarballs", (t) =>
  withFolder({}, async (folder) => {
    const cwd = await follow("npm tarballs", folder);

    await t.step("leave no clone behind", () => assert(!existsSync(join(cwd, "hookmix"))));

    await t.step("declare their siblings", () => assertSiblings(cwd));

    await t.step("hold the fixtures of the public types", async () => {
      const fixtures = writeTypeFixtures(cwd, ["hooks", "mixins", "concerns", "honest", "input"]);
      writeFiles(cwd, {
        "types/page.ts": read("examples/page/window.ts"),
        "types/bun.ts": 'export * from "@hookmix/bun";',
      });
      await run(tool("tsc"), [...STRICT, ...fixtures, "types/page.ts", "types/bun.ts"], { cwd });
      const library = writeTypeFixtures(cwd, ["library"]);
      await run(tool("tsc"), [...STRICT, "--declaration", ...library], { cwd });
    });

    await t.step("let a program write using under ES2022", async () => {
      writeFiles(cwd, {
        "using.ts": `import { before } from "@hookmix/core";
          using _hook = before({ go() {} }, "go", () => {});`,
      });
      await run(tool("tsc"), ["--module", "nodenext", "--target", "es2022", "using.ts"], { cwd });
    });

    await t.step("run on Node", async () => {
      writePrograms(cwd, "node");
      await run(tool("tsc"), [...STRICT, "window.ts", "load.ts", "entries.ts"], { cwd });
      for (const node of ["node20", "node"] as const) {
        await assertPrograms((name) => run(tool(node), [`${name}.js`], { cwd }));
      }
    });

    await t.step("map a stack trace to the source", async () => {
      writeFiles(cwd, {
        "trace.js": `import { before } from "@hookmix/core";
          try { before({}, "gone", () => {}) } catch (error) { console.log(error.stack) }`,
      });
      const trace = await run(tool("node"), ["--enable-source-maps", "trace.js"], { cwd });
      const lines = read("core/support/messages.ts").split("\n");
      const line = lines.findIndex((each) => each.includes("throw new TypeError")) + 1;
      assertStringIncludes(trace, `node_modules/@hookmix/core/support/messages.ts:${line}:`);
    });

    await t.step("run on Bun", async () => {
      const app = join(folder, "bun");
      cpSync(join(cwd, "vendor"), join(app, "vendor"), { recursive: true });
      writeFiles(app, { "package.json": documented("npm tarballs", "json") });
      await run(tool("bun"), ["install"], { cwd: app });
      writePrograms(app, "bun", undefined, /core|concerns|bun/);
      await assertPrograms((name) =>
        run(tool("bun"), ["--no-install", `${name}.ts`], { cwd: app })
      );
      await assertHotReloads(tool("bun"), app);
    });
  }));
