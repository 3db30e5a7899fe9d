import { assertEquals } from "@std/assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { until, writeFiles } from "./files.ts";

function program(version: number): string {
  return `
    import { around, extend, mixin } from "@hookmix/core";
    import { PluginRegistry } from "@hookmix/concerns";
    import { hot, loadPlugins } from "@hookmix/bun";

    const app = globalThis.app ??= Object.create({ parts: () => [] });
    const Part = mixin("Part", (Base) => class extends Base {
      #name = "mixin${version}";
      parts() { return [this.#name, ...super.parts()]; }
    });
    hot(() => extend(app, Part));
    ${version < 3 ? `hot(() => around(app, "parts", (_, go) => ["hook${version}", ...go()]));` : ""}
    const plugins = new PluginRegistry(app);
    hot((onUndo) => onUndo(() => plugins.unload(...plugins.names)));
    await loadPlugins(plugins, "hot_plugins");
    console.log("v${version}: " + app.parts().join(" "));`;
}

const PLUGIN = `import { around } from "@hookmix/core";
  export default { name: "p", setup: (app) => around(app, "parts", (_, go) => [...go(), "plugin"]) };`;

/** Edits a program twice while `bun --hot` runs it in `cwd`, where the packages are installed. */
export async function assertHotReloads(bun: string, cwd: string): Promise<void> {
  writeFiles(cwd, { "hot.js": program(1), "hot_plugins/p.js": PLUGIN });
  const child = spawn(bun, ["--hot", "--no-clear-screen", "hot.js"], { cwd });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => output += text);
  try {
    for (const version of [1, 2, 3]) {
      if (version > 1) writeFiles(cwd, { "hot.js": program(version) });
      await until(
        `version ${version} runs`,
        () => output.includes(`v${version}:`) || /error/.test(output),
      );
    }
  } finally {
    child.kill();
    await once(child, "close");
  }
  // One save may be seen as two.
  assertEquals([...new Set(output.trim().split("\n"))], [
    "v1: hook1 mixin1 plugin",
    "v2: hook2 mixin2 plugin",
    "v3: mixin3 plugin",
  ]);
}
