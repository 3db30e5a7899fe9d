/**
 * Shows what runs when a method is called, and what a class is made of. It is apart from the main
 * entry so that programs need not ship it.
 *
 * @example
 * ```ts
 * import { explain } from "@hookmix/core/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * class Index extends Map {}
 * assertEquals(explain(Index, "get"), "Index#get\n  Map");
 * ```
 *
 * @module
 */

export { explain } from "./explain.ts";
export { mermaid } from "./mermaid.ts";
