import type { Plan } from "../hooks/planning/plan.ts";
import * as general from "../hooks/running/general.ts";
import {
  bodyOf,
  type Compiler,
  onwardOf,
  planOf,
  renew,
  type Site,
} from "../hooks/wrapping/site.ts";
import { noting, stand } from "../hooks/running/standing.ts";
import { createHandle, type Handle } from "../support/handle.ts";
import { classOfPrototype, type Fn } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import { isAsyncFunction, isPromise } from "../support/values.ts";
import { WeakList } from "../support/weak_list.ts";
import { bareOf, type Shape, sourceOf } from "./source.ts";

/** Engines don't optimize a longer function, so it would gain nothing. */
const MAX_HOOKS = 48;
const MAX_ARGUMENTS = 8;

/** What generated code may call. */
const TOOLS = { ...general, isPromise, noting, stand };

/** Copies of core share one, so it counts its own handles and knows how to stop. */
interface Session extends Compiler {
  handles: number;
  stop(): void;
}

/**
 * From now on, hooked methods and callbacks run as generated code, each from its first call. Removing
 * the handle goes back. Where the runtime refuses generated code, nothing changes and `active` is false.
 */
export function compileHooks(): Handle & { readonly active: boolean } {
  const state = shared();
  const session = (state.compiler ??= attempt("") && createSession()) as Session | undefined;
  let held = !!session;
  if (session) session.handles++;
  const handle = createHandle(() => {
    held = false;
    if (session && !--session.handles) session.stop();
  });
  const get = (): boolean => held && state.compiler === session;
  return Object.defineProperty(handle, "active", { get, enumerable: true }) as never;
}

let serial = 0;

function attempt(source: string): Fn | undefined {
  try {
    // Engines share one profile among equal texts, and a profile of its own is the point.
    return new Function("tools", "values", `${source}\n// ${++serial}`) as Fn;
  } catch {
    return undefined;
  }
}

function createSession(): Session {
  const sites = new WeakList<Site>();
  const wrappers = new WeakSet<Fn>();
  let busy = false;

  function generate(plan: Plan, shape: Shape, values: object): Fn | undefined {
    if (plan.front.length + plan.afters.length > MAX_HOOKS || +shape.count > MAX_ARGUMENTS) {
      return undefined;
    }
    const make = attempt(sourceOf(plan, shape));
    // Some runtimes allow generated code only while a program starts.
    if (!make) return void session.stop();
    const front = plan.front.map((hook) => bareOf(hook) ?? hook.run);
    return make(TOOLS, {
      ...values,
      plan,
      front,
      afters: plan.afters.map((hook) => hook.run),
    }) as Fn;
  }

  function wrapperFor(site: Site, count: number): Fn {
    const [plan, body, onward] = [planOf(site), bodyOf(site), onwardOf(site)];
    const { isAsync, holder, key } = site;
    const values = { body, isAsync, holder, key, site };
    const inherited = !site.own && !site.wrap && site.part === "value";
    // Generating code calls the methods of built-ins, so hooks on those stay on the general path.
    const isNative = !!site.own && !!classOfPrototype(holder) &&
      /\[native code\]\s*}\s*$/.test(Function.prototype.toString.call(site.own));
    const byCount: (Fn | null)[] = [];
    const { other }: { other: Fn } = {
      other(...given) {
        if (site.current !== wrapper) return onward.apply(this, given);
        const count = given.length;
        if (!isNative && count <= MAX_ARGUMENTS && byCount[count] === undefined) {
          byCount[count] = generate(plan, { count, inherited }, values) ?? null;
        }
        const run = byCount[count];
        return run ? run.apply(this, given) : general.runAll(plan, this, given, body, isAsync);
      },
    };
    const guarded = { count, inherited, guarded: true };
    const wrapper = (!isNative && generate(plan, guarded, { ...values, other })) || other;
    return wrapper;
  }

  const session: Session = {
    handles: 0,
    chain: (plan) => generate(plan, { count: "chain" }, { isAsync: isAsyncFunction }),
    method(site, count) {
      // Compiling uses built-ins, and those may be hooked too.
      if (busy) return site.own ?? bodyOf(site);
      busy = true;
      try {
        if (!site.hooks.size) return site.own ?? bodyOf(site);
        const wrapper = wrappers.has(site.current) ? undefined : wrapperFor(site, count);
        if (wrapper && shared().compiler === session) {
          wrappers.add(wrapper);
          sites.add(site);
          renew(site, wrapper);
        }
        return site.current;
      } finally {
        busy = false;
      }
    },
    stop() {
      if (shared().compiler === session) shared().compiler = undefined;
      for (const site of sites.items()) if (wrappers.has(site.current)) renew(site);
    },
  };
  return session;
}
