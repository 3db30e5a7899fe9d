import type { Key } from "../../support/reflect.ts";
import type { Hook } from "./hook.ts";
import { arrange } from "./order.ts";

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

/** Orders `hooks`, which come oldest first. It refuses a cycle of `before` and `after` options. */
export function createPlan(method: Key, title: string, hooks: readonly Hook[]): Plan {
  const ordered = [
    ...hooks.filter((hook) => hook.options.prepend).reverse(),
    ...hooks.filter((hook) => !hook.options.prepend),
  ];
  const ofKind = (...kinds: string[]): readonly Hook[] =>
    arrange(title, ordered.filter((hook) => kinds.includes(hook.kind)));
  return {
    method,
    title,
    front: ofKind("before", "around"),
    afters: ofKind("after"),
    errors: ofKind("error"),
    promised: hooks.some((hook) => hook.options.async),
  };
}
