import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { deno, ROOT } from "./helpers/commands.ts";
import { withFolder } from "./helpers/files.ts";

const index = Deno.readTextFileSync(join(ROOT, "examples/README.md"));

for (const { name } of Deno.readDirSync(join(ROOT, "examples"))) {
  // records.ts is a server, and has a test of its own.
  if (!name.endsWith(".ts") || name === "records.ts") continue;
  Deno.test(`examples/${name} is in the index, and runs with no permission or network`, async () => {
    assertStringIncludes(index, `(${name})`);
    let output = "";
    await withFolder({}, async (emptyCache) => {
      const args = ["run", "--cached-only", "--frozen", `examples/${name}`];
      output = await deno(args, { env: { DENO_DIR: emptyCache } });
    });
    const expected = join(ROOT, "tests/fixtures/outputs", name.replace(/ts$/, "txt"));
    assertEquals(output.replace(/\d+ ms/g, "N ms"), Deno.readTextFileSync(expected));
  });
}
