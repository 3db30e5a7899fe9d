import { dirname, join } from "@std/path";
import { delimiter } from "node:path";
import { npmFolder, tool } from "../../tools/runtimes/install.ts";
import { deno, ROOT, run } from "../helpers/commands.ts";
import { withFolder, writeFiles } from "../helpers/files.ts";
import { assertPrograms, documented, writePrograms } from "./trial.ts";

Deno.test("the documented way with pnpm installs the tarballs, and needs no registry", () =>
  withFolder({}, async (cwd) => {
    const bin = join(npmFolder("pnpm", { pnpm: "12.30.1" }), "node_modules/.bin");
    await deno(["task", "--quiet", "pack", join(cwd, "vendor")], { cwd: ROOT });
    writeFiles(cwd, {
      "package.json": '{ "type": "module" }',
      "pnpm-workspace.yaml": documented("pnpm", "yaml"),
    });
    const PATH = [bin, dirname(tool("node")), Deno.env.get("PATH")].join(delimiter);
    const command = `${documented("pnpm", "sh").trim()} --offline --store-dir store`;
    await run("sh", ["-ec", command], { cwd, env: { PATH } });
    writePrograms(cwd, "node");
    await assertPrograms((name) => run(tool("node"), [`${name}.ts`], { cwd }));
  }));
