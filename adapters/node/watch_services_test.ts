import { assert, assertEquals } from "@std/assert";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { service, watching } from "../../tests/helpers/watching.ts";

Deno.test("a running plugin is restarted with its dependents, and the old one if the new won't start", () => {
  const files = { "a.mjs": service("a"), "b.mjs": service("b", "b", ["a"]), "c.mjs": service("c") };
  return watching(files, async ({ folder, plugins, edit }) => {
    await edit({ "a.mjs": service("a", "a2") }, "-b -a +a2 +b");
    await edit(
      { "a.mjs": service("a", "a3", [], "throw 1") },
      "-b -a2 +a3 -a3 +a2 +b",
      'plugin "a"',
    );
    await plugins.stop("b");
    await edit({ "a.mjs": service("a", "a4") }, "-b -a2 +a4");
    await edit({ "d.mjs": service("d") }, "+d");
    rmSync(join(folder, "c.mjs"));
    await edit({}, "-c");
    assertEquals(plugins.names, ["a", "b", "d"]);
  });
});

Deno.test("a slip in a CommonJS plugin is reported, and the plugin stays", () => {
  const text = (key: string) => `module.exports = { name: "a", ${key}() {} };`;
  return watching({ "a.cjs": text("setup") }, async ({ plugins, edit }) => {
    await edit({ "a.cjs": text("setpu") }, "", 'unknown option "setpu"');
    await edit({ "a.cjs": text("install") }, "", 'unknown option "install"');
    assertEquals(plugins.names, ["a"]);
  });
});

Deno.test("a plugin loads once the file that it imports is there", () =>
  watching({}, async ({ edit }) => {
    const text = `/*\nimport "./_gone.mjs";\n*/\nimport "./_near.mjs";\n${service("a")}`;
    await edit({ "_near.mjs": 'export * from "./_far.mjs";', "a.mjs": text }, "", "_far.mjs");
    // Node 20 never tries `_near.mjs` again, and the error says so.
    const needsRestart = process.versions.node.startsWith("20.");
    await edit(
      { "_far.mjs": "export {};" },
      needsRestart ? "" : "+a",
      needsRestart ? "restart" : "",
    );
  }));

Deno.test("a link that leads nowhere is reported, and stops no reload", () =>
  watching({ "a.mjs": service("a") }, async ({ folder, plugins, edit }) => {
    symlinkSync(join(folder, "nowhere"), join(folder, "dangling.mjs"));
    symlinkSync(join(folder, "circle.mjs"), join(folder, "circle.mjs"));
    await edit({}, "", "dangling.mjs");
    await edit({ "a.mjs": service("a", "a2") }, "-a +a2");
    assert(plugins.names.includes("a"));
  }));

Deno.test("a version that won't start is tried once, and a good one runs though the old would not", () => {
  const flaky = service("a", "a", [], 'if (log.includes("+a3")) throw 1');
  return watching({ "a.mjs": flaky, "b.mjs": service("b", "b", ["a"]) }, async ({ edit }) => {
    await edit({ "a.mjs": service("a", "a2", [], "throw 1") }, "-b -a +a2 -a2 +a +b", 'plugin "a"');
    await edit({ "c.mjs": service("c") }, "+c");
    await edit({ "a.mjs": service("a", "a3", [], "throw 1") }, "-b -a +a3 -a3 +a -a", 'plugin "a"');
    await edit({ "a.mjs": service("a", "a4") }, "+a4 +b");
  });
});

Deno.test("a plugin whose file is renamed is replaced, with no moment without it", () => {
  const slow = `await new Promise((resolve) => setTimeout(resolve, 30)); ${service("a")}`;
  return watching({ "a.mjs": slow, "b.mjs": service("b") }, async ({ folder, plugins, edit }) => {
    const seen = new Set<string>();
    const looking = setInterval(() => seen.add(plugins.names.join()), 1);
    renameSync(join(folder, "a.mjs"), join(folder, "z.mjs"));
    await edit({}, "-a +a").finally(() => clearInterval(looking));
    assertEquals([...seen], ["a,b"]);
  });
});
