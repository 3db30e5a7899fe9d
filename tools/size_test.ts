import { assert, assertStringIncludes } from "@std/assert";
import { ENTRIES, minify, sizeOf } from "./bench/size.ts";

// The goals of 7 and 3 KiB are not met; see docs/performance.md. These stop further growth.
const CEILINGS = { "all of core": 15.75, "before, after and around": 5 };

for (const [name, kib] of Object.entries(CEILINGS)) {
  Deno.test(`minified and gzipped, ${name} is at most ${kib} KiB`, () => {
    const size = sizeOf(ENTRIES[name as keyof typeof ENTRIES]);
    assert(size <= kib * 1024, `it has ${size} bytes`);
  });
}

Deno.test("a program that imports only hooks bundles no mixin code", () => {
  assertStringIncludes(minify(ENTRIES["all of core"]), "mixins");
  assert(!minify(ENTRIES["before, after and around"]).includes("mixin"));
});
