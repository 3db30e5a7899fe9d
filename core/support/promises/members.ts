// A promise that settles as a hooked call does, and has the members and the class of the method's.
// It is a real promise, because runtimes ask for one. Its members run on the method's promise, where
// any `#private` state is.

import { chainOf, type Fn, type Key, lookUp } from "../reflect.ts";
import { isPromise, isThenable } from "../values.ts";
import { disguise } from "../wrapping.ts";

const WAYS_TO_WAIT = ["then", "catch", "finally"] as const;

/** `Promise.prototype` of the promise's own realm or library, whatever subclasses lie between. */
function basePrototypeOf(promise: object): PromiseLike<unknown> {
  return chainOf(promise).at(-2) as PromiseLike<unknown>;
}

/** Whether it has a `then` of its own, which may start work, as a query's does, or read a body. */
export function isLazy(source: PromiseLike<unknown>): boolean {
  if (source.then === Promise.prototype.then) return false;
  return !isPromise(source) || source.then !== basePrototypeOf(source).then;
}

function isOfSubclass(promise: object): boolean {
  const prototype = Object.getPrototypeOf(promise);
  return prototype !== Promise.prototype && prototype !== basePrototypeOf(promise);
}

/** Whether `promise` has anything that `plain` lacks. Tracing puts keys on every promise. */
export function hasMembers(promise: object, plain: object): boolean {
  return isOfSubclass(promise) ||
    Reflect.ownKeys(promise).some((key) => !Object.hasOwn(plain, key));
}

/** The keys that it has beyond those of any promise, or of any object if it is no promise. */
function memberKeysOf(source: object): Set<Key> {
  const [, ...prototypes] = chainOf(source);
  const classes = prototypes.slice(0, isPromise(source) ? -2 : -1);
  return new Set([source, ...classes].flatMap(Reflect.ownKeys));
}

/** What a stand-in asks of the code that made it. */
export interface Backing {
  /** The promise of the hooked call, which a lazy source starts when it is first asked for. */
  outcome(): Promise<unknown>;
  /** Whether the source has fulfilled, so that a rejection of the call is a hook's. */
  isFulfilled(): boolean;
  /** Is shown what a method of the source gave, and says what the caller gets. */
  passOn?(value: unknown): unknown;
}

export class StandIn {
  readonly promise: Promise<unknown>;
  readonly #source: PromiseLike<unknown>;
  readonly #backing: Backing;
  #resolve!: (value: unknown) => void;
  #reject!: (error: unknown) => void;
  /** Whether the caller has used a member, and so may hear of a rejection there. */
  #isUsed = false;
  #isRejected = false;

  constructor(source: PromiseLike<unknown>, backing: Backing) {
    this.#source = source;
    this.#backing = backing;
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    const own: Key[] = ["constructor", Symbol.toStringTag, ...Reflect.ownKeys(this.promise)];
    for (const key of memberKeysOf(source)) {
      if (!own.includes(key)) this.#lend(key);
    }
    if (isLazy(source)) {
      for (const key of WAYS_TO_WAIT) this.#waitBy(key);
    }
    if (isPromise(source) && isOfSubclass(source)) {
      Object.setPrototypeOf(this.promise, Object.getPrototypeOf(source));
    }
  }

  settleAs(outcome: Promise<unknown>): void {
    outcome.then(this.#resolve, (error) => {
      this.#isRejected = true;
      this.#excuseRejection();
      this.#reject(error);
    });
  }

  #lend(key: Key): void {
    const source = this.#source;
    const { value, enumerable } = lookUp(source, key)!;
    const run: Fn = (...args) => this.#call(key, args);
    const member: PropertyDescriptor = typeof value === "function"
      ? { value: disguise(run, value), writable: true }
      : { get: () => this.#read(key), set: (given) => Reflect.set(source, key, given) };
    Object.defineProperty(this.promise, key, {
      ...member,
      enumerable: enumerable && Object.hasOwn(source, key),
      configurable: true,
    });
  }

  #read(key: Key): unknown {
    const value = Reflect.get(this.#source, key);
    if (isThenable(value)) this.#noteUse();
    return value === this.#source ? this.promise : value;
  }

  #call(key: Key, args: unknown[]): unknown {
    this.#noteUse();
    const value = Reflect.apply(Reflect.get(this.#source, key), this.#source, args);
    if (value === this.#source) return this.promise;
    return this.#backing.passOn ? this.#backing.passOn(value) : value;
  }

  /** The class's own way to wait would look for the source's state. */
  #waitBy(key: typeof WAYS_TO_WAIT[number]): void {
    const value: Fn = (...args) => {
      this.#markHandled();
      const outcome = this.#backing.outcome();
      return Reflect.apply(outcome[key], outcome, args);
    };
    Object.defineProperty(this.promise, key, { value, writable: true, configurable: true });
  }

  #noteUse(): void {
    this.#isUsed = true;
    this.#excuseRejection();
  }

  /** No member reports a hook's error, so that stays unhandled. */
  #excuseRejection(): void {
    if (this.#isUsed && this.#isRejected && !this.#backing.isFulfilled()) this.#markHandled();
  }

  // `then` constructs the promise's class, and that may want other arguments than an executor.
  #markHandled(): void {
    const prototype = Object.getPrototypeOf(this.promise);
    Reflect.setPrototypeOf(this.promise, Promise.prototype);
    Promise.prototype.then.call(this.promise, undefined, () => {});
    Reflect.setPrototypeOf(this.promise, prototype);
  }
}
