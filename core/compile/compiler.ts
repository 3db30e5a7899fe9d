// Decides when a method or a chain is compiled, and takes all of that back.

import type { Plan } from "../hooks/planning/plan.ts";
import { runAll } from "../hooks/running/general.ts";
import { runnerFor } from "../hooks/running/paths.ts";
import type { Runner } from "../hooks/running/run.ts";
import type { Access } from "../hooks/wrapping/access.ts";
import {
  bodyOf,
  type Compiler,
  onwardOf,
  planOf,
  renew,
  type Site,
  wrapsInherited,
} from "../hooks/wrapping/site.ts";
import { createHandle, type Handle } from "../support/handle.ts";
import { classOfPrototype, type Fn } from "../support/reflect.ts";
import { countRelink } from "../support/relinks.ts";
import { shared } from "../support/shared.ts";
import { isNative } from "../support/source_text.ts";
import { isAsyncFunction } from "../support/values.ts";
import { WeakList } from "../support/weak_list.ts";
import { canGenerate, generate, generateAccess, isCompilable } from "./generate.ts";
import type { Shape } from "./source.ts";

// Compiling costs as much as some hundred calls. So after the first few, a method or a chain has to
// show that it is called often, or an object that lives for one call would pay for nothing.
const COMPILED_AT_ONCE = 64;
const CALLS_TO_WAIT = 256;

/** Copies of core share one, so it counts its own handles and knows how to stop. */
interface Session extends Compiler {
  handles: number;
  /** How many more methods and chains it compiles at their first call. */
  atOnce: number;
  stop(): void;
}

/**
 * From now on, hooked methods and callbacks run as generated code. Removing the handle goes back.
 * Where the runtime refuses generated code, nothing changes and `active` is false.
 *
 * @example
 * ```ts
 * import { compileHooks } from "@hookmix/core/compile";
 * import { assert } from "@std/assert";
 *
 * using compiled = compileHooks();
 * assert(compiled.active);
 * ```
 */
export function compileHooks(): Handle & { readonly active: boolean } {
  const state = shared();
  if (!state.compiler && canGenerate()) setCompiler(createSession());
  let session = state.compiler as Session | undefined;
  if (session) session.handles++;
  const handle = createHandle(() => {
    if (!session) return;
    session.handles--;
    if (session.handles === 0) session.stop();
    session = undefined;
  });
  return {
    ...handle,
    get active(): boolean {
      return session !== undefined && state.compiler === session;
    },
  };
}

function setCompiler(session: Session | undefined): void {
  shared().compiler = session;
  // What `perClass` keeps may hold the functions of `accessTo`.
  countRelink("relinks");
}

function createSession(): Session {
  const compiledSites = new WeakList<Site>();
  const wrappers = new WeakSet<Fn>();
  /** What runs the calls of a wrapper that waits to be compiled. */
  const waiting = new WeakMap<Fn, Fn>();
  let busy = false;

  function takeTurn(): boolean {
    if (session.atOnce === 0) return false;
    session.atOnce--;
    return true;
  }

  function compile(plan: Plan, shape: Shape, values: object): Fn | undefined {
    if (!isCompilable(plan, shape.count)) return undefined;
    const made = generate(plan, shape, values);
    // Some runtimes allow generated code only while a program starts.
    if (!made) session.stop();
    return made;
  }

  function chain(plan: Plan, replace?: (runner: Runner) => void): Runner | undefined {
    const compileChain = (): Runner | undefined =>
      compile(plan, { count: 0, body: "given" }, { isAsync: isAsyncFunction });
    if (!replace || takeTurn()) return compileChain();
    const plain = runnerFor(plan);
    let calls = 0;
    return (self, body) => {
      calls++;
      if (calls === CALLS_TO_WAIT) replace(compileChain() ?? plain);
      return plain(self, body);
    };
  }

  function access(keys: readonly PropertyKey[]): Access | undefined {
    const made = withoutHooks(() => generateAccess(keys));
    if (!made) session.stop();
    return made;
  }

  function method(site: Site, count: number): Fn {
    if (busy) return site.own ?? bodyOf(site);
    return withoutHooks(() => {
      // Even the `size` of a set may be hooked, so this can't be asked any earlier.
      if (site.hooks.size === 0) return site.own ?? bodyOf(site);
      if (wrappers.has(site.current)) return site.current;
      if (waiting.has(site.current) || !takeTurn()) return waitingFor(site);
      compileSite(site, count);
      return site.current;
    });
  }

  /** Compiling uses built-ins, and those may be hooked too. */
  function withoutHooks<Result>(work: () => Result): Result {
    busy = true;
    try {
      return work();
    } finally {
      busy = false;
    }
  }

  function waitingFor(site: Site): Fn {
    const known = waiting.get(site.current);
    if (known) return known;
    const plan = planOf(site);
    const body = bodyOf(site);
    let calls = 0;
    const counted: Fn = function (...given) {
      calls++;
      if (calls === CALLS_TO_WAIT) withoutHooks(() => compileSite(site, given.length));
      return runAll(plan, this, given, body, site.isAsync);
    };
    waiting.set(site.current, counted);
    return counted;
  }

  function compileSite(site: Site, count: number): void {
    const wrapper = compiledWrapperFor(site, count);
    if (shared().compiler !== session) return;
    wrappers.add(wrapper);
    compiledSites.add(site);
    renew(site, wrapper);
  }

  /** A wrapper for calls with `usualCount` arguments. Each other count gets code when it comes. */
  function compiledWrapperFor(site: Site, usualCount: number): Fn {
    const { isAsync, holder, key } = site;
    const plan = planOf(site);
    const body = bodyOf(site);
    const onward = onwardOf(site);
    const isInherited = wrapsInherited(site);
    const plainPromise = isAsyncFunction(body) && plan.front.every(({ kind }) => kind === "before");
    const allowed = !isOfBuiltIn(site);
    const compileFor = (count: number, options: Pick<Shape, "guarded">): Fn | undefined => {
      if (!allowed) return undefined;
      const shape: Shape = {
        count,
        body: isInherited ? "inherited" : "own",
        plainPromise,
        ...options,
      };
      return compile(plan, shape, { body, isAsync, holder, key, site, other });
    };
    const general: Fn = function (...given) {
      return runAll(plan, this, given, body, isAsync);
    };

    const byCount: Record<number, Fn> = {};
    const { other }: { other: Fn } = {
      other(...given) {
        if (site.current !== wrapper) return onward.apply(this, given);
        byCount[given.length] ??= compileFor(given.length, { guarded: false }) ?? general;
        return byCount[given.length]!.apply(this, given);
      },
    };
    const wrapper = compileFor(usualCount, { guarded: true }) ?? other;
    return wrapper;
  }

  function stop(): void {
    if (shared().compiler === session) setCompiler(undefined);
    for (const site of compiledSites.items()) {
      if (wrappers.has(site.current)) renew(site);
    }
  }

  const session: Session = { handles: 0, atOnce: COMPILED_AT_ONCE, access, chain, method, stop };
  return session;
}

/** Generating code calls the methods of built-in classes, so hooks on those are not compiled. */
function isOfBuiltIn({ own, holder }: Site): boolean {
  return own !== undefined && classOfPrototype(holder) !== undefined && isNative(own);
}
