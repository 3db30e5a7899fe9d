// How linking tells `perClass` that what it keeps may be stale. Neither imports the other.

import { shared } from "./shared.ts";

/** Two counts of changes to existing prototype chains, which all copies of core share. */
export interface Relinks {
  /** Rises when a class gains or loses a link. */
  relinks?: number;
  /** Rises when an object keeps a layer of its own, and what lies beneath that changes. */
  objectRelinks?: number;
}

export function relinkCounts(): Relinks {
  return shared();
}

export function countRelink(count: keyof Relinks): void {
  const counts = relinkCounts();
  counts[count] = (counts[count] ?? 0) + 1;
}
