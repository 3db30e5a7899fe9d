import { fileURLToPath } from "node:url";
import process from "node:process";
import { symlinkSync } from "node:fs";
import { withFolder } from "../../tests/helpers/files.ts";
import { assertHotReloads } from "../../tests/helpers/hot_reload.ts";

Deno.test("under bun --hot, hooks, mixins and plugins are replaced and don't pile up", () =>
  withFolder({}, (folder) => {
    const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));
    symlinkSync(modules, `${folder}/node_modules`);
    return assertHotReloads(process.execPath, folder);
  }));
