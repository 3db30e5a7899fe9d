// How linking tells `perClass` that what it keeps may be stale. Neither imports the other.

import { type Shared, shared } from "./shared.ts";

/** Two counts of changes to existing prototype chains, which all copies of core share. */
export type Relinks = Pick<Shared, "relinks" | "objectRelinks">;

export function relinkCounts(): Relinks {
  return shared();
}

export function countRelink(count: keyof Relinks): void {
  const counts = relinkCounts();
  counts[count] = (counts[count] ?? 0) + 1;
}
