// Going into nested records takes the stack, since their setters and overrides count.

import { refuse } from "../../support/checks.ts";

export const MAX_DEPTH = 200;

let depth = 0;

/** Runs `work` one level further in. */
export function descend<Result>(work: () => Result): Result {
  if (depth >= MAX_DEPTH) {
    refuse(
      "reach a nested record",
      `it is more than ${MAX_DEPTH} levels deep, the limit, or holds itself; refer to it by its id`,
    );
  }
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}

/**
 * Makes a function that converts a list of objects, and that `fill` may reach again for their parts.
 * Within one outermost call, each object is converted once, so shared parts and cycles end.
 */
export function traversal<From, To>(
  start: (from: From) => To,
  fill: (from: From, to: To) => void = () => {},
): (list: readonly From[]) => To[] {
  let done: Map<From, To> | undefined;

  function convert(from: From): To {
    if (done!.has(from)) return done!.get(from)!;
    const to = start(from);
    done!.set(from, to);
    fill(from, to);
    return to;
  }

  return (list) => {
    if (list.length === 0) return [];
    const outer = done;
    done ??= new Map();
    try {
      return descend(() => list.map(convert));
    } finally {
      done = outer;
    }
  };
}
