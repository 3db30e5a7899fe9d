// `deno test --doc` runs the code in docs, except what is marked "ts ignore" because it needs Bun or a
// browser. That runs here.

import { assert } from "@std/assert";
import { dirname, join } from "@std/path";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { stripTypeScriptTypes } from "node:module";
import { resolveNames } from "../examples/page/serve.ts";
import { tool } from "../tools/runtimes/install.ts";
import { stage } from "../tools/runtimes/stage.ts";
import { browserTest } from "./helpers/browser.ts";
import { deno, ROOT, run } from "./helpers/commands.ts";
import { withFolder, writeFiles } from "./helpers/files.ts";

const files = ["core", "concerns", "adapters", "docs", "examples"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((file) => join(folder, file))
).concat("README.md").filter((file) => /\.(md|ts)$/.test(file));
const textOf = (file: string) => Deno.readTextFileSync(join(ROOT, file));

const blocks = files.flatMap((file) =>
  [...textOf(file).replace(/^ \* ?/gm, "").matchAll(/```ts ignore\n([^]*?)```/g)]
    .map(([, code]) => ({ file, code: code! }))
);

for (const { file, code } of blocks) {
  if (code.includes("@hookmix/browser")) {
    browserTest(`the browser code in ${file} runs`, async (page) => {
      const body = resolveNames(stripTypeScriptTypes(code));
      await page.route(
        "**/doc.js",
        (route) => route.fulfill({ body, contentType: "text/javascript" }),
      );
      await page.evaluate((path) => import(path).then(() => {}), "/doc.js");
    });
  } else {
    Deno.test(`the Bun code in ${file} runs`, () =>
      withFolder({ "doc.ts": code }, async (cwd) => {
        stage(cwd, "ts");
        cpSync(join(ROOT, "examples/plugins"), join(cwd, "examples/plugins"), { recursive: true });
        await run(tool("bun"), ["doc.ts"], { cwd });
      }));
  }
}

Deno.test("the Bun and browser code in the docs type-checks", () =>
  withFolder({}, async (cwd) => {
    assert(blocks.length > 0);
    const compilerOptions = { lib: ["esnext", "dom", "deno.ns"] };
    const sources = Object.fromEntries(blocks.map(({ code }, at) => [`doc${at}.ts`, code]));
    writeFiles(cwd, {
      ...sources,
      "deno.json": JSON.stringify({ links: [ROOT], compilerOptions }),
    });
    await deno(["check", ...Object.keys(sources)], { cwd });
  }));

Deno.test("every link in the docs leads to a file, and to a heading in it", () => {
  for (const file of files.filter((each) => each.endsWith(".md"))) {
    for (const [, path, anchor] of textOf(file).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(file), path) : file;
      assert(existsSync(join(ROOT, target)), `${file} links to ${path}`);
      if (!anchor) continue;
      const anchors = [...textOf(target).matchAll(/^#+ (.*)/gm)]
        .map(([, title]) => title!.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
      assert(anchors.includes(anchor), `${file} links to ${path}#${anchor}`);
    }
  }
});
