/**
 * Hooks and class macros as decorators, both standard ones and those of `experimentalDecorators`.
 *
 * @example
 * ```ts
 * import { after } from "@hookmix/core/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class Window {
 *   redraws = 0;
 *   open() {}
 *   @after("open")
 *   redraw() {
 *     this.redraws++;
 *   }
 * }
 * const window = new Window();
 * window.open();
 * assertEquals(window.redraws, 1);
 * ```
 *
 * @module
 */

export { after, around, before, onError } from "./hooks.ts";
export { macro } from "./macro.ts";
export type { Decorated, MemberDecorator } from "./types.ts";
