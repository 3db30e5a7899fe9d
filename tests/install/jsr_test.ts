import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "@std/path";
import { ENTRIES, PACKAGES } from "../../tools/build/packages.ts";
import { deno } from "../helpers/commands.ts";
import { withFolder } from "../helpers/files.ts";
import { filesIn, serveRegistry } from "./registry.ts";
import { assertPrograms, copyTree, read, writePrograms } from "./trial.ts";

Deno.test("all packages share one version, and pass the dry run and the doc lint", async () => {
  assertEquals(new Set(PACKAGES.map((each) => each.version)).size, 1);
  await deno(["publish", "--dry-run", "--allow-dirty", "--no-lock"]);
  // Together, since Deno takes the types of a workspace sibling for private ones.
  await deno(["doc", "--lint", "--no-lock", ...ENTRIES.values()]);
  for (const file of ENTRIES.values()) assertMatch(read(file), /@example[^]*@module/);
});

Deno.test("what deno publish uploads has no tests, and works as jsr:@hookmix/…", () =>
  withFolder({}, async (folder) => {
    const [source, store, cwd] = [
      join(folder, "source"),
      join(folder, "store"),
      join(folder, "app"),
    ];
    await using server = serveRegistry(store);
    const host = `127.0.0.1:${server.addr.port}`;
    const env = { JSR_URL: `http://${host}/`, DENO_DIR: join(folder, "cache") };
    copyTree(source);
    const flags = ["--token", "loopback", "--no-provenance", "--no-check", "--no-lock"];
    await deno(["publish", ...flags], { cwd: source, env });
    for (const { name, version } of PACKAGES) {
      const files = filesIn(join(store, name, version));
      assert(files.includes("README.md") && files.includes("LICENSE"), name);
      assertEquals(files.filter((file) => /_(test|spec)\./.test(file)), []);
    }

    writePrograms(cwd, "node", (text) => text.replaceAll('"@hookmix/', '"jsr:@hookmix/'));
    const permissions = ["--check", "--allow-read", `--allow-import=${host}`];
    await assertPrograms((name) => deno(["run", ...permissions, `${name}.ts`], { cwd, env }));
  }));
