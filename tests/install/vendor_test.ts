import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { minifyAll, TYPICAL } from "../../tools/bench/size.ts";
import { ENTRIES } from "../../tools/build/packages.ts";
import { tool } from "../../tools/runtimes/install.ts";
import { deno, ROOT, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import {
  assertPrograms,
  cloneOf,
  follow,
  importing,
  read,
  WINDOW_OUTPUT,
  writePrograms,
  writeTypeFixtures,
} from "./trial.ts";

Deno.test("a copy of the core folder works as it is, also beside the other packages", () =>
  withFolder({}, async (cwd) => {
    cpSync(join(ROOT, "core"), join(cwd, "core"), { recursive: true });
    writePrograms(cwd, "node", (text) => text.replace('"@hookmix/core"', '"./core/mod.ts"'));
    assertEquals(await deno(["run", "--check", "window.ts"], { cwd }), WINDOW_OUTPUT);
    assertEquals(await run(tool("bun"), ["window.ts"], { cwd }), WINDOW_OUTPUT);

    const workspace = ["core", "concerns", "adapters/node"];
    for (const each of workspace) cpSync(join(ROOT, each), join(cwd, each), { recursive: true });
    writeFiles(cwd, { "deno.json": JSON.stringify({ workspace }) });
    writePrograms(cwd, "node", undefined, /core|concerns|node/);
    await assertPrograms((name) => deno(["run", "--allow-read", `${name}.ts`], { cwd }));
  }));

const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (
  compatibilityDate = "2024-01-01",
  modules = [
    (name = "probe.js", esModule = embed "probe.js"),
    (name = "worker.js", esModule = embed "worker.js"),
    (name = "window.js", esModule = embed "../window.js"),
    (name = "hookmix.js", esModule = embed "hookmix.js"),
    (name = "vendor/hookmix.js", esModule = embed "hookmix.js"),
  ],
))]);`;

const PROBE = `import "./window.js";
import worker from "./worker.js";
export default { async test() {
  for (const init of [{ method: "POST", body: '{"name":"edge"}' }, {}, { method: "POST", body: "{" }]) {
    const response = await worker.fetch(new Request("http://localhost/", init));
    console.log(response.status, response.headers.get("cache-control"), await response.text());
  }
} };`;

Deno.test("the single module has its types, and runs the edge example in workerd", () =>
  withFolder({}, async (folder) => {
    const cwd = await follow("Vendoring", folder);
    assert(!existsSync(join(cwd, "hookmix")));
    writeFiles(cwd, {
      "window.ts": read("examples/window.ts").replace("@hookmix/core", "./vendor/hookmix.js"),
      "vendor/worker.js": read("examples/edge/worker.js"),
      "vendor/probe.js": PROBE,
      "vendor/config.capnp": WORKERD_CONFIG,
    });
    assertEquals(await deno(["run", "--check", "window.ts"], { cwd }), WINDOW_OUTPUT);
    const fixtures = writeTypeFixtures(cwd, ["hooks", "mixins"], "../vendor/hookmix.js");
    const flags = ["--strict", "--module", "nodenext", "--lib", "esnext,dom"];
    await run(tool("tsc"), [...flags, "window.ts", ...fixtures], { cwd });
    assertEquals(
      await run(tool("workerd"), ["test", "vendor/config.capnp"], { cwd }),
      WINDOW_OUTPUT + '200 no-store {"greeting":"Hello, edge"}\n' +
        '405 no-store {"error":"use POST"}\n400 null {"error":"send JSON"}\n',
    );
  }));

const FORM_PROBE = `import "./entries.js";
import worker from "./signup.js";
export default { async test() {
  for (const form of ["name=Ann&age=36", "name=&age=x"]) {
    const body = new URLSearchParams(form);
    const response = await worker.fetch(new Request("http://localhost/", { method: "POST", body }));
    console.log(response.status, await response.text());
  }
} };`;

const FORM_OUTPUT = 'ok\n200 {"text":"Welcome, Ann","age":36}\n' +
  `422 ["Age is not a number","Name can't be blank"]\n`;

function workerdConfig(files: readonly string[]): string {
  const modules = files.map((file) => `(name = "${file}", esModule = embed "${file}")`);
  return WORKERD_CONFIG.replace(/modules = \[[^]*\]\,/, `modules = [${modules}],`);
}

Deno.test("the vendored folder", (t) =>
  withFolder({}, async (folder) => {
    const project = await follow("Vendoring", folder);
    rmSync(join(project, "package.json"));
    const cwd = join(await cloneOf(project), "vendor");
    const fileOf = (path: string) => `@hookmix/${path.replace(/ts$/, "js")}`;
    const entries = [...ENTRIES.values()].filter((path) => !/adapters|compile/.test(path));
    writeFiles(cwd, {
      "entries.js": importing(entries.map((path) => `./${fileOf(path)}`)),
      "signup.js": read("examples/edge/signup.js"),
      "probe.js": FORM_PROBE,
      "main.mjs": 'await (await import("./probe.js")).default.test();',
    });

    await t.step("runs every entry and a form in workerd", async () => {
      const files = readdirSync(join(cwd, "@hookmix"), { recursive: true, encoding: "utf8" })
        .filter((file) => file.endsWith(".js")).map((file) => `@hookmix/${file}`);
      const config = workerdConfig(["probe.js", "entries.js", "signup.js", ...files]);
      writeFiles(cwd, { "config.capnp": config });
      assertEquals(await run(tool("workerd"), ["test", "config.capnp"], { cwd }), FORM_OUTPUT);
    });

    await t.step("needs no configuration on Deno, Node or Bun", async () => {
      for (const runtime of [Deno.execPath(), tool("node"), tool("bun")]) {
        assertEquals(await run(runtime, ["main.mjs"], { cwd }), FORM_OUTPUT);
      }
    });

    await t.step("has types for strict tsc and for Deno", async () => {
      const typed = read("examples/edge/signup.js")
        .replace("/** @type {string} */ greeting", "greeting: string")
        .replace("fetch(request)", "fetch(request: Request)");
      const wrong = "\n// @ts-expect-error: it has a type.\nnew Signup().age = [];";
      writeFiles(cwd, {
        "typed.mts": typed + wrong + importing(entries.map((path) => `./${fileOf(path)}`)),
      });
      const flags = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "esnext,dom"];
      await run(tool("tsc"), [...flags, "typed.mts"], { cwd });
      await deno(["check", "typed.mts"], { cwd });
    });

    await t.step("shakes as well as the source", () => {
      rmSync(join(cwd, "@hookmix/package.json"));
      const programs = Object.values(TYPICAL);
      const source = minifyAll(programs);
      for (const [at, code] of minifyAll(programs, (path) => join(cwd, fileOf(path))).entries()) {
        assert(code.length < source[at]!.length * 1.03, programs[at]);
      }
    });
  }));
