// Holds the layout that docs/architecture.md describes. Imports of types count too.

import { assert, assertEquals } from "@std/assert";
import { dirname, join } from "@std/path";
import { readdirSync } from "node:fs";
import { ENTRIES, PACKAGES, ROOT } from "../tools/build/packages.ts";

/** A part may import only from itself and from those listed after it. */
const PARTS = [
  "adapters",
  "concerns/mod.ts",
  "concerns/decorators",
  "concerns/adapter",
  "concerns/models/input",
  "concerns/types",
  "concerns/models/statuses",
  "concerns/models/attributes",
  "concerns/models/attributes/serializing",
  "concerns/models/attributes/tracking",
  "concerns/models/attributes/storing",
  "concerns/models/validations",
  "concerns/models",
  "concerns/plugins",
  "concerns/callbacks",
  "concerns/traits",
  "concerns/support",
  "core/mod.ts",
  "core/inspect",
  "core/mixins",
  "core/mixins/engine",
  "core/mixins/engine/lifecycle",
  "core/mixins/engine/linking",
  "core/mixins/engine/model",
  "core/authoring",
  "core/compile",
  "core/decorators",
  "core/hooks",
  "core/hooks/wrapping",
  "core/hooks/running",
  "core/hooks/planning",
  "core/support",
];

const files = PACKAGES.flatMap(({ folder }) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((file) =>
    join(folder, file)
  )
).filter((file) => /(?<!_test|_spec)\.ts$/.test(file));

const codeOf = (file: string) =>
  Deno.readTextFileSync(join(ROOT, file)).replace(/\/\*\*[^]*?\*\/|^ *\/\/.*/gm, "");

function importsOf(file: string): string[] {
  return [...codeOf(file).matchAll(/from "(\.|@hookmix)(.*?)";/g)]
    .map(([, start, rest]) =>
      start === "." ? join(dirname(file), start + rest!) : ENTRIES.get(start + rest!)!
    );
}

function rankOf(file: string): number {
  const [part] = PARTS.filter((each) => file.startsWith(each)).sort((a, b) => b.length - a.length);
  assert(part, `${file} is in no part`);
  return PARTS.indexOf(part);
}

Deno.test("no part imports from a higher one, and no package from inside another", () => {
  assert(files.length > 100);
  const packageOf = (file: string) => PACKAGES.find(({ folder }) => file.startsWith(folder));
  for (const file of files) {
    for (const other of importsOf(file)) {
      assert(rankOf(other) >= rankOf(file), `${file} imports ${other}`);
      assert(
        packageOf(other) === packageOf(file) || [...ENTRIES.values()].includes(other),
        `${file} imports ${other}`,
      );
    }
  }
});

Deno.test("there is no import circle", () => {
  const done = new Set<string>();
  const visit = (file: string, path: string[]): void => {
    assert(!path.includes(file), [...path, file].join(" → "));
    if (!done.has(file)) { for (const other of importsOf(file)) visit(other, [...path, file]); }
    done.add(file);
  };
  for (const file of files) visit(file, []);
});

Deno.test("no folder has more than 16 source files", () => {
  const crowded = [...Map.groupBy(files, dirname)].filter(([, list]) => list.length > 16);
  assertEquals(crowded, []);
});

Deno.test("at most a fifth of the files use any", () => {
  const loose = files.filter((file) => /\b(Dynamic|OpenClass)\b|[:<=] ?any\b/.test(codeOf(file)));
  assert(loose.length > 0 && loose.length <= files.length / 5, loose.join("\n"));
});

Deno.test("of the mixin engine, only linking changes a host's prototypes", () => {
  const writers = files.filter((file) =>
    file.startsWith("core/mixins") && /setPrototypeOf|writeBeneath/.test(codeOf(file))
  );
  assertEquals([...new Set(writers.map(dirname))], ["core/mixins/engine/linking"]);
});

// The `paths` that docs/installing.md gives Bun's users look nowhere else.
Deno.test("each entry's file is <package>/<entry>/mod.ts", () => {
  for (const { name, exports } of PACKAGES) {
    for (const [entry, file] of Object.entries(exports)) {
      assertEquals(file, `${entry}/mod.ts`, name);
    }
  }
});
