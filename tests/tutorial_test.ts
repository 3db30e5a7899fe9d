import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { deno, ROOT } from "./helpers/commands.ts";
import { withFolder } from "./helpers/files.ts";

Deno.test("each program of the tutorial prints what the page shows", async () => {
  const page = Deno.readTextFileSync(join(ROOT, "docs/getting-started.md"));
  const steps = [...page.matchAll(/```ts\n([^]*?)```\s+```text\n([^]*?)```/g)];
  assertEquals(steps.length, 4);
  for (const [, code, output] of steps) {
    const files = { "main.ts": code!, "deno.json": JSON.stringify({ links: [ROOT] }) };
    await withFolder(files, async (cwd) => {
      assertEquals(await deno(["run", "main.ts"], { cwd }), output);
      await deno(["fmt", "--check", "main.ts"], { cwd });
    });
  }
});
