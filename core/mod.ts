/**
 * Share behaviour between TypeScript classes, with Ruby's modules and Rails' order of hooks. It is typed
 * and reversible, has no dependency, and runs on Deno, Node, Bun, browsers and edge runtimes.
 *
 * - **Hooks** run your code around any method, and come off again: {@linkcode before},
 *   {@linkcode after}, {@linkcode around} and {@linkcode onError}.
 * - **Mixins** keep `super`, `#private` and `instanceof`. Define one with {@linkcode mixin}, or bring a
 *   plain class factory, and apply it with {@linkcode mix}.
 * - **Classes that exist** change with {@linkcode include}, {@linkcode prepend}, {@linkcode extend} and
 *   {@linkcode exclude}. {@linkcode reversible} undoes many changes at once.
 *
 * The other entries are `/inspect`, which tells what runs for a method, `/decorators`, `/authoring`, and
 * `/compile`, which is the only one that generates code. `@hookmix/concerns` has callbacks, models and
 * plugins.
 *
 * @example Hook a method
 * ```ts
 * import { before, halt } from "@hookmix/core";
 *
 * const door = { locked: true, open: () => "open" };
 * const guard = before(door, "open", (self) => self.locked && halt("locked"));
 * console.log(door.open()); // locked
 * guard.remove();
 * console.log(door.open()); // open
 * ```
 *
 * @example Share methods and fields
 * ```ts
 * import { mix, mixin } from "@hookmix/core";
 *
 * const Taggable = mixin("Taggable", (Base) =>
 *   class extends Base {
 *     tags = new Set<string>();
 *   });
 *
 * class Post extends mix(Taggable) {}
 * console.log(new Post().tags.size, new Post() instanceof Taggable); // 0 true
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
