// Named "spec" so that Bun runs it and Deno does not.

import { assertEquals, assertRejects } from "@std/assert";
import * as adapter from "@hookmix/bun";
import {
  newRegistry,
  pluginText,
  testExit,
  testLoader,
} from "../../tests/helpers/adapter_suite.ts";
import { withFolder, writeFiles } from "../../tests/helpers/files.ts";

testLoader(adapter);
testExit("@hookmix/bun", adapter);

Deno.test("a glob picks plugins from subfolders", () =>
  withFolder({
    "shop/cart.plugin.ts": pluginText("cart"),
    "blog/feed.plugin.ts": pluginText("feed"),
    "blog/util.ts": "throw 1",
  }, async (folder) => {
    const load = (options: object) => adapter.loadPlugins(newRegistry()[0], folder, options);
    assertEquals(await load({ glob: "**/*.plugin.{ts,js}" }), ["feed", "cart"]);
    for (const glob of ["./shop/*.ts", "shop/../shop/*.ts", `${folder}/shop/*.ts`]) {
      assertEquals(await load({ glob }), ["cart"], glob);
    }
    await assertRejects(
      () => load({ match: "*" }),
      TypeError,
      "the only option is glob",
    );
  }));

for (const missing of ["_helper.js", "_deep.js"]) {
  const imports = { "_helper.js": 'import "./_deep.js";', "_deep.js": "export {};" };
  const present = Object.entries(imports).filter(([name]) => name !== missing);
  Deno.test(`a plugin loads at the next try once its missing import ${missing} is there`, () =>
    withFolder({
      "cart.js": `import "./_helper.js"; ${pluginText("cart")}`,
      ...Object.fromEntries(present),
    }, async (folder) => {
      const [registry] = newRegistry();
      await assertRejects(() => adapter.loadPlugins(registry, folder), Error, missing);
      writeFiles(folder, imports);
      assertEquals(await adapter.loadPlugins(registry, folder), ["cart"]);
    }));
}
