// The recipes of docs/frameworks.md run as they are written there.

import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { symlinkSync } from "node:fs";
import { read } from "../install/trial.ts";
import { tool, toolFolder } from "../runtimes/install.ts";
import { browserTest } from "../testing/browser.ts";
import { run } from "../testing/commands.ts";
import { writeFiles } from "../testing/files.ts";
import { createProject, DECORATED } from "./project.ts";

function recipe(language: string): string {
  const block = read("docs/frameworks.md").split(`\`\`\`${language}\n`)[1]?.split("```")[0];
  assert(block, `no ${language} block`);
  return block;
}

const COMPILE_SVELTE = `import { readFileSync, writeFileSync } from "node:fs";
  import { compile } from "svelte/compiler";
  writeFileSync("profile.svelte.js", compile(readFileSync("profile.svelte", "utf8"), {}).js.code);`;

async function bundleViews(): Promise<string> {
  using project = createProject();
  const { cwd } = project;
  writeFiles(cwd, {
    "profile.jsx": recipe("jsx ignore"),
    "profile.svelte": recipe("svelte"),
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
  writeFiles(cwd, { "vite.config.js": recipe("js ignore") });
  for (const name of DECORATED) {
    const build = [join(modules, "vite/bin/vite.js"), "build", "--ssr", `decorators/${name}.ts`];
    await run(tool("node"), build, { cwd });
    assertEquals(await run(tool("node"), [`dist/${name}.js`], { cwd }), "ok\n");
  }
});
