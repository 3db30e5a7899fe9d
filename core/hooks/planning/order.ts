// Orders hooks by their `before` and `after` options. Only the hook that names another moves. With
// `after` it waits until the other is placed, and with `before` it is fetched when the other's turn
// comes. Each added hook is checked for a cycle by ordering them all, so no step may scan the list.

import { quote, refuse } from "../../support/messages.ts";
import { type Hook, namesIn, neighboursOf } from "./hook.ts";

/** Sets of hooks, each under a name. */
class Index {
  readonly #sets = new Map<string, Set<Hook>>();

  at(name: string): Set<Hook> {
    const set = this.#sets.get(name) ?? new Set();
    this.#sets.set(name, set);
    return set;
  }
}

/** Moves `hooks` no further than their options demand. It refuses a cycle. */
export function arrange(title: string, hooks: readonly Hook[]): readonly Hook[] {
  if (hooks.every((hook) => neighboursOf(hook).length === 0)) return hooks;

  const positions = new Map(hooks.map((hook, at) => [hook, at]));
  const byPosition = (a: Hook, b: Hook): number => positions.get(a)! - positions.get(b)!;
  // These three hold only hooks that are not yet placed.
  const named = new Index();
  const aheadOf = new Index();
  const waitingFor = new Index();
  for (const hook of hooks) {
    named.at(hook.name).add(hook);
    for (const name of namesIn(hook, "before")) aheadOf.at(name).add(hook);
  }
  const placed = new Set<Hook>();
  /** The hooks that are being placed, each of which must follow the next. */
  const path = new Set<Hook>();
  /** The hooks whose turn has come, the earliest last. */
  const due: Hook[] = [];

  function place(hook: Hook): void {
    if (placed.has(hook)) return;
    if (path.has(hook)) refuseCycle(title, hook, [...path]);
    const leaders = [
      ...namesIn(hook, "after").flatMap((name) => [...named.at(name)]),
      ...aheadOf.at(hook.name),
    ];
    path.add(hook);
    for (const leader of leaders.sort(byPosition)) {
      if (leader !== hook) place(leader);
    }
    path.delete(hook);

    placed.add(hook);
    named.at(hook.name).delete(hook);
    for (const name of namesIn(hook, "before")) aheadOf.at(name).delete(hook);
    wakeThoseWaitingFor(hook.name);
  }

  function wakeThoseWaitingFor(name: string): void {
    const waiting = waitingFor.at(name);
    // The last hook of a name may itself wait for the others of that name.
    if (waiting.size === 0 || named.at(name).size > 1) return;
    for (const hook of waiting) due.push(hook);
    due.sort((a, b) => byPosition(b, a));
    waiting.clear();
  }

  function placeOrWait(hook: Hook): void {
    const awaited = namesIn(hook, "after").find((name) => {
      const others = named.at(name);
      return others.size > (others.has(hook) ? 1 : 0);
    });
    if (awaited === undefined) place(hook);
    else waitingFor.at(awaited).add(hook);
  }

  for (const hook of hooks) {
    due.push(hook);
    while (due.length > 0) placeOrWait(due.pop()!);
  }
  // What still waits is in a cycle or behind one, and placing it finds that.
  for (const hook of hooks) place(hook);
  return [...placed];
}

function refuseCycle(title: string, hook: Hook, path: readonly Hook[]): never {
  const cycle = [hook, ...path.slice(path.indexOf(hook)).reverse()];
  const names = cycle.map(({ name }) => quote(name)).join(" before ");
  refuse(`hook ${title}`, `${names} is a cycle; remove one of their "before" or "after" options`);
}
