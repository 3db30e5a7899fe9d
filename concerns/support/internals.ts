// What core tells this package of a mixin's own class. It is no export of core, so that users get no
// promise of it. The other half is core/mixins/engine/internals.ts.

import { ancestors, type AnyClass, type Handle } from "@hookmix/core";

export const INTERNAL: unique symbol = /* @__PURE__ */ Symbol.for("hookmix.internal.1");

/** A class that may have declared something. */
export interface Declarer {
  readonly cls: AnyClass;
  readonly kind: "class" | "bare mix" | "mixin" | "prepended mixin";
  /** For the class of a mixin that was added in place, the place of that call. */
  readonly place?: number | undefined;
}

interface Internals {
  /** Sees the class, and gives it and the classes that it inherits from, in lookup order. */
  declarersOf(cls: AnyClass): Declarer[];
  /** Whether it is a mixin's class. It refuses one on which a class macro could have no effect. */
  isMixinClass(action: string, cls: AnyClass): boolean;
  /** Has `apply` run for each host of a mixin's class. */
  holdMacro(cls: AnyClass, apply: (host: AnyClass) => void): Handle;
  /** If `cls` is a mixin's class, undoing the call that ran its factory leaves this change on it. */
  keptWithClass(cls: AnyClass, handle: Handle): Handle;
  /** As `placeNow`, but it also orders what is in one reserved place. */
  orderNow(): number;
  /** The source of a function without its strings and comments. */
  codeOf(fn: object): string;
  /** The mixins that these mixins or plain factories have brought to a class or an object. */
  mixinsBrought(target: object, given: readonly object[]): readonly unknown[];
  /** Stands for the innermost `reversible`, if one may undo what is done now. */
  undoScope(): object | undefined;
}

export function internals(): Internals {
  return ancestors(INTERNAL as never) as never;
}

interface InternalOptions {
  /** Whether a second layer above one of its own, as `prepend` makes, leaves all members to that one. */
  readonly givesWayToItself?: boolean;
  /** More keys that give way as `fallbacks` do, in the class that one run of the factory has made. */
  fallbacksOf?(cls: AnyClass): readonly (string | symbol)[];
  /** Runs when another mixin is defined with this one in its `includes`. */
  includedBy?(name: string): void;
  /** Runs when a static member is read that a host lacks, until its first `new`. */
  staticMissed?(cls: AnyClass, key: string): void;
}

/** To be spread into the options of `mixin`. */
export function internalOptions(options: InternalOptions): object {
  return { [INTERNAL]: options };
}

/** The options of a dependency of many concerns. Prepending one of those must not hide the host's overrides. */
export function asSharedDependency<Options extends object>(options: Options): Options {
  return { ...options, ...internalOptions({ givesWayToItself: true }) };
}
