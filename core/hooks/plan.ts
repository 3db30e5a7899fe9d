import type { Key } from "../support/reflect.ts";
import type { Hook } from "./hook.ts";

/** The hooks of one method in running order. It never changes, so a call can keep it. */
export interface Plan {
  readonly method: Key;
  /** Names the method in an error. */
  readonly title: string;
  /** Before and around hooks. */
  readonly front: readonly Hook[];
  readonly afters: readonly Hook[];
  readonly errors: readonly Hook[];
  /** Whether a hook declares, by `async: true`, that the method returns a promise. */
  readonly promised: boolean;
}

/** Orders `hooks`, which come oldest first. */
export function createPlan(method: Key, title: string, hooks: readonly Hook[]): Plan {
  const ordered = [
    ...hooks.filter((hook) => hook.options.prepend).reverse(),
    ...hooks.filter((hook) => !hook.options.prepend),
  ];
  return {
    method,
    title,
    front: ordered.filter((hook) => hook.kind === "before" || hook.kind === "around"),
    afters: ordered.filter((hook) => hook.kind === "after"),
    errors: ordered.filter((hook) => hook.kind === "error"),
    promised: hooks.some((hook) => hook.options.async),
  };
}
