// A bundle that has no code for hooks, in one program with a copy of core that has made some.

import { assertEquals, assertStringIncludes } from "@std/assert";
import * as today from "@hookmix/core";
import * as released from "./fixtures/released/core_f62c700.js";
import { minifyAll, programWith } from "../tools/bench/size.ts";
import type { Loose } from "./helpers/loose.ts";
import { traced, tracedClass } from "./helpers/mixins.ts";
import { warningsOf } from "./helpers/warnings.ts";

const [code] = minifyAll([programWith("defineMethod, exclude, prepend")]);
const hookless = await import(`data:text/javascript,${encodeURIComponent(code!)}`);

function hookedBy(core: Loose): [Loose, today.Handle] {
  const Host = tracedClass("Host");
  return [Host, core.around(Host, "trace", (_: Loose, proceed: Loose) => ["hook", ...proceed()])];
}

Deno.test("the hooks of this release stay outside what such a bundle prepends or defines", async () => {
  const [Host] = hookedBy(today);
  const warnings = await warningsOf(() => {
    hookless.prepend(Host, traced("M"));
    hookless.defineMethod(Host, "trace", () => ["new"]);
  });
  assertEquals([new Host().trace(), warnings], [["hook", "M", "new"], []]);
});

Deno.test("an older copy's hooks stay with their method, and it says so once", async () => {
  const [Host, hook] = hookedBy(released);
  const M = traced("M");
  const warnings = await warningsOf(() => {
    hookless.prepend(Host, M);
    assertEquals(new Host().trace(), ["M", "hook", "Host"]);
    hookless.exclude(Host, M);
  });
  assertEquals([new Host().trace(), warnings.length], [["hook", "Host"], 1]);
  assertStringIncludes(warnings[0]!, "Update that copy");
  hook.remove();
  assertEquals(new Host().trace(), ["Host"]);
});
