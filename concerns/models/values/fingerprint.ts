// A number that equal values share, so that the members of a set need not all be tried against each other.

import type { Bag } from "../../support/dynamic.ts";
import { type Bytes, bytesIn, type Kind, kindOf } from "./kinds.ts";
import { isMostlyHoles } from "./sparse.ts";

/** Values that differ only further down share a fingerprint. The limit is what ends a cycle. */
const MAX_LEVELS = 16;

function combine(print: number, part: number): number {
  const mixed = Math.imul(print ^ part, 0x9e3779b1) + part;
  return mixed ^ (mixed >>> 15);
}

export class Fingerprints {
  /** Numbers for all that is compared by identity. A map takes `NaN` and `-0` as we do. */
  readonly #numbers = new Map<unknown, number>();
  readonly #known: Map<unknown, number>[] = [];
  readonly #isOpaque: (value: unknown) => boolean;

  /** An opaque value has its own comparison, so nothing is known of what it equals. */
  constructor(isOpaque: (value: unknown) => boolean) {
    this.#isOpaque = isOpaque;
  }

  of(value: unknown, level = 0): number {
    const kind = kindOf(value);
    if (!kind) return this.#isOpaque(value) ? 0 : this.#numberOf(value);
    if (level >= MAX_LEVELS) return 0;
    const known = this.#known[level] ??= new Map();
    if (!known.has(value)) known.set(value, this.#ofParts(kind, value as object, level + 1));
    return known.get(value)!;
  }

  #numberOf(value: unknown): number {
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size + 1);
    return this.#numbers.get(value)!;
  }

  #ofParts(kind: Kind, value: object, level: number): number {
    if (kind === "Date") return this.#numberOf(Number(value));
    if (kind === "bytes") return bytesIn(value as Bytes).reduce(combine, 1);
    if (kind === "array") {
      if (isMostlyHoles(value as unknown[])) return 0;
      return Array.from(value as unknown[], (item) => this.of(item, level)).reduce(combine, 1);
    }
    const entries = kind === "object"
      ? Object.entries(value as Bag)
      : (value as Map<unknown, unknown>).entries();
    // A sum, because the order of entries is no part of the value.
    let sum = 0;
    for (const [key, item] of entries) {
      sum = (sum + combine(combine(1, this.of(key, level)), this.of(item, level))) | 0;
    }
    return sum;
  }
}
