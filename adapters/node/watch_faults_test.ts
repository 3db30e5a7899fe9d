import { assertEquals, assertRejects } from "@std/assert";
import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PluginRegistry } from "@hookmix/concerns";
import { loadPlugins } from "@hookmix/node";
import { until, withFolder, writeFiles } from "../../tests/helpers/files.ts";
import { service, watching } from "../../tests/helpers/watching.ts";

const NEVER = "new Promise(() => {})";

// Each waits ten seconds, so they run side by side.
Deno.test("an import, a start or a stop that hangs is reported, and the next edit works", async () => {
  const [a, b] = [service("a"), service("b")];
  const limit = "over 10 seconds";
  await Promise.all([
    watching({ "a.mjs": a }, async ({ edit }) => {
      await edit({ "a.mjs": `await new Promise((go) => setTimeout(go, 10_500)); ${a}` }, "", limit);
      await edit({ "b.mjs": b }, "+b");
      await new Promise((resolve) => setTimeout(resolve, 600));
    }),
    watching({ "a.mjs": a }, async ({ edit }) => {
      await edit({ "a.mjs": service("a", "a2", [], `return ${NEVER}`) }, "-a +a2 -a2 +a", limit);
      await edit({ "b.mjs": b }, "+b");
    }),
    watching({ "a.mjs": service("a", "a", [], `onStop(() => ${NEVER})`) }, async ({ edit }) => {
      await edit({ "a.mjs": service("a", "a2") }, "-a +a2", limit);
      await edit({ "b.mjs": b }, "+b");
    }),
  ]);
});

const pair = (n: number) => ({
  "a.mjs": service("a", `a${n}`, [], `return ${n}`),
  "b.mjs": service("b", `b${n}`, ["a"], `if (arguments[1].get("a") !== ${n}) throw 1`),
});

Deno.test("a plugin and its dependent that need each other's new version are swapped together", () =>
  watching(pair(1), ({ edit }) => edit(pair(2), "-b1 -a1 +a2 +b2")));

Deno.test("a version that was rolled back is tried again with its dependent's next version", () =>
  watching(pair(1), async ({ edit }) => {
    await edit({ "a.mjs": pair(2)["a.mjs"] }, "-b1 -a1 +a2 +b1 -b1 -a2 +a1 +b1", 'plugin "b"');
    await edit({ "b.mjs": pair(2)["b.mjs"] }, "-b1 -a1 +a2 +b2");
  }));

Deno.test("a new file goes ahead of the dependencies of those that follow it", () =>
  watching({ "b.mjs": service("b", "b", ["c"]), "c.mjs": service("c") }, async (watched) => {
    await watched.edit({ "a.mjs": service("a") }, "+a");
    assertEquals(watched.plugins.names, ["a", "c", "b"]);
  }));

Deno.test("a stop during the reload of another plugin leaves that one running", () =>
  watching({ "a.mjs": service("a"), "b.mjs": service("b") }, async ({ edit, plugins }) => {
    const slow = "return new Promise((resolve) => setTimeout(resolve, 200, 2))";
    await edit({ "a.mjs": service("a", "a2", [], slow) }, "-a +a2");
    await plugins.stop("b");
    assertEquals(plugins.get("a"), 2);
  }));

Deno.test("an edit mends a plugin whose clean-up throws", () => {
  const text = 'export default { name: "a", setup(_, onUndo) { onUndo(() => { throw 1; }); } };';
  return watching({ "a.mjs": text }, ({ edit }) => edit({ "a.mjs": service("a") }, "+a", '"a"'));
});

Deno.test("a file that is added later stands where it would after a fresh start", () =>
  watching({ "a.mjs": service("a"), "c.mjs": service("c") }, async ({ edit, plugins }) => {
    await edit({ "b.mjs": service("b") }, "+b");
    assertEquals(plugins.names, ["a", "b", "c"]);
  }));

Deno.test("deleting a plugin that another needs names the dependent", () =>
  watching({ "a.mjs": service("a"), "b.mjs": service("b", "b", ["a"]) }, ({ edit, folder }) => {
    rmSync(join(folder, "a.mjs"));
    return edit({}, "", '"b" depends on it');
  }));

Deno.test("a link that leads nowhere is called a link at the first load", () =>
  withFolder({}, async (folder) => {
    symlinkSync(join(folder, "nowhere"), join(folder, "a.mjs"));
    await assertRejects(() => loadPlugins(new PluginRegistry({}), folder), Error, "it is a link");
  }));

Deno.test("text that only looks like a missing import refuses no plugin", () => {
  const text = 'const tick = /`/; const page = `\nimport "./_gone.mjs";\n`;';
  return watching({}, ({ edit }) => edit({ "a.mjs": `${text}\n${service("a")}` }, "+a"));
});

Deno.test("a plugin loads once a file is there that it imports with a comment in the braces", () =>
  watching({}, async ({ edit, folder, plugins }) => {
    await edit({ "a.mjs": `import { /* it */ x } from "./_x.mjs"; ${service("a")}` }, "", "_x.mjs");
    writeFiles(folder, { "_x.mjs": "export const x = 1;" });
    await until("it is loaded", () => plugins.names.includes("a"));
  }));
