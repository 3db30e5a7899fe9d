// Two copies of today's core in one program, as npm makes of a JSR package.

import { assertEquals } from "@std/assert";
import { join } from "@std/path";
import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import * as first from "@hookmix/core/decorators";
import { ROOT } from "./helpers/commands.ts";
import { decorate } from "./helpers/decorate.ts";
import { withFolder } from "./helpers/files.ts";
import type { Loose } from "./helpers/loose.ts";

function withSecondCopy(work: (second: Loose) => void): Promise<void> {
  return withFolder({}, async (folder) => {
    const filter = (path: string) => !path.endsWith("deno.json");
    cpSync(join(ROOT, "core"), folder, { recursive: true, filter });
    work(await import(pathToFileURL(join(folder, "decorators/mod.ts")).href));
  });
}

Deno.test("standard decorators of two copies take effect in the order written", () =>
  withSecondCopy((second) => {
    const log: number[] = [];
    decorate(class {}, [
      ["a", first.macro(() => log.push(1)), "field"],
      ["b", second.macro(() => log.push(2))],
      ["c", first.macro(() => log.push(3))],
    ])();
    assertEquals(log, [1, 2, 3]);
  }));

Deno.test("experimental decorators of two copies on one member take effect from the top", () =>
  withSecondCopy((second) => {
    const log: string[] = [];
    class Door {
      open() {}
      check() {}
    }
    const note = (label: string) => ({ if: () => void log.push(label) });
    const written: Loose[] = [
      (first as Loose).before("open", note("1")),
      second.before("open", note("2")),
      (first as Loose).before("open", note("3")),
    ];
    for (const decorator of written.reverse()) decorator(Door.prototype, "check");
    new Door().open();
    assertEquals(log, ["1", "2", "3"]);
  }));
