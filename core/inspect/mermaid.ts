import { isMixin } from "../mixins/engine/model/order.ts";
import type { StaticOption } from "../mixins/engine/model/types.ts";
import { ancestors } from "../mixins/introspect.ts";

/**
 * Draws the ancestors of a class, an object or a mixin as a Mermaid flowchart, in lookup order.
 * Classes are boxes and mixins are rounded.
 *
 * @throws {TypeError} If the target is neither a class nor an object.
 *
 * @example
 * ```ts
 * import { mermaid } from "@hookmix/core/inspect";
 * import { assertStringIncludes } from "@std/assert";
 *
 * class Index extends Map {}
 * assertStringIncludes(mermaid(Index), 'n0 --> n1["Map"]');
 * ```
 */
export function mermaid(target: object, options: StaticOption = {}): string {
  const lines = ancestors(target, options).map((each, at) => {
    const text = `"${escape(each.name || "(anonymous)")}"`;
    const node = isMixin(each) ? `n${at}([${text}])` : `n${at}[${text}]`;
    return at === 0 ? `  ${node}` : `  n${at - 1} --> ${node}`;
  });
  return ["flowchart TD", ...lines].join("\n");
}

// Entity codes keep a name from being read as markup, Markdown or more diagram.
function escape(text: string): string {
  return text.replace(/[^\p{L}\p{N} ]/gu, (character) => `#${character.codePointAt(0)};`);
}
