// JSR builds its reference from `deno doc`, which leaves out the types that are marked `@internal`.

import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ancestors, isMixin, membersOf } from "@hookmix/core";
import * as concerns from "@hookmix/concerns";
import { ENTRIES, ROOT } from "../tools/build/packages.ts";
import { deno } from "./helpers/commands.ts";

type Entry = { name: string; jsDoc?: { doc?: string; tags?: { kind: string }[] } };
type Declaration = Pick<Entry, "jsDoc"> & {
  kind: string;
  declarationKind: string;
  def?: { methods?: Entry[]; properties?: Entry[] };
};

const { nodes } = JSON.parse(await deno(["doc", "--json", "--no-lock", ...ENTRIES.values()]));
const symbols = Object.values<{ symbols: { name: string; declarations: Declaration[] }[] }>(nodes)
  .flatMap((each) => each.symbols);

const isPublic = ({ declarationKind }: Declaration) => declarationKind !== "private";

/** The names that have an entry with a text, and all those texts. */
function reference(): { entries: Set<string>; text: string } {
  const [entries, texts] = [new Set<string>(), [] as string[]];
  for (const { name, declarations } of symbols) {
    for (const { jsDoc, def } of declarations.filter(isPublic)) {
      const { methods = [], properties = [] } = def ?? {};
      for (const each of [{ name, jsDoc }, ...methods, ...properties]) {
        if (!each.jsDoc?.doc) continue;
        entries.add(each.name);
        texts.push(each.jsDoc.doc);
      }
    }
  }
  return { entries, text: texts.join("\n") };
}

function textsIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => pattern.test(file))
    .map((file) => Deno.readTextFileSync(join(ROOT, folder, file)));
}

const { entries, text } = reference();

Deno.test("each exported function, class and constant has an example in the reference", () => {
  const isValue = (each: Declaration) =>
    isPublic(each) && ["function", "class", "variable"].includes(each.kind);
  const hasExample = ({ jsDoc }: Declaration) =>
    jsDoc?.tags?.some(({ kind }) => kind === "example");
  const values = symbols.filter(({ declarations }) => declarations.some(isValue));
  assert(values.some(({ name }) => name === "mix"));
  const bare = values.filter(({ declarations }) => !declarations.some(hasExample));
  assertEquals(bare.map(({ name }) => name), []);
});

Deno.test("each member of a ready-made mixin has an entry in the reference", () => {
  const mixins = Object.values<unknown>(concerns).filter(isMixin).flatMap((each) => ancestors(each))
    .filter(
      isMixin,
    );
  const members = mixins.flatMap((each) => membersOf(each));
  const statics = ["build", "hydrate", "normalizes", "validate", "validates", "serializes"];
  assert(members.includes("commitChanges"));
  assertEquals(
    [...members, ...statics].filter((name) => typeof name === "string" && !entries.has(name)),
    [],
  );
});

Deno.test("each member and option that the manual names is explained in the reference", () => {
  const source = ["core", "concerns", "adapters"].flatMap((each) =>
    textsIn(each, /(?<!_test)\.ts$/)
  );
  // The members of public types have entries, which `deno doc --lint` checks.
  const hidden = source.join().match(/\/\*\* @internal[^]*?\n\n/g)!;
  const declared = new Set(hidden.join().match(/(?<=\*\/\n +(readonly )?)\w+(?=\??[:(<])/g));
  const manual = textsIn("docs", /^(?!architecture|CONTRIBUTING).*\.md$/).join();
  const taught = [...new Set(manual.match(/(?<=`(\{ )?)\w+(?=[`(:])/g))]
    .filter((name) => declared.has(name));
  assert(taught.includes("prefix"));
  const isExplained = (name: string) =>
    entries.has(name) || new RegExp(`\`(\\{ )?${name}\\b`).test(text);
  assertEquals(taught.filter((name) => !isExplained(name)), []);
});
