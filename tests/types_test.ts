import { deno, DENO_FLAGS } from "./helpers/commands.ts";

for (const { name } of Deno.readDirSync(new URL("fixtures/types", import.meta.url))) {
  Deno.test(`the public types accept and refuse what fixtures/types/${name} says`, async () => {
    await deno(["check", ...DENO_FLAGS, `tests/fixtures/types/${name}`]);
  });
}
