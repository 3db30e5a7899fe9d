import { assert } from "@std/assert";
import { join } from "@std/path";
import { ROOT } from "./commands.ts";

/** The code of the first block in a page of the manual whose fence says `language`. */
export function recipe(page: string, language: string): string {
  const text = Deno.readTextFileSync(join(ROOT, `docs/${page}.md`));
  const block = text.split(`\`\`\`${language}\n`)[1]?.split("```")[0];
  assert(block, `no ${language} block in ${page}`);
  return block;
}
