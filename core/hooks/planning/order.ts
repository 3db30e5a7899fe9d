// Orders hooks by their `before` and `after` options. Only the hook that names another moves. With
// `after` it waits until the other is placed, and with `before` it is fetched when the other's turn
// comes. Each added hook is checked for a cycle by ordering them all, so no step may scan the list.

import { quote, refuse } from "../../support/messages.ts";
import { type Hook, labelOf, namesIn, neighboursOf } from "./hook.ts";

/** Sets of hooks, each under a key. */
class Index {
  readonly #sets = new Map<string, Set<Hook>>();

  at(key: string): Set<Hook> {
    const set = this.#sets.get(key) ?? new Set();
    this.#sets.set(key, set);
    return set;
  }
}

/** A hook answers to its own name, and to its plugin's. */
function keysOf({ name, owner }: Pick<Hook, "name" | "owner">): string[] {
  return owner === undefined ? [`hook ${name}`] : [`hook ${name}`, `plugin ${owner}`];
}

/** A plugin's own name means only the hook of that name, or its hooks would all wait for each other. */
function keysNamedBy(hook: Hook, side: "before" | "after"): string[] {
  return namesIn(hook, side).flatMap((name) =>
    keysOf({ name, owner: name === hook.owner ? undefined : name })
  );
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
    for (const key of keysOf(hook)) named.at(key).add(hook);
    for (const key of keysNamedBy(hook, "before")) aheadOf.at(key).add(hook);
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
      ...keysNamedBy(hook, "after").flatMap((key) => [...named.at(key)]),
      ...keysOf(hook).flatMap((key) => [...aheadOf.at(key)]),
    ];
    path.add(hook);
    for (const leader of leaders.sort(byPosition)) {
      if (leader !== hook) place(leader);
    }
    path.delete(hook);

    placed.add(hook);
    for (const key of keysOf(hook)) named.at(key).delete(hook);
    for (const key of keysNamedBy(hook, "before")) aheadOf.at(key).delete(hook);
    for (const key of keysOf(hook)) wakeThoseWaitingFor(key);
  }

  function wakeThoseWaitingFor(key: string): void {
    const waiting = waitingFor.at(key);
    // The last hook of a name may itself wait for the others of that name.
    if (waiting.size === 0 || named.at(key).size > 1) return;
    for (const hook of waiting) due.push(hook);
    due.sort((a, b) => byPosition(b, a));
    waiting.clear();
  }

  function placeOrWait(hook: Hook): void {
    const awaited = keysNamedBy(hook, "after").find((key) => {
      const others = named.at(key);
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
  const names = cycle.map(({ name, owner }) => labelOf({ name: quote(name), owner })).join(
    " before ",
  );
  refuse(`hook ${title}`, `${names} is a cycle; remove one of their "before" or "after" options`);
}
