/**
 * Ruby's modules and Rails' hook order for TypeScript classes: typed, reversible, and with no
 * dependency or generated code.
 *
 * @example
 * ```ts
 * import { following } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * class Window {
 *   redraws = 0;
 *   set text(_value: string) {}
 * }
 * following(Window, "text=", (window) => window.redraws++);
 *
 * const window = new Window();
 * window.text = "Hello";
 * assertEquals(window.redraws, 1);
 * ```
 *
 * @module
 */

export { after, after as following, around, before, onError } from "./hooks/api.ts";
export { type ChainCall, type ChainHook, HookChain } from "./hooks/chain.ts";
export { type Halt, halt } from "./hooks/halt.ts";
export { trace, type TraceEvent, type TraceOptions } from "./hooks/trace.ts";
export type { HookKind, HookName, HookOptions, SelfOf } from "./hooks/types.ts";
export type { Handle } from "./support/handle.ts";
export { reversible } from "./support/reversible.ts";
