import type { Halt } from "./planning/halt.ts";
import type { HookKind, HookOptions } from "./planning/options.ts";

/** What a hook in a {@linkcode HookChain} sees. `method` is the chain's name. */
export interface ChainCall {
  /** The chain's name. */
  readonly method: string;
  /** The body's result, for an after hook. */
  readonly result?: unknown;
  /** What was thrown, for an error hook. */
  readonly error?: unknown;
}

/** A hook in a {@linkcode HookChain}. */
export type ChainHook<Self, Kind extends HookKind> = Kind extends "around"
  ? (self: Self, proceed: () => unknown, call: ChainCall) => unknown | Halt
  : (self: Self, call: ChainCall) => unknown | Halt;

/** @internal Narrows what a chain skips. */
export interface SkipOptions<Self> extends Pick<HookOptions<Self, ChainCall>, "if" | "unless"> {
  /** Skips only hooks of this kind. */
  readonly kind?: HookKind;
}

/** @internal The options of one run of a chain. */
export interface RunOptions {
  /** Declares that the body returns a promise although it is no `async` function. */
  readonly async?: boolean;
  /** More properties for the call that hooks and conditions see. */
  readonly details?: object;
  /** What hooks and conditions see as `args`. The body gets them too. */
  readonly args?: readonly unknown[];
  /** Is asked when the after hooks are due. They are left out unless it gives true. */
  readonly afterIf?: () => boolean;
}
