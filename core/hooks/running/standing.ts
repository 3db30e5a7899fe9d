// In a chain, as in Rails, an around hook need not hand back what `proceed` gave it.

import type { Fn } from "../../support/reflect.ts";
import { isPromise } from "../../support/values.ts";

interface Noting extends Promise<unknown> {
  /** Whether someone has asked for its rejection. */
  caught?: boolean;
}

let Noting: PromiseConstructor | undefined;

// Only a subclass learns that it is awaited, which tells a rescued error from a dropped one.
export function noting(promise: Promise<unknown>): Noting {
  Noting ??= class extends Promise<unknown> {
    static override get [Symbol.species](): PromiseConstructor {
      return Promise;
    }
    override then(this: Noting, fulfilled?: never, rejected?: never): Promise<never> {
      this.caught ||= !!rejected;
      return super.then(fulfilled, rejected);
    }
  } as PromiseConstructor;
  const copy = new Noting((resolve, reject) => void promise.then(resolve, reject));
  // Its rejection is reported through the call's result instead.
  Promise.prototype.then.call(copy, undefined, () => {});
  return copy;
}

/** Wraps an around hook so that, when it gives nothing, the inner result stands. */
export function withStandingResult(hook: Fn): Fn & { readonly bare: Fn } {
  const wrapped: Fn = (self, proceed, call) => {
    let inner: unknown, shown: unknown;
    const value = hook(self, (...args: unknown[]) => {
      inner = shown = undefined;
      inner = (proceed as Fn).apply(undefined, args);
      return shown = isPromise(inner) ? noting(inner) : inner;
    }, call);
    return value === undefined || value === shown ? inner : stand(value, () => [inner, shown]);
  };
  return Object.assign(wrapped, { bare: hook });
}

/** Takes in a value of the hook's own. `latest` tells what `proceed` last got, and what it gave. */
export function stand(value: unknown, latest: () => [unknown, unknown]): unknown {
  return isPromise(value)
    ? value.then((settled) => conclude(settled, ...latest()))
    : conclude(value, ...latest());
}

function conclude(value: unknown, inner: unknown, shown: unknown): unknown {
  if (!isPromise(inner)) return value === undefined ? inner : value;
  const { caught } = shown as Noting;
  if (value === undefined) return caught ? inner.then(undefined, () => {}) : inner;
  // The hook dropped the promise and gave a value of its own, so a rejection must stay unhandled.
  if (!caught) inner.then();
  return value;
}
