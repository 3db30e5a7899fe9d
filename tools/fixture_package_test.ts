import { join } from "@std/path";
import { cpSync } from "node:fs";
import { deno, ROOT } from "./testing/commands.ts";

Deno.test("a package that exports a mixin and a mixed class has no slow types", async () => {
  const cwd = Deno.makeTempDirSync();
  const write = (file: string, json: object) =>
    Deno.writeTextFileSync(join(cwd, file), JSON.stringify(json));
  try {
    cpSync(join(ROOT, "core"), join(cwd, "core"), { recursive: true });
    cpSync(join(ROOT, "tools/fixtures/package"), join(cwd, "blog"), { recursive: true });
    write("deno.json", { workspace: ["core", "blog"] });
    write("blog/deno.json", {
      name: "@example/blog",
      version: "1.0.0",
      license: "MIT",
      exports: "./mod.ts",
    });
    await deno(["publish", "--dry-run"], { cwd: join(cwd, "blog") });
  } finally {
    Deno.removeSync(cwd, { recursive: true });
  }
});
