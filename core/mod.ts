/**
 * Ruby's modules and Rails' hook order for TypeScript classes: typed, reversible, and with no
 * dependency. This entry generates no code.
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
export { HookChain } from "./hooks/chain.ts";
export type { ChainCall, ChainHook } from "./hooks/chain_types.ts";
export { type Halt, halt } from "./hooks/planning/halt.ts";
export { trace, type TraceEvent } from "./hooks/trace.ts";
export type { HookKind, HookOptions } from "./hooks/planning/options.ts";
export type { AfterCall, Call, ErrorCall, HookName, Proceed, SelfOf } from "./hooks/types.ts";
export type { Handle } from "./support/handle.ts";
export { reversible } from "./support/reversible.ts";
export { finalize, finalizeHosts, onFinalize, requireMembers } from "./mixins/finalize.ts";
export { exclude, extend, include, prepend } from "./mixins/in_place.ts";
export { ancestors, clashesOf, descendantsOf, hostsOf, ownersOf } from "./mixins/introspect.ts";
export { aliasMethod, defineMethod, removeMethod, undefineMethod } from "./mixins/members.ts";
export { methodMissing } from "./mixins/missing.ts";
export { mix } from "./mixins/mix.ts";
export { mixin } from "./mixins/mixin.ts";
export { isMixin } from "./mixins/engine/model/order.ts";
export { callOn, functionsOf, membersOf, partOf } from "./mixins/parts.ts";
export type {
  Constructor,
  InstanceOf,
  Mixed,
  Mixin,
  MixinOptions,
  MixinWith,
} from "./mixins/engine/model/types.ts";
export type { Clash } from "./mixins/engine/lifecycle/clashes.ts";
export type { AnyClass } from "./support/reflect.ts";
