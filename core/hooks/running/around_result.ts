// In a chain, as in Rails, an around hook need not hand back what `proceed` gave it.

import type { Fn } from "../../support/reflect.ts";
import { isPromise } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";

/** What `proceed` last got from within, and what it showed the hook in its place. */
interface Latest {
  inner: unknown;
  shown: unknown;
}

/** Wraps an around hook so that, when it gives nothing, the inner result stands. */
export function withInnerResult(hook: Fn): Fn {
  function withResult(self: unknown, proceed: unknown, call: unknown): unknown {
    const latest: Latest = { inner: undefined, shown: undefined };
    const value = hook(self, (...args: unknown[]) => {
      // An attempt that throws leaves nothing to stand.
      latest.inner = undefined;
      latest.shown = undefined;
      const inner = (proceed as Fn).apply(undefined, args);
      latest.inner = inner;
      latest.shown = isPromise(inner) ? trackCatch(inner) : inner;
      return latest.shown;
    }, call);
    if (value === undefined || value === latest.shown) return latest.inner;
    return resultOfAround(value, () => latest);
  }
  return Object.assign(withResult, { bare: hook });
}

/** The function inside {@linkcode withInnerResult}, for the compiler to write that out. */
export function bareOf(hook: Hook): Fn | undefined {
  return (hook.run as { bare?: Fn }).bare;
}

/** Takes in a value of the hook's own. An async hook may call `proceed` until that has settled. */
export function resultOfAround(value: unknown, latest: () => Latest): unknown {
  if (!isPromise(value)) return conclude(value, latest());
  return value.then((settled) => conclude(settled, latest()));
}

function conclude(value: unknown, { inner, shown }: Latest): unknown {
  if (!isPromise(inner)) return value === undefined ? inner : value;
  const { caught } = shown as CatchTracker;
  if (value === undefined) return caught ? inner.then(undefined, () => {}) : inner;
  // The hook dropped the promise and gave a value of its own, so a rejection must stay unhandled.
  if (!caught) inner.then();
  return value;
}

interface CatchTracker extends Promise<unknown> {
  /** Whether someone has asked for its rejection. */
  caught?: boolean;
}

let CatchTracker: PromiseConstructor | undefined;

// Only a subclass learns that it is awaited, which tells a rescued error from a dropped one.
export function trackCatch(promise: Promise<unknown>): CatchTracker {
  CatchTracker ??= class extends Promise<unknown> {
    static override get [Symbol.species](): PromiseConstructor {
      return Promise;
    }
    override then(this: CatchTracker, fulfilled?: never, rejected?: never): Promise<never> {
      if (rejected) this.caught = true;
      return super.then(fulfilled, rejected);
    }
  } as PromiseConstructor;
  const copy = new CatchTracker((resolve, reject) => {
    promise.then(resolve, reject);
  });
  // Its rejection is reported through the call's result instead.
  Promise.prototype.then.call(copy, undefined, () => {});
  return copy;
}
