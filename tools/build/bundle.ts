// `deno task bundle [folder]` writes core as hookmix.js and hookmix.d.ts, by default into dist.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { DISPOSABLE, readAll, withPacked } from "./pack.ts";
import { PACKAGES, ROOT } from "./packages.ts";

const out = resolve(Deno.args[0] ?? join(ROOT, "dist"));
const [script, types] = [join(out, "hookmix.js"), join(out, "hookmix.d.ts")];
const licence = `/*!\n${readFileSync(join(ROOT, "LICENSE"), "utf8")}*/\n`;
mkdirSync(out, { recursive: true });

const args = ["bundle", "--quiet", "--platform=browser", "core/mod.ts"];
const code = execFileSync(Deno.execPath(), args, { cwd: ROOT, encoding: "utf8" });
writeFileSync(script, `// @ts-self-types="./hookmix.d.ts"\n${licence}${code}`);

// `deno bundle --declaration` keeps imports of files that it leaves out, so the declarations of
// `deno pack` are joined instead. That works because no two public types in core share a name.
withPacked(PACKAGES[0]!, (folder) => {
  const parts = [...readAll(folder, ".d.ts")].filter(([file]) =>
    !/^(authoring|compile|decorators|inspect)/.test(file)
  )
    .map(([file, text]) =>
      file === "mod.d.ts"
        ? text.replace(/(export (type )?\{[^}]*\}) from ".*?";/g, "$1;")
        : text.replace(/(?<!\* )import (type )?\{[^}]*\} from "\..*?";/g, "").replace(
          /(^|\*\/ )export /gm,
          "$1",
        )
    );
  writeFileSync(types, DISPOSABLE + parts.join("\n"));
});
console.log(`${script}\n${types}`);
