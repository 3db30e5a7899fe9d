// Stands in for @std/testing/mock where JSR is out of reach.

import { assertEquals } from "./assert.ts";

export interface Spy {
  (...args: unknown[]): undefined;
  calls: { args: unknown[] }[];
}

export function spy(): Spy {
  const calls: Spy["calls"] = [];
  return Object.assign((...args: unknown[]) => void calls.push({ args }), { calls });
}

export function assertSpyCalls(spied: Spy, expected: number): void {
  assertEquals(spied.calls.length, expected);
}
