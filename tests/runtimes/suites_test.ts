import { assert, assertMatch } from "@std/assert";
import { attempt, DENO_FLAGS, ROOT } from "../helpers/commands.ts";
import { withFolder } from "../helpers/files.ts";
import { tool } from "../../tools/runtimes/install.ts";
import { stage, suitesIn } from "../../tools/runtimes/stage.ts";

function assertRan(output: string, code: number, passes: RegExp): void {
  assert(code === 0, output.slice(-20_000));
  assert(Number(output.match(passes)?.[1]) > 150, output.slice(-2_000));
}

const NODES = [
  ["node20", "Node 20, with code generation from strings off", [
    "--disallow-code-generation-from-strings",
  ]],
  ["node", "a current Node", []],
] as const;

for (const [name, title, flags] of NODES) {
  Deno.test(`the core, concerns and node suites pass on ${title}`, () =>
    withFolder({}, async (cwd) => {
      stage(cwd, "js");
      const files = suitesIn(cwd, ["core", "concerns", "adapters/node"], "js");
      const preload = ["--import", "./tests/runtimes/node_preload.js"];
      const args = [...flags, ...preload, "--test", "--test-reporter=tap", ...files];
      const { code, out } = await attempt(tool(name), args, { cwd });
      assertRan(out.replace(/^(# Subtest:|ok) .*\n( {2}.*\n)*/gm, ""), code, /^# pass (\d+)/m);
      assertMatch(out, /^# skipped 0$/m);
    }));
}

Deno.test("the core, concerns and bun suites pass on Bun", () =>
  withFolder({}, async (cwd) => {
    stage(cwd, "ts");
    const files = suitesIn(cwd, ["core", "concerns", "adapters/bun"], "ts");
    const args = ["test", "--preload", "./tests/runtimes/bun_preload.js", ...files];
    const { code, err } = await attempt(tool("bun"), args, { cwd });
    assertRan(err.replace(/^(\(pass\).*|.*\.ts:|)\n/gm, ""), code, /^ *(\d+) pass/m);
  }));

// Two of these turn the compiler on and off themselves, and one counts the frames of the default path.
const compiledSuites = (root: string, extension: string) =>
  suitesIn(root, ["core", "concerns"], extension).filter((file) =>
    !/(compiler|paths|scale)_test/.test(file)
  );
const COMPILE = "./tests/runtimes/compile_preload.js";

Deno.test("the core and concerns suites pass after compileHooks() on Deno", async () => {
  const args = [
    "test",
    "-A",
    "--no-check",
    ...DENO_FLAGS,
    "--preload",
    COMPILE,
    ...compiledSuites(ROOT, "ts"),
  ];
  const { code, out } = await attempt(Deno.execPath(), args);
  assertRan(out.replace(/.* ok \(.*\n/g, ""), code, /(\d+) passed/);
});

Deno.test("the core and concerns suites pass after compileHooks() on Bun", () =>
  withFolder({}, async (cwd) => {
    stage(cwd, "ts");
    const preloads = ["--preload", "./tests/runtimes/bun_preload.js", "--preload", COMPILE];
    const { code, err } = await attempt(tool("bun"), [
      "test",
      ...preloads,
      ...compiledSuites(cwd, "ts"),
    ], { cwd });
    assertRan(err.replace(/^(\(pass\).*|.*\.ts:|)\n/gm, ""), code, /^ *(\d+) pass/m);
  }));
