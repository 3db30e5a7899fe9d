// Runs the tests in the npm package of Lion, a library of web components that is built from mixins.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { ROOT } from "../../../tools/build/packages.ts";
import { npmFolder, tool } from "../../../tools/runtimes/install.ts";

const LIBRARIES = {
  "@lion/ui": "0.21.1",
  "@open-wc/testing": "5.0.0",
  mocha: "12.0.3",
  sinon: "22.1.0",
};

const FILES = {
  "ours.js": `import { mixin } from ${JSON.stringify(join(ROOT, "core/mod.ts"))};
    export const dedupeMixin = (factory) => mixin(factory.name || "Anonymous", factory);`,
  // Stands for Lion's test runner and its server. Tests that need those fail with either helper.
  "absent.cjs": "module.exports = {};",
};

const NO_SOCKET = "export const sendMessage = () => {}, sendMessageWaitForResponse = () => {};";

const PAGE = `<!doctype html><html lang="en-GB"><body><div id="mocha"></div>
<script src="/mocha.js"></script><script>mocha.setup({ ui: "bdd", retries: 1, reporter: function () {} })</script>`;

/** The titles of the tests that pass in the folders of components, by default all, with Lion's helper or ours. */
export async function passingTests(
  browser: Browser,
  helper: "published" | "ours",
  folders?: string[],
): Promise<string[]> {
  const libraries = npmFolder("lion", LIBRARIES);
  const components = join(libraries, "node_modules/@lion/ui/components");
  const tests = (readdirSync(components, { recursive: true }) as string[]).filter((path) =>
    path.endsWith(".test.js") && (folders?.includes(path.split("/")[0]!) ?? true)
  );
  const cwd = mkdtempSync(join(libraries, "run-"));
  try {
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
    execFileSync(tool("esbuild"), [
      ...tests.map((path) => join(components, path)),
      ...["--bundle", "--splitting", "--format=esm", "--target=es2022", "--log-level=error"],
      `--outbase=${components}`,
      "--outdir=out",
      "--alias:@web/test-runner-commands=./absent.cjs",
      "--alias:@lit-labs/testing/fixtures.js=./absent.cjs",
      "--alias:@bundled-es-modules/fetch-mock=./absent.cjs",
      "--external:/__web-dev-server__web-socket.js",
      ...helper === "ours" ? ["--alias:@open-wc/dedupe-mixin=./ours.js"] : [],
    ], { cwd });
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      (request) => {
        const path = new URL(request.url).pathname;
        if (!path.endsWith(".js")) return respond(PAGE, "text/html");
        if (path.startsWith("/__")) return respond(NO_SOCKET);
        const folder = path === "/mocha.js"
          ? join(libraries, "node_modules/mocha")
          : join(cwd, "out");
        return respond(readFileSync(join(folder, path), "utf8"));
      },
    );
    const titles: string[] = [];
    for (const path of tests.sort()) {
      const passed = await runFile(browser, `http://127.0.0.1:${server.addr.port}/`, path);
      titles.push(...passed.map((title) => `${path}: ${title}`));
    }
    return titles;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function respond(text: string, type = "text/javascript"): Response {
  return new Response(text, { headers: { "content-type": `${type}; charset=utf-8` } });
}

/** Each file gets a page of its own, since files define elements of the same names. */
async function runFile(browser: Browser, url: string, path: string): Promise<string[]> {
  await using page = await browser.newPage();
  await page.route((each) => each.hostname !== "127.0.0.1", (route) => route.abort());
  await page.goto(url);
  return await page.evaluate(
    `import(${JSON.stringify(`/${path}`)}).then(() => new Promise((done) => {
    const titles = [];
    mocha.run(() => done(titles)).on("pass", (test) => titles.push(test.fullTitle()));
  }), () => [])`,
  );
}
