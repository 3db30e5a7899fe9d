// Compares by value, at any depth. A comparison is a generator that asks about each pair of parts, so
// the depth is kept in a list and not on the stack. No pair is compared twice.

import type { Bag } from "../../support/dynamic.ts";
import { Fingerprints } from "./fingerprint.ts";
import { builtInNameOf, type Bytes, bytesIn, kindOf } from "./kinds.ts";
import { isMostlyHoles } from "./sparse.ts";

type Pair = readonly [unknown, unknown];
type Comparison = Generator<Pair, boolean, boolean>;

/** A value that brings its own comparison. */
export class Compared {
  readonly value: unknown;
  readonly equals: (a: unknown, b: unknown) => boolean;

  constructor(value: unknown, equals: Compared["equals"]) {
    this.value = value;
    this.equals = equals;
    // So that no reactive proxy gets between `equals` and the value.
    Object.freeze(this);
  }
}

export function isEqual(a: unknown, b: unknown): boolean {
  const first = compare(a, b);
  if (typeof first === "boolean") return first;
  const verdicts = new Verdicts();
  const open = [{ comparison: first, mark: verdicts.assume([a, b]) }];
  let answer = true;
  while (open.length > 0) {
    const { comparison, mark } = open.at(-1)!;
    const step = comparison.next(answer);
    if (step.done) {
      open.pop();
      answer = step.value;
      if (!answer) verdicts.refute(mark);
      continue;
    }
    const next = verdicts.on(step.value) ?? compare(...step.value);
    if (typeof next === "boolean") answer = next;
    else open.push({ comparison: next, mark: verdicts.assume(step.value) });
  }
  return answer;
}

/** A pair counts as equal from the start of its comparison, which is what ends a cycle. */
class Verdicts {
  readonly #known = new Map<unknown, Map<unknown, boolean>>();
  readonly #assumed: Pair[] = [];

  on([a, b]: Pair): boolean | undefined {
    return this.#known.get(a)?.get(b);
  }

  /** Gives the mark by which to refute it. */
  assume(pair: Pair): number {
    const [a, b] = pair;
    this.#known.set(a, (this.#known.get(a) ?? new Map()).set(b, true));
    this.#assumed.push(pair);
    return this.#assumed.length - 1;
  }

  /** What was found equal since the mark may have leaned on the pair, and is forgotten. */
  refute(mark: number): void {
    const [refuted, ...since] = this.#assumed.splice(mark);
    for (const [a, b] of since) this.#known.get(a)!.delete(b);
    const [a, b] = refuted!;
    this.#known.get(a)!.set(b, false);
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

/** The verdict, or the comparison of parts that will give it. */
function compare(a: unknown, b: unknown): boolean | Comparison {
  if (isSame(a, b)) return true;
  if (a instanceof Compared) return b instanceof Compared && Boolean(a.equals(a.value, b.value));
  const kind = kindOf(a);
  if (!kind || kind !== kindOf(b)) return false;
  switch (kind) {
    case "Date":
      return Object.is(Number(a), Number(b));
    case "bytes":
      return haveEqualBytes(a as Bytes, b as Bytes);
    case "array":
      return compareArrays(a as unknown[], b as unknown[]);
    case "object":
      return compareObjects(a as Bag, b as Bag);
    default:
      return compareCollections(a as Collection, b as Collection);
  }
}

function haveEqualBytes(a: Bytes, b: Bytes): boolean {
  if (builtInNameOf(a) !== builtInNameOf(b) || a.byteLength !== b.byteLength) return false;
  const others = bytesIn(b);
  return bytesIn(a).every((byte, at) => byte === others[at]);
}

function* compareArrays(a: unknown[], b: unknown[]): Comparison {
  if (a.length !== b.length) return false;
  if (isMostlyHoles(a)) {
    return yield* compareObjects({ ...a } as unknown as Bag, { ...b } as unknown as Bag);
  }
  for (let at = 0; at < a.length; at++) {
    if (!isSame(a[at], b[at]) && !(yield [a[at], b[at]])) return false;
  }
  return true;
}

function* compareObjects(a: Bag, b: Bag): Comparison {
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys) {
    if (!Object.hasOwn(b, key)) return false;
    if (!isSame(a[key], b[key]) && !(yield [a[key], b[key]])) return false;
  }
  return true;
}

type Collection = Map<unknown, unknown> | Set<unknown>;

/** The order of a map or a set is no part of its value. */
function* compareCollections(a: Collection, b: Collection): Comparison {
  if (a.size !== b.size) return false;
  const theirs = new Map(b.entries());
  const unmatched = new Unmatched([...theirs].filter(([key]) => !a.has(key)));
  for (const [key, value] of a.entries()) {
    const isMatched = theirs.has(key)
      ? yield [value, theirs.get(key)]
      : yield* unmatched.take([key, value]);
    if (!isMatched) return false;
  }
  return true;
}

/** Trying this many entries in turn costs less than taking their fingerprints. */
const FEW = 8;

/** The entries whose keys are other objects than those of the other collection, but may equal them. */
class Unmatched {
  readonly #prints: Fingerprints | undefined;
  readonly #byPrint = new Map<number, Pair[]>();

  constructor(entries: readonly Pair[]) {
    if (entries.length > FEW) this.#prints = new Fingerprints((value) => value instanceof Compared);
    for (const entry of [...entries].reverse()) this.#candidatesFor(entry).push(entry);
  }

  *take(entry: Pair): Comparison {
    const candidates = this.#candidatesFor(entry);
    for (let at = candidates.length - 1; at >= 0; at--) {
      if (!(yield [entry, candidates[at]])) continue;
      candidates.splice(at, 1);
      return true;
    }
    return false;
  }

  #candidatesFor(entry: Pair): Pair[] {
    const print = this.#prints?.of(entry) ?? 0;
    if (!this.#byPrint.has(print)) this.#byPrint.set(print, []);
    return this.#byPrint.get(print)!;
  }
}
