/** When a hook runs. */
export type HookKind = "before" | "around" | "after" | "error";

/** The options that every hook and callback takes. */
export interface HookOptions<Self = unknown, Call = unknown> {
  /** Runs the hook only when this function, or the method of this name, gives a truthy value. */
  readonly if?: ((self: Self, call: Call) => unknown) | MethodName<Self>;
  /** Skips the hook when this function, or the method of this name, gives a truthy value. */
  readonly unless?: ((self: Self, call: Call) => unknown) | MethodName<Self>;
  /** Lower stages run first, whenever their hooks were added. By default it is 0. */
  readonly stage?: number;
  /** Starts an awaited before or after hook together with its neighbours that have this too. */
  readonly parallel?: boolean;
  /** Puts the hook first within its stage. */
  readonly prepend?: boolean;
  /** Removes the hook when it first runs. */
  readonly once?: boolean;
  /** Removes the hook on abort. */
  readonly signal?: AbortSignal;
  /** Declares that a plain function returns a promise. Each hook that waits there needs it. */
  readonly async?: boolean;
  /** Names the hook for `before`, `after`, errors and `explain`. By default, the function's name. */
  readonly name?: string;
  /** Runs the hook ahead of the hooks with these names, or of the plugins with them. */
  readonly before?: string | readonly string[];
  /** Runs the hook behind the hooks with these names, or of the plugins with them. */
  readonly after?: string | readonly string[];
}

/** @internal The names of the methods of `Self` that need no argument. */
export type MethodName<Self> =
  & keyof { [Name in keyof Self as Self[Name] extends (() => void) | undefined ? Name : never]: 0 }
  & string;
