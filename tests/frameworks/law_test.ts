// The first law: a hook that does nothing changes nothing. Whatever works under a plain wrapper works
// under ours.

import { assert, assertEquals } from "@std/assert";
import { tool } from "../../tools/runtimes/install.ts";
import { run } from "../helpers/commands.ts";
import { createProject } from "./project.ts";

const project = createProject();
addEventListener("unload", () => project[Symbol.dispose]());
const { cwd } = project;

const RUNTIMES: Record<string, () => string[]> = {
  Node: () => [tool("node")],
  Deno: () => [Deno.execPath(), "run", "-A", "--no-config", "--node-modules-dir=manual"],
  Bun: () => [tool("bun"), "--no-install"],
};

for (const [runtime, commandOf] of Object.entries(RUNTIMES)) {
  const [command, ...flags] = commandOf();

  Deno.test(`on ${runtime}, real packages do the same bare, under wrappers and under hooks`, async () => {
    const [bare, plain, hooks] = await Promise.all(
      ["bare", "plain", "hooks"].map(async (way) =>
        JSON.parse(await run(command!, [...flags, "law/main.js", way], { cwd }))
      ),
    );
    assertEquals(Object.values(bare.results).filter((each) => "threw" in Object(each)), []);
    assertEquals(plain.results, bare.results);
    assertEquals([hooks.results, hooks.unhandled], [plain.results, plain.unhandled]);
    assert(hooks.counts.wrapped > 2000 && hooks.counts.calls > 2000, JSON.stringify(hooks.counts));
  });

  Deno.test(`on ${runtime}, a rejection that nobody catches is still reported`, async () => {
    assertEquals(await run(command!, [...flags, "law/unhandled.js"], { cwd }), "ok\n");
  });
}
