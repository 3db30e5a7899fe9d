// What the Node and Bun adapters both promise.

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { PluginRegistry } from "@hookmix/concerns";
import { withFolder, writeFiles } from "./files.ts";
import type { Loose } from "./loose.ts";

/** The text of a plugin that keeps `mark` in its host, an array, while it is loaded. */
export function pluginText(name: string, dependsOn: string[] = [], mark: string = name): string {
  return `export default { ...${JSON.stringify({ name, dependsOn })}, setup(marks, onUndo) {
    marks.push("${mark}");
    onUndo(() => marks.splice(marks.indexOf("${mark}"), 1));
  } };`;
}

export function newRegistry(): [PluginRegistry<string[]>, string[]] {
  const marks: string[] = [];
  return [new PluginRegistry(marks), marks];
}

export function testLoader({ loadPlugin, loadPlugins }: Loose): void {
  Deno.test("a folder loads in sorted order, without its helpers, tests and subfolders", () =>
    withFolder({
      "b.mjs": pluginText("b"),
      "Z.mjs": pluginText("Z"),
      "a.mjs": pluginText("a", ["c"]),
      "c.mjs": pluginText("c"),
      ...Object.fromEntries(
        ["_help.mjs", ".hidden.mjs", "a_test.mjs", "a.d.ts", "notes.md", "sub.js/x.mjs"]
          .map((name) => [name, "throw 1"]),
      ),
    }, async (folder) => {
      const [registry, marks] = newRegistry();
      assertEquals(await loadPlugins(registry, folder), ["Z", "c", "a", "b"]);
      assertEquals(marks, registry.names);
    }));

  Deno.test("a file loads once, by any path, URL or symlink, whatever is in its name", () =>
    withFolder({ "é #1 %41/ü #%20.mjs": pluginText("odd") }, async (root) => {
      const folder = join(root, "é #1 %41");
      symlinkSync(folder, join(root, "link"));
      symlinkSync(join(folder, "ü #%20.mjs"), join(folder, "again.mjs"));
      const url = pathToFileURL(folder);
      const places = [folder, url, url.href, relative(".", folder), join(root, "link")];
      for (const first of places) {
        const [registry, marks] = newRegistry();
        await Promise.all([first, first].map((place) => loadPlugins(registry, place)));
        for (const place of places) assertEquals(await loadPlugins(registry, place), []);
        assertEquals(marks, ["odd"]);
      }
    }));

  Deno.test("one plugin loads by name with its dependencies, and no other is imported", () =>
    withFolder({
      "in/a.mjs": pluginText("a", ["b"]),
      "in/b.mjs": pluginText("b"),
      "in/c.mjs": pluginText("other"),
      "in/d.mjs": "throw 1",
      "out.mjs": pluginText("../out"),
    }, async (root) => {
      const [registry] = newRegistry();
      const load = (name: string): Promise<string[]> =>
        loadPlugin(registry, join(root, "in"), name);
      assertEquals([await load("a"), await load("a")], [["b", "a"], []]);
      await assertRejects(() => load("../out"), TypeError, '"../out"; use "a", "b", "c", "d"');
      await assertRejects(() => load("c"), TypeError, 'c.mjs: its plugin is named "other"');
    }));

  Deno.test("a plugin may be CommonJS, as tsc writes it too, and other .cjs files are passed over", () =>
    withFolder({
      "a.cjs": pluginText("a").replace(
        "export default",
        'Object.defineProperty(exports, "__esModule", { value: true }); exports.default =',
      ),
      "b.cjs": pluginText("b").replace("export default", "module.exports ="),
      "tool.config.cjs": "module.exports = { semi: true };",
    }, async (folder) => assertEquals(await loadPlugins(newRegistry()[0], folder), ["a", "b"])));

  Deno.test("a bad folder or file is named, loads nothing, and loads once it is mended", async () => {
    const faults = ["export default {", "export const x = 1", "export default 1", "throw null"];
    for (const fault of faults) {
      await withFolder({ "a.mjs": pluginText("a"), "b.mjs": fault }, async (folder) => {
        const [registry, marks] = newRegistry();
        const missing = join(folder, "missing");
        await assertRejects(() => loadPlugins(registry, missing), TypeError, missing);
        await assertRejects(() => loadPlugins(registry, folder), TypeError, join(folder, "b.mjs"));
        await assertRejects(() => loadPlugins(folder, folder), TypeError, "a PluginRegistry");
        assertEquals(marks, []);
        writeFiles(folder, { "b.mjs": pluginText("b") });
        assertEquals(await loadPlugins(registry, folder), ["a", "b"]);
      });
    }
  });

  const commonJs = pluginText("a").replace("export default", "module.exports =");
  const check = 'if (!process.env.HOOKMIX_MENDED) throw new Error("not set up");';
  const esCheck = `import process from "node:process"; ${check}`;
  const failures = {
    "a missing require": { "a.cjs": `require("./_late.cjs"); ${commonJs}` },
    "a CommonJS top level": { "a.cjs": check + commonJs },
    "a required helper": { "a.cjs": `require("./_help.cjs"); ${commonJs}`, "_help.cjs": check },
    "a module's top level": { "a.mjs": esCheck + pluginText("a") },
    "an imported helper": {
      "a.mjs": `import "./_help.mjs"; ${pluginText("a")}`,
      "_help.mjs": esCheck,
    },
  };
  for (const [cause, files] of Object.entries(failures)) {
    Deno.test(`after ${cause} has failed, the same file loads afresh or asks for a restart`, () =>
      withFolder(files, async (folder) => {
        const [registry] = newRegistry();
        for (let tries = 0; tries < 2; tries++) {
          await assertRejects(() => loadPlugins(registry, folder), Error, join(folder, "a."));
        }
        writeFiles(folder, { "_late.cjs": "" });
        process.env.HOOKMIX_MENDED = "1";
        const outcome = await loadPlugins(registry, folder).catch((error: Error) => error.message);
        delete process.env.HOOKMIX_MENDED;
        // A runtime keeps the failure of a module that the plugin imports.
        const mayBeKept = cause === "an imported helper";
        if (!(mayBeKept && outcome.includes("needs a restart"))) assertEquals(outcome, ["a"]);
      }));
  }
}

