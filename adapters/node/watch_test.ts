import { assert, assertEquals, assertRejects } from "@std/assert";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadPlugins, watchPlugins } from "@hookmix/node";
import { newRegistry, pluginText } from "../../tests/helpers/adapter_suite.ts";
import { until, withFolder, writeFiles } from "../../tests/helpers/files.ts";
import { loose } from "../../tests/helpers/loose.ts";

Deno.test("a watched folder swaps, adds and drops plugins, and survives a broken edit", () =>
  withFolder({ "a #.mjs": pluginText("a"), "b.mjs": pluginText("b") }, async (folder) => {
    const [registry, marks] = newRegistry();
    const errors: unknown[] = [];
    const shows = (text: string) => until(text, () => marks.join() === text);
    const watching = await watchPlugins(registry, folder, { onError: (e) => errors.push(e) });
    try {
      assertEquals(marks, ["a", "b"]);
      writeFiles(folder, { "a #.mjs": pluginText("a", [], "a2") });
      await shows("a2,b");
      assertEquals(await loadPlugins(registry, folder), []);

      const broken = ["export default {", 'export default { name: "a", setup() { throw 1 } }'];
      for (const [at, text] of broken.entries()) {
        writeFiles(folder, { "a #.mjs": text });
        await until("it is reported", () => errors.join().includes(at ? 'plugin "a"' : "a #.mjs"));
        assertEquals(marks, ["a2", "b"]);
      }

      // Many editors save by renaming.
      writeFiles(folder, { "a.tmp": pluginText("renamed") });
      renameSync(join(folder, "a.tmp"), join(folder, "a #.mjs"));
      await shows("renamed,b");
      writeFiles(folder, { "c.mjs": pluginText("c", ["d"]), "d.mjs": pluginText("d") });
      rmSync(join(folder, "b.mjs"));
      await shows("renamed,d,c");
    } finally {
      watching.remove();
    }

    // A second watcher tells when the first would have acted.
    const [other, witness] = newRegistry();
    const second = await watchPlugins(other, folder);
    writeFiles(folder, { "e.mjs": pluginText("e") });
    await until("the second sees it", () => witness.includes("e")).finally(second.remove);
    assert(!marks.includes("e"));
  }));

Deno.test("watching goes on in a folder that replaces the first, and sees edits to CommonJS", () => {
  const text = (mark: string) =>
    pluginText("a", [], mark).replace("export default", "module.exports =");
  return withFolder({ "dist/plugins/a.cjs": text("first") }, async (root) => {
    const [registry, marks] = newRegistry();
    const shows = (mark: string) => until(mark, () => marks.join() === mark);
    const watching = await watchPlugins(registry, join(root, "dist/plugins"), { onError() {} });
    try {
      const replacements = [
        () => renameSync(join(root, "dist"), join(root, "old")),
        () => rmSync(join(root, "dist"), { recursive: true }),
      ];
      for (const [at, replace] of replacements.entries()) {
        replace();
        for (const mark of [`built ${at}`, `edited ${at}`]) {
          writeFiles(root, { "dist/plugins/a.cjs": text(mark) });
          await shows(mark);
        }
      }
    } finally {
      watching.remove();
    }
  });
});

Deno.test("watching a missing folder, or with a bad option, is refused", async () => {
  const [registry] = newRegistry();
  await assertRejects(() => watchPlugins(registry, "no such folder"), TypeError, "no such folder");
  await assertRejects(() => watchPlugins(registry, ".", loose({ wait: 1 })), TypeError, "onError");
});

Deno.test("a refused option is named, with what was wrong with it", () =>
  withFolder({}, async (folder) => {
    const watch = (options: unknown) => watchPlugins(newRegistry()[0], folder, loose(options));
    await assertRejects(() => watch({ wait: 1 }), TypeError, 'unknown option "wait"');
    await assertRejects(() => watch({ onError: 1 }), TypeError, "onError has type number");
  }));
