// Vite: the manual's recipe for hot updates against its own server, and what its build drops.

import { assertEquals } from "@std/assert";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ENTRIES } from "../../tools/build/packages.ts";
import { npmFolder, tool } from "../../tools/runtimes/install.ts";
import { browserTest, type Site, siteOf } from "../helpers/browser.ts";
import { ROOT, run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";

const VITE = { vite: "8.4.5" };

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
  cwd = mkdtempSync(join(npmFolder("vite", VITE), "project-"));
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

const UNUSED = `import { mix, mixin, partOf } from "@hookmix/core";
  import * as concerns from "@hookmix/concerns";
  export const Kept = mixin("Kept", (Base) => class extends Base {});
  export const dropped = [
    mixin("Dropped", (Base) => class extends Base {}), mix(Object, Dropped), partOf(Kept, { only: ["Dropped"] }),
    concerns.concern("Dropped", (Base) => class extends Base {}), concerns.callbacks("Dropped"),
    concerns.attributes({ Dropped: 1 }), concerns.classAttributes({ Dropped: 1 }),
    concerns.statuses("Dropped", ["a"]), concerns.flags("Dropped", ["a"]),
    concerns.delegate((self) => self, { methods: ["Dropped"] }),
  ];
  function Dropped() {}`;

Deno.test("Vite's build drops a user's mixins that nothing uses", async () => {
  const cwd = mkdtempSync(join(npmFolder("vite", VITE), "project-"));
  const alias = [...ENTRIES].reverse().map(([find, path]) => ({
    find,
    replacement: join(ROOT, path),
  }));
  const config = {
    resolve: { alias },
    logLevel: "silent",
    build: { write: false, rollupOptions: { input: "main.js" } },
  };
  writeFiles(cwd, {
    "mixins.js": UNUSED,
    "main.js": 'import { Kept } from "./mixins.js"; console.log(Kept);',
    "build.js": `import { build } from "vite";
      console.log((await build(${JSON.stringify(config)})).output[0].code);`,
  });
  const code = await run(tool("node"), ["build.js"], { cwd }).finally(() =>
    rmSync(cwd, { recursive: true })
  );
  assertEquals([code.includes("Kept"), code.includes("Dropped")], [true, false]);
});
