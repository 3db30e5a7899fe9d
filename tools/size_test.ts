import { assert, assertStringIncludes } from "@std/assert";
import { ENTRIES, minify, sizeOf } from "./bench/size.ts";

// The goal for all of core is 17 KiB. Its ceiling stops further growth.
const CEILINGS = { "all of core": 19, "mix and mixin": 5.5, "before, after and around": 5.5 };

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
