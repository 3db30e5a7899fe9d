import type { Mixin } from "./types.ts";

/**
 * Ruby's rule for adding a mixin's chain (itself, then its dependencies) to a list, nearest first.
 * What the list has stays where it is and moves the cursor; what is `elsewhere` is left out.
 */
export function weave(
  list: readonly (Mixin | undefined)[],
  chain: readonly Mixin[],
  elsewhere: (mixin: Mixin) => boolean,
  insert: (index: number) => void = () => {},
): (Mixin | undefined)[] {
  const woven = [...list];
  let cursor = 0;
  for (const mixin of chain) {
    const index = woven.indexOf(mixin);
    if (index >= cursor) cursor = index + 1;
    if (index >= 0 || elsewhere(mixin)) continue;
    woven.splice(cursor, 0, mixin);
    insert(cursor++);
  }
  return woven;
}
