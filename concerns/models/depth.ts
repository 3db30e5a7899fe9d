// Going into nested records takes the stack, since their setters and overrides count.

import { refuse } from "../support/checks.ts";

export const MAX_DEPTH = 200;

let depth = 0;

export function refuseDepth(): never {
  refuse(
    "reach a nested record",
    `it is more than ${MAX_DEPTH} levels deep, the limit, or holds itself; refer to it by its id`,
  );
}

/** Runs `work` one level further in. */
export function descend<Result>(work: () => Result): Result {
  if (depth >= MAX_DEPTH) refuseDepth();
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}
