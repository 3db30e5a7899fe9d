// The recipes of the manual that need real libraries run as they are written there.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { symlinkSync } from "node:fs";
import { tool, toolFolder } from "../../tools/runtimes/install.ts";
import { browserTest } from "../helpers/browser.ts";
import { run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";
import { recipe } from "../helpers/manual.ts";
import { createProject, DECORATED } from "./project.ts";

const COMPILE_SVELTE = `import { readFileSync, writeFileSync } from "node:fs";
  import { compile } from "svelte/compiler";
  writeFileSync("profile.svelte.js", compile(readFileSync("profile.svelte", "utf8"), {}).js.code);`;

async function bundleViews(): Promise<string> {
  using project = createProject();
  const { cwd } = project;
  writeFiles(cwd, {
    "profile.jsx": recipe("frameworks", "jsx ignore"),
    "profile.svelte": recipe("frameworks", "svelte"),
    "compile_svelte.js": COMPILE_SVELTE,
  });
  await run(tool("node"), ["compile_svelte.js"], { cwd });
  const flags = ["--bundle", "--format=esm", "--jsx=automatic", "--log-level=error"];
  return await run(tool("esbuild"), ["views.js", ...flags], { cwd });
}

let bundle: Promise<string> | undefined;

for (const view of ["React", "Svelte"]) {
  browserTest(`a ${view} component follows a record, and leaves no hook behind`, async (page) => {
    const body = await (bundle ??= bundleViews());
    await page.route(
      "**/views.js",
      (route) => route.fulfill({ body, contentType: "text/javascript" }),
    );
    const views = await page.evaluateHandle((path) => import(path), "/views.js");
    const shows = (text: string) => page.locator("output p", { hasText: text }).waitFor();
    const isHooked = () => views.evaluate(({ user }) => Object.hasOwn(user, "name"));

    const hide = await views.evaluateHandle(({ show }, view) => show(view), view);
    await shows("Ann is 30");
    await views.evaluate(({ user }) => void (user.name = "Bo"));
    await shows("Bo is 30");
    await views.evaluate(({ user }) => void user.assign({ name: "Cy", age: 31 }));
    await shows("Cy is 31");
    await views.evaluate(({ user }) => void user.restoreAttributes());
    await shows("Ann is 30");

    assertEquals(await isHooked(), true);
    await hide.evaluate((hide) => hide());
    assertEquals(await isHooked(), false);
  });
}

Deno.test("with the recipe, Vite compiles standard decorators", async () => {
  using project = createProject();
  const { cwd, modules } = project;
  symlinkSync(join(toolFolder(), "node_modules/esbuild"), join(cwd, "node_modules/esbuild"));
  writeFiles(cwd, { "vite.config.js": recipe("frameworks", "js ignore") });
  for (const name of DECORATED) {
    const build = [join(modules, "vite/bin/vite.js"), "build", "--ssr", `decorators/${name}.ts`];
    await run(tool("node"), build, { cwd });
    assertEquals(await run(tool("node"), [`dist/${name}.js`], { cwd }), "ok\n");
  }
});

Deno.test("with the recipe, Drizzle's queries run in order", async () => {
  using project = createProject();
  writeFiles(project.cwd, { "recipe.js": recipe("third-party-code", "js ignore drizzle") });
  await run(tool("node"), ["recipe.js"], { cwd: project.cwd });
});

Deno.test("with the recipe, hooks work on both sides of a Durable Object's RPC", async () => {
  using project = createProject();
  const { cwd } = project;
  writeFiles(cwd, {
    "recipe.js": recipe("third-party-code", "js ignore workerd"),
    "main.js": `import worker from "./recipe.js";
      export { Counter } from "./recipe.js";
      export default {
        async test(_controller, env) {
          for (const amount of [2, -1, 3]) {
            console.log(await (await worker.fetch(new Request("http://x/?add=" + amount), env)).text());
          }
        },
      };`,
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        compatibilityDate = "2026-01-01", modules = [(name = "main.js", esModule = embed "bundled.js")],
        durableObjectNamespaces = [(className = "Counter", uniqueKey = "counter")],
        durableObjectStorage = (inMemory = void),
        bindings = [(name = "COUNTER", durableObjectNamespace = "Counter")],
      ))]);`,
  });
  const flags = ["--bundle", "--format=esm", "--external:cloudflare:*", "--outfile=bundled.js"];
  await run(tool("esbuild"), ["main.js", ...flags], { cwd });
  const output = await run(tool("workerd"), ["test", "config.capnp"], { cwd });
  assertEquals(output, '2\n"A counter only goes up"\n5\n');
});
