// Each program in programs/ asserts for itself, and prints "ok" at its end.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { cpSync } from "node:fs";
import { ENTRIES } from "../../tools/build/packages.ts";
import { read, writeTypeFixtures } from "../install/trial.ts";
import { tool } from "../../tools/runtimes/install.ts";
import { browserTest } from "../helpers/browser.ts";
import { attempt, deno, run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";
import { createProject, DECORATED } from "./project.ts";

const project = createProject();
addEventListener("unload", () => project[Symbol.dispose]());
const { cwd, modules } = project;

const node = (...args: string[]) => run(tool("node"), args, { cwd });
const esbuild = (...args: string[]) =>
  run(tool("esbuild"), [...args, "--log-level=error"], { cwd });
const passes = async (output: Promise<string>) => assertEquals(await output, "ok\n");
const tsc5 = (...args: string[]) => node(join(modules, "typescript/bin/tsc"), ...args);

const PROGRAMS = {
  "records work in Vue, Immer, Valtio and lodash": "state.js",
  "ArkType's and Yup's schemas work, or say why not": "schemas.js",
  "promises are recognized under zone.js": "zone.js",
  "Sinon's stubs and spies work above and beneath hooks": "sinon.js",
  "Node's own classes take mixins, or refuse them with the remedy": "server.js",
  "webpack leaves the imports of plugins alone": "webpack.js",
  "classes, and the library too, may be compiled down and minified": "compilers.js",
};
for (const [name, file] of Object.entries(PROGRAMS)) Deno.test(name, () => passes(node(file)));

Deno.test("users' tests pass under Jest and Vitest", async () => {
  const jest = await attempt(tool("node"), [
    "--experimental-vm-modules",
    join(modules, "jest/bin/jest.js"),
    `--config=${JSON.stringify({ transform: {}, testRegex: "runner.js" })}`,
  ], { cwd });
  assertStringIncludes(jest.err, "4 passed, 4 total");
  writeFiles(cwd, {
    "vitest.config.js": 'export default { test: { include: ["runner.js"], globals: true } };',
  });
  assertStringIncludes(await node(join(modules, "vitest/vitest.mjs"), "run"), "4 passed (4)");
});

Deno.test("Jest can have Babel compile the packages instead", async () => {
  const presets = [["@babel/preset-env", { targets: { node: "current" } }]];
  writeFiles(cwd, {
    "babel.cjs": `const { mix } = require("@hookmix/core");
      const { attributes } = require("@hookmix/concerns");
      test("it loads", () => expect(new (mix(attributes({ a: 1 })))().toArray()).toEqual([1]));`,
  });
  const config = {
    testRegex: "babel.cjs",
    transform: { "\\.js$": ["babel-jest", { presets }] },
    transformIgnorePatterns: ["/node_modules/(?!@hookmix/)"],
  };
  const args = [join(modules, "jest/bin/jest.js"), `--config=${JSON.stringify(config)}`];
  assertStringIncludes((await attempt(tool("node"), args, { cwd })).err, "1 passed, 1 total");
});

const STRICT = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipLibCheck"];

Deno.test("NestJS keeps its routes under hooks, memoize, prepend and decorators", async () => {
  const flags = ["--experimentalDecorators", "--emitDecoratorMetadata", "--outDir", "nest"];
  await run(tool("tsc"), [...STRICT, ...flags, "nest.ts"], { cwd });
  await passes(node("nest/nest.js"));
});

for (const experimentalDecorators of [false, true]) {
  const dialect = experimentalDecorators ? "experimental" : "standard";
  Deno.test(`${dialect} decorators are typed, and work as Deno, Bun, tsc and esbuild compile them`, async () => {
    const folder = join(cwd, dialect);
    const fixtures = writeTypeFixtures(folder, ["decorators"]);
    const compilerOptions = {
      experimentalDecorators,
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: [],
    };
    cpSync(join(cwd, "decorators"), folder, { recursive: true });
    const sources = DECORATED.map((name) => `${name}.ts`);
    writeFiles(folder, {
      "tsconfig.json": JSON.stringify({ compilerOptions, files: [...sources, ...fixtures] }),
    });
    for (const compile of [(...args: string[]) => run(tool("tsc"), args, { cwd }), tsc5]) {
      await compile("-p", folder, "--outDir", join(folder, "out"));
      for (const name of DECORATED) await passes(node(join(folder, `out/${name}.js`)));
    }
    for (const source of sources) {
      await esbuild(
        `${dialect}/${source}`,
        "--bundle",
        "--format=esm",
        "--target=es2022",
        `--outfile=${dialect}/bundle.js`,
      );
      await passes(node(join(folder, "bundle.js")));
      await passes(run(tool("bun"), ["--no-install", source], { cwd: folder }));
    }
    writeFiles(folder, {
      "deno.json": JSON.stringify({
        compilerOptions: { experimentalDecorators },
        nodeModulesDir: "manual",
        imports: { "./shared.js": "./shared.ts" },
      }),
    });
    if (experimentalDecorators) {
      // There Deno leaves the keyword as it is, and no engine has it yet.
      const pair = '#name = ""; get name() { return this.#name } set name(to) { this.#name = to }';
      const text = Deno.readTextFileSync(join(folder, "classes.ts"));
      writeFiles(folder, {
        "classes.ts": text.replace(/@validates.*\s+accessor name = "";/, pair),
      });
    }
    for (const source of sources) {
      await passes(deno(["run", "--quiet", "--no-lock", source], { cwd: folder }));
    }

    writeFiles(folder, { "example.ts": read("examples/decorators.ts") });
    const output = await deno(["run", "--quiet", "--no-lock", "--check", "example.ts"], {
      cwd: folder,
    });
    assertEquals(output, read("tests/fixtures/outputs/decorators.txt"));
  });
}

Deno.test("TypeScript 5.4 reads the declarations, with no lib setting for Symbol.dispose", async () => {
  const fixtures = writeTypeFixtures(cwd, ["mixins", "concerns", "honest", "input"]);
  await tsc5(
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "reflect-metadata",
    "--noEmit",
    ...fixtures,
  );
});

Deno.test("no entry but the compiler's has eval or new Function", async () => {
  const generates = async (entries: string[]) => {
    writeFiles(cwd, {
      "entry.js": entries.map((entry, at) => `export * as e${at} from "@hookmix/${entry}";`).join(
        "",
      ),
    });
    return /\beval\b|\bFunction\s*\(|new Function/.test(
      await esbuild("entry.js", "--bundle", "--minify", "--platform=node"),
    );
  };
  const others = [...ENTRIES.keys()].map((name) => name.slice(9)).filter((name) =>
    name !== "core/compile"
  );
  assert(await generates(["core/compile"]));
  assert(!await generates(others));
});

Deno.test("in workerd, compileHooks changes nothing and does not throw", async () => {
  await esbuild("worker.js", "--bundle", "--format=esm", "--outfile=bundled.js");
  for (const date of ["2024-01-01", "2026-01-01"]) {
    writeFiles(cwd, {
      "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          compatibilityDate = "${date}", modules = [(name = "main.js", esModule = embed "bundled.js")],
        ))]);`,
    });
    assertEquals(
      await run(tool("workerd"), ["test", "config.capnp"], { cwd }),
      "2 2 false false\n",
    );
  }
});

Deno.test("each concern bundles without the others", async () => {
  const marks = {
    attributes: "attributeNames",
    Validations: "isValidAsync",
    Serializable: "serializes",
    statuses: "stateDiagram-v2",
    memoize: "is a setter",
    Enumerable: "groupBy",
    flags: "a mask holds",
  };
  for (const name of Object.keys(marks)) {
    writeFiles(cwd, { "entry.js": `export { ${name} } from "@hookmix/concerns";` });
    const code = await esbuild("entry.js", "--bundle", "--minify", "--format=esm");
    assertEquals(
      Object.entries(marks).filter(([, mark]) => code.includes(mark)).map(([each]) => each),
      [name],
    );
  }
});

browserTest(
  "a Lit element has mixins and hooks, and a page under CSP is not compiled",
  async (page) => {
    const body = await esbuild("lit.js", "--bundle", "--format=esm");
    await page.route(
      "**/lit.js",
      (route) => route.fulfill({ body, contentType: "text/javascript" }),
    );
    await page.route("**/strict", (route) =>
      route.fulfill({
        body: '<body><script type="module" src="/lit.js"></script>',
        contentType: "text/html",
        headers: { "content-security-policy": "script-src 'self'" },
      }));
    await page.goto(new URL("/strict", page.url()).href);
    assertEquals(await page.locator("output").textContent(), "count 2; updates 2; compiled false");
  },
);
