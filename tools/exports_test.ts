// Every export is a promise. Changing a list here changes what users may rely on.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import config from "../deno.json" with { type: "json" };
import PINNED from "./fixtures/exports.json" with { type: "json" };
import { deno, ROOT } from "./testing/commands.ts";

Deno.test("each package exports the values and types that fixtures/exports.json pins", async () => {
  const found: Record<string, string[]> = {};
  for (const folder of config.workspace) {
    const { name, exports } = JSON.parse(Deno.readTextFileSync(join(ROOT, folder, "deno.json")));
    for (const [subpath, file] of Object.entries<string>(exports)) {
      const { nodes } = JSON.parse(await deno(["doc", "--json", "--no-lock", join(folder, file)]));
      const [{ symbols }] = Object.values(nodes) as [{ symbols: DocSymbol[] }];
      found[name + subpath.slice(1)] = symbols
        .filter(({ declarations }) => declarations.some((d) => d.declarationKind === "export"))
        .map((symbol) => symbol.name).sort();
    }
  }
  assertEquals(found, PINNED);
});

interface DocSymbol {
  name: string;
  declarations: { declarationKind: string }[];
}
