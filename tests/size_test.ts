// A program pays only for what it imports, also when it is bundled from the source.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { gzippedSize, minifyAll, programWith } from "../tools/bench/size.ts";
import { ENTRIES, PACKAGES, ROOT } from "../tools/build/packages.ts";
import { withFolder } from "./helpers/files.ts";

const minify = (core: string, concerns = "") => minifyAll([programWith(core, concerns)])[0]!;

// Alarms against accidents, such as a stray import. Plain code that passes one raises it.
const BUDGETS: [core: string, concerns: string, kib: number][] = [
  ["after, around, before", "", 10.5],
  ["mix, mixin", "", 12.5],
  ["include", "", 22],
  ["defineMethod", "", 10],
  ["", "Comparable", 13],
  ["", "classAttributes", 18],
  ["", "attributes", 25],
  ["", "callbacks", 27],
  ["", "Validations", 35],
  ["", "PluginRegistry", 29],
];

for (const [core, concerns, budget] of BUDGETS) {
  Deno.test(`minified and gzipped, ${core + concerns} is under ${budget} KiB`, () => {
    const size = gzippedSize(minify(core, concerns));
    assert(size < budget * 1024, `it has ${size} bytes`);
  });
}

/** esbuild keeps an import of the runtime's modules even if nothing uses it. */
const ownLength = (code: string) => code.replace(/import[^;]*?"node:.*?";/g, "").length;

Deno.test("each export costs within 3% of what it would if no module had side effects", () =>
  withFolder({ "package.json": '{ "sideEffects": false }' }, async (copy) => {
    for (const { folder } of PACKAGES) {
      cpSync(join(ROOT, folder), join(copy, folder), { recursive: true });
    }
    const programs: string[] = [];
    for (const entry of ENTRIES.keys()) {
      const names = Object.keys(await import(entry));
      programs.push(...names.map((name) => `export { ${name} } from "${entry}";`));
    }
    const least = minifyAll(programs, (path) => join(copy, path));
    const tooLarge = minifyAll(programs).flatMap((code, at) => {
      const [size, goal] = [ownLength(code), ownLength(least[at]!)];
      // In the smallest bundles, the minifier's choice of names is more than 3%.
      return size > goal * 1.03 + 10 ? [`${programs[at]} ${size} against ${goal}`] : [];
    });
    assertEquals(tooLarge, []);
  }));

Deno.test("a program that imports only hooks bundles no mixin code", () => {
  assertStringIncludes(minify("mix"), "mixin");
  assert(!minify("after, around, before").includes("mixin"));
});

Deno.test("a program that uses no hook bundles nothing that runs one", () => {
  const mark = "hookmix.halt";
  assertStringIncludes(minify("before"), mark);
  const core = "aliasMethod, defineMethod, exclude, extend, finalize, include, methodMissing, " +
    "mix, mixin, partOf, prepend, removeMethod";
  const concerns = "attributes, classAttributes, Comparable, concern, PluginRegistry, Serializable";
  assert(!minify(core, concerns).includes(mark));
});

Deno.test("a program with plain attributes and validations bundles no type and no input code", () => {
  for (const mark of ["has a comma", "matches no record"]) {
    assertStringIncludes(minify("", "AcceptsInput"), mark);
    assert(!minify("", "attributes, Serializable, Validations").includes(mark));
  }
});
