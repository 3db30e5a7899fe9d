import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { cpSync, existsSync } from "node:fs";
import { tool } from "../../tools/runtimes/install.ts";
import { deno, ROOT, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import {
  assertPrograms,
  follow,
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
    writePrograms(cwd, "node");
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
