import { assert, assertEquals, assertThrows } from "@std/assert";
import { join, toFileUrl } from "@std/path";
import { cpSync } from "node:fs";
import * as core from "@hookmix/core";
import { deno, ROOT } from "./helpers/commands.ts";
import type { Loose } from "./helpers/loose.ts";
import { traced, tracedClass } from "./helpers/mixins.ts";

Deno.test("dropped classes and objects are collected", async () => {
  const args = ["run", "--v8-flags=--expose-gc", "tests/fixtures/programs/collection.ts"];
  assertEquals(await deno(args), "140 0\n0 0 mix(N)\n");
});

Deno.test("a class attribute keeps only the values that an undo can bring back", async () => {
  const args = ["run", "--v8-flags=--expose-gc", "tests/fixtures/programs/assignments.ts"];
  assertEquals(await deno(args), "1 2 1\n");
});

Deno.test("a memo keeps no argument of a call that failed", async () => {
  const args = ["run", "--v8-flags=--expose-gc", "tests/fixtures/programs/memo.ts"];
  assertEquals(await deno(args), "false\n");
});

Deno.test("nothing breaks without WeakRef", async () => {
  const output = await deno(["run", "tests/fixtures/programs/no_weak_ref.ts"]);
  assertEquals(output, "undefined true true\nfalse\n");
});

Deno.test("two copies of core accept each other's mixins, halts and hosts", async () => {
  const folder = Deno.makeTempDirSync();
  cpSync(join(ROOT, "core"), folder, { recursive: true });
  const other = await import(toFileUrl(join(folder, "mod.ts")).href);
  Deno.removeSync(folder, { recursive: true });
  assert(other.mixin !== core.mixin);

  const Ours = traced("Ours");
  const Theirs = other.mixin("Theirs", (Base: Loose) => tracedClass("Theirs", Base), {
    includes: [Ours],
  });
  const Host = tracedClass("Host", core.mix(Theirs));
  core.around(Host, "trace", (_host, proceed) => ["hook", ...proceed() as string[]]);
  other.prepend(Host, traced("Front"));
  assertEquals(new Host().trace(), ["hook", "Front", "Host", "Theirs", "Ours"]);
  assert(new Host() instanceof Theirs && new Host() instanceof Ours);
  assertThrows(() => other.exclude(Host, Ours), TypeError, "needs Ours");
  core.before(Host, "trace", () => other.halt([]));
  assertEquals(new Host().trace(), ["hook"]);
});

Deno.test("3 MB of long names are accepted within a heap of 64 MB", async () => {
  const args = [
    "run",
    "--v8-flags=--max-old-space-size=64",
    "tests/fixtures/programs/long_names.ts",
  ];
  assertEquals(
    (await deno(args)).trim().replaceAll("\n", " "),
    "true true false false false false true true",
  );
});
