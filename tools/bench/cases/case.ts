import type { Loose } from "../../../tests/helpers/loose.ts";

/** Makes the object that a workload calls. `peer` is the contender's module, if it is a peer. */
export type Build = (peer: Loose) => Loose;

export interface Workload {
  /** Calls the subjects in turn, `calls` times in all, and gives a sum of the results. */
  readonly loop: (subjects: Loose[], calls: number) => number | Promise<number>;
  /** How much one call adds to its subject's `count`, which shows that the hooks ran. */
  readonly counts: number;
  /** How many classes the call site sees. */
  readonly classes?: number;
  /** The calls in a batch, for work that is too slow for the usual number. */
  readonly calls?: number;
  readonly contenders: Readonly<Record<string, Build>>;
}

export const HAND = "by hand";
export const OURS = "hookmix";
/** The same code as `OURS`, after `compileHooks()`. */
export const COMPILED = "compiled";