export function testExit(specifier: string, { atExit }: Loose): void {
  const outcome = (code: string): { status: unknown; stdout: string; stderr: string } => {
    const script = `import process from "node:process"; import { atExit } from "${specifier}";
      const say = (text) => (code) => console.log(text + code); ${code}`;
    const { bun, deno } = process.versions;
    const args = deno ? ["eval", "--no-lock"] : bun ? ["-e"] : ["--input-type=module", "-e"];
    const cwd = fileURLToPath(new URL("../..", import.meta.url));
    const ran = spawnSync(process.execPath, [...args, script], { cwd, encoding: "utf8" });
    return { ...ran, status: ran.signal ?? ran.status };
  };

  Deno.test("exit callbacks run last first, once, and keep the exit code", () => {
    // Deno sends no exit event after an uncaught error.
    const crash = process.versions.deno
      ? { "Deno.exitCode = 6": 6, "Deno.exit(5)": 5 }
      : { "throw 'end'": 1 };
    const endings = { "": 0, "process.exitCode = 3": 3, "process.exit(4)": 4, ...crash };
    for (const [ending, code] of Object.entries(endings)) {
      const { status, stdout, stderr } = outcome(`
        atExit(say("a"));
        atExit(say("removed")).remove();
        atExit(() => { process.exitCode = 9; throw new Error("oops"); });
        atExit(() => atExit(say("b")));
        atExit(say("c"));
        ${ending}`);
      assertEquals([status, stdout], [code, `c${code}\nb${code}\na${code}\n`], stderr);
      assert(stderr.includes("oops"));
    }
  });

  Deno.test("a program that fails by waiting for ever still fails with an exit callback", () => {
    if (process.versions.bun) {
      return assertEquals(outcome(`atExit(say("a")); await Promise.reject()`).status, 1);
    }
    const ending = "await new Promise(() => {})";
    const { status } = outcome(ending);
    assert(status !== 0);
    assertEquals(outcome(`atExit(say("a")); ${ending}`).status, status);
  });

  Deno.test("a signal runs exit callbacks only through a handler that exits", () => {
    const rest = `atExit(say("a")); setTimeout(() => {}, 20_000); process.kill(process.pid);`;
    const bare = outcome(rest);
    assertEquals([bare.status, bare.stdout], ["SIGTERM", ""]);
    const handled = outcome(`process.on("SIGTERM", () => process.exit(143)); ${rest}`);
    assertEquals([handled.status, handled.stdout], [143, "a143\n"]);
  });

  Deno.test("an exit callback that is async or no function is refused", () => {
    assertThrows(() => atExit(async () => await 1), TypeError, "nothing is awaited");
    assertThrows(() => atExit("bye"), TypeError, "expected a function");
  });
}
