/** For tests that make bad calls on purpose, or build classes from data. */
// deno-lint-ignore no-explicit-any
export type Loose = any;

export function loose(value: unknown): Loose {
  return value;
}
