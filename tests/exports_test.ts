// Every export is a promise. Changing a list here changes what users may rely on.

import { assertEquals } from "@std/assert";
import { ENTRIES } from "../tools/build/packages.ts";
import PINNED from "./fixtures/exports.json" with { type: "json" };
import { deno } from "./helpers/commands.ts";

Deno.test("each package exports the values and types that fixtures/exports.json pins", async () => {
  const found: Record<string, string[]> = {};
  for (const [name, file] of ENTRIES) {
    const { nodes } = JSON.parse(await deno(["doc", "--json", "--no-lock", file]));
    const [{ symbols }] = Object.values(nodes) as [{ symbols: DocSymbol[] }];
    found[name] = symbols
      .filter(({ declarations }) => declarations.some((d) => d.declarationKind === "export"))
      .map((symbol) => symbol.name).sort();
  }
  assertEquals(found, PINNED);
});

interface DocSymbol {
  name: string;
  declarations: { declarationKind: string }[];
}
