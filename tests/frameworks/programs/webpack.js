import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import webpack from "webpack";

mkdirSync("plugins", { recursive: true });
writeFileSync("plugins/a.js", 'export default { name: "a" };');
writeFileSync(
  "app.js",
  `import { PluginRegistry } from "@hookmix/concerns";
  import { loadPlugins } from "@hookmix/node";
  import * as browser from "@hookmix/browser";
  import * as bun from "@hookmix/bun";
  globalThis.kept = [browser.loadPlugins, bun.loadPlugins];
  loadPlugins(new PluginRegistry({}), "plugins").then((names) => console.log(names.join()));`,
);
const output = { path: resolve("webpacked"), filename: "app.cjs" };
const stats = await promisify(webpack)({
  mode: "production",
  target: "node",
  entry: "./app.js",
  output,
});
assert.deepEqual([stats.compilation.errors, stats.compilation.warnings], [[], []]);
assert.equal(execFileSync(process.execPath, ["webpacked/app.cjs"], { encoding: "utf8" }), "a\n");
console.log("ok");
