import { join } from "@std/path";
import { cpSync } from "node:fs";
import { deno, ROOT } from "./helpers/commands.ts";
import { withFolder } from "./helpers/files.ts";

Deno.test("a package that exports a mixin, a concern and a mixed class has no slow types", () =>
  withFolder({
    "deno.json": JSON.stringify({ workspace: ["core", "concerns", "blog"] }),
    "blog/deno.json": JSON.stringify({
      name: "@example/blog",
      version: "1.0.0",
      license: "MIT",
      exports: { ".": "./mod.ts", "./archivable": "./archivable.ts" },
    }),
  }, async (cwd) => {
    for (const name of ["core", "concerns"]) {
      cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
    }
    cpSync(join(ROOT, "tests/fixtures/package"), join(cwd, "blog"), { recursive: true });
    await deno(["publish", "--dry-run"], { cwd: join(cwd, "blog") });
  }));
