// Runtimes and bundlers put many functions behind getters, to load them late. A hook on such a name is
// meant for the calls. The getter stays, and hands out a hooked function for each one that it gives.

import { type Fn, isMethod } from "../../support/reflect.ts";
import { isAsyncFunction } from "../../support/values.ts";
import { disguise } from "../../support/wrapping.ts";
import type { Plan } from "../planning/plan.ts";
import { runAll } from "../running/general.ts";
import { keepIterable } from "../running/generators.ts";
import { followingThenables, followsThenables } from "../running/thenables.ts";

/** What the functions behind a getter need of its site. */
interface GetterSite {
  /** Plans the hooks that the site has now. */
  plan(): Plan;
  /** Is told when the getter gives a function. */
  foundFunction(): void;
}

/** Hooks the calls of what one getter gives. */
export class BehindGetter {
  readonly #site: GetterSite;
  /** So that each read gives the same function. One of ours that was assigned back stays as it is. */
  readonly #hooked = new WeakMap<Fn, Fn>();
  #plan: Plan | undefined;
  #made = 0;
  /** The number of the hooked function whose body is running. */
  #running = 0;

  constructor(site: GetterSite) {
    this.#site = site;
  }

  forgetPlan(): void {
    this.#plan = undefined;
  }

  wrapGetter(getter: Fn): Fn {
    const hooked = (value: unknown): unknown => isMethod(value) ? this.#hookedFor(value) : value;
    return function (this: unknown) {
      return hooked(getter.call(this));
    };
  }

  #hookedFor(fn: Fn): Fn {
    const known = this.#hooked.get(fn);
    if (known) return known;
    this.#site.foundFunction();
    const number = ++this.#made;
    const call = (self: unknown, given: unknown[]): unknown => this.#call(number, fn, self, given);
    const { wrapper }: { wrapper: Fn } = {
      wrapper(...given) {
        return call(this, given);
      },
    };
    const made = disguise(keepIterable(wrapper, fn), fn);
    this.#hooked.set(fn, made).set(made, made);
    return made;
  }

  #call(number: number, fn: Fn, self: unknown, given: unknown[]): unknown {
    // Someone has assigned a wrapper of the older function, and the hooks have run around that.
    if (number < this.#running) return Reflect.apply(fn, self, given);
    this.#plan ??= this.#site.plan();
    const body: Fn = (...args) => {
      const outer = this.#running;
      this.#running = number;
      try {
        return Reflect.apply(fn, self, args);
      } finally {
        this.#running = outer;
      }
    };
    const followed = this.#plan.hooks.some(followsThenables) ? followingThenables(body) : body;
    return runAll(this.#plan, self, given, followed, () => isAsyncFunction(fn));
  }
}
