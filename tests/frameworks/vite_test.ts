// The manual's recipe for hot updates, against Vite's own server.

import { assertEquals } from "@std/assert";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { npmFolder, tool } from "../../tools/runtimes/install.ts";
import { browserTest, type Site, siteOf } from "../helpers/browser.ts";
import { ROOT } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";

const manual = Deno.readTextFileSync(join(ROOT, "docs/migrating.md"));
const recipe = /```js ignore\n([^]*?)```/.exec(manual)![1]!;

const FILES = {
  "index.html": '<script type="module" src="/main.js"></script>',
  "main.js": `import { ancestors } from "@hookmix/core";
    import { Player } from "./player.js";
    import "./loud.js";
    const player = new Player();
    globalThis.look = () => [player.say(), ...ancestors(Player).map((each) => each.name)].join();`,
  "player.js": 'export class Player { say() { return "hi"; } }',
  "loud.js": recipe,
  "serve.js": `import { createServer } from "vite";
    const root = ${JSON.stringify(ROOT)};
    const server = await createServer({
      logLevel: "silent",
      resolve: { alias: { "@hookmix/core": root + "/core/mod.ts" } },
      server: { host: "127.0.0.1", port: 0, fs: { allow: [root] } },
    });
    await server.listen();
    console.log(server.resolvedUrls.local[0]);`,
};

let cwd: string;

async function start(): Promise<Site> {
  cwd = mkdtempSync(join(npmFolder("vite", { vite: "8.4.5" }), "project-"));
  writeFiles(cwd, FILES);
  const site = await siteOf(tool("node"), ["serve.js"], cwd);
  return {
    url: site.url,
    async [Symbol.asyncDispose]() {
      await site[Symbol.asyncDispose]();
      rmSync(cwd, { recursive: true });
    },
  };
}

browserTest("under Vite, a hot update replaces a module's hooks and mixins", async (page) => {
  await page.waitForFunction("globalThis.look");
  assertEquals(await page.evaluate("globalThis.sameLoad = look()"), "hi!,Player,Loud");
  for (const mark of ["?", "."]) {
    writeFiles(cwd, { "loud.js": recipe.replace("}!`", `}${mark}\``) });
    await page.waitForFunction(`look().includes("${mark}")`);
    assertEquals(await page.evaluate("sameLoad && look()"), `hi${mark},Player,Loud`);
  }
}, start);
