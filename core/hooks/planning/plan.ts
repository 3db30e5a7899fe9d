import { quote, refuse } from "../../support/messages.ts";
import type { Key } from "../../support/reflect.ts";
import { type Hook, neighboursOf } from "./hook.ts";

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
  const ofKind = (...kinds: string[]): Hook[] =>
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

// Only the hook that names another moves. With `after` it waits until the other is placed, and with
// `before` it is fetched when the other's turn comes.
function arrange(title: string, hooks: Hook[]): Hook[] {
  const bound = hooks.filter((hook) => neighboursOf(hook).length);
  if (!bound.length) return hooks;
  const placed = new Set<Hook>();
  const waiting = new Set<Hook>();
  const names = (hook: Hook, side: "before" | "after", other: Hook): boolean =>
    hook !== other && [hook.options[side]].flat().includes(other.name);
  const isFree = (hook: Hook): boolean =>
    !hook.options.after ||
    hooks.every((other) => placed.has(other) || !names(hook, "after", other));
  const place = (hook: Hook, ...path: Hook[]): void => {
    if (path.includes(hook)) {
      const cycle = [hook, ...path.slice(0, path.indexOf(hook) + 1)].map(({ name }) => quote(name));
      refuse(`hook ${title}`, `${cycle.join(" before ")} is a cycle; remove one`);
    }
    waiting.delete(hook);
    for (const other of hook.options.after ? hooks : bound) {
      if (!placed.has(other) && (names(hook, "after", other) || names(other, "before", hook))) {
        place(other, hook, ...path);
      }
    }
    placed.add(hook);
  };
  for (const hook of hooks) {
    waiting.add(hook);
    for (let next; (next = [...waiting].find(isFree));) place(next);
  }
  for (const hook of waiting) place(hook);
  return [...placed];
}
