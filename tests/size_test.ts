import { assert, assertStringIncludes } from "@std/assert";
import { ENTRIES, minify, sizeOf } from "../tools/bench/size.ts";

// Alarms against accidents, such as a stray import. Plain code that passes one raises it.
const BUDGETS: [entry: keyof typeof ENTRIES, bytes: number][] = [
  ["all of core", 36 * 1024],
  ["mix and mixin", 12 * 1024],
  ["before, after and around", 10 * 1024],
];

for (const [entry, budget] of BUDGETS) {
  Deno.test(`minified and gzipped, ${entry} is under ${budget} bytes`, () => {
    const size = sizeOf(ENTRIES[entry]);
    assert(size < budget, `it has ${size} bytes`);
  });
}

Deno.test("a program that imports only hooks bundles no mixin code", () => {
  assertStringIncludes(minify(ENTRIES["all of core"]), "mixins");
  assert(!minify(ENTRIES["before, after and around"]).includes("mixin"));
});

Deno.test("a program with plain attributes and validations bundles no type and no input code", () => {
  const bundled = (names: string) => minify(`export { ${names} } from "./concerns/mod.ts"`);
  for (const mark of ["has a comma", "matches no record"]) {
    assertStringIncludes(bundled("AcceptsInput"), mark);
    assert(!bundled("attributes, Serializable, Validations").includes(mark));
  }
});
