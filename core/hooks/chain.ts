import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, quote, refuse } from "../support/messages.ts";
import { checkOptions } from "../support/options.ts";
import { orderNow } from "../support/places.ts";
import type { AnyFn, Fn } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import { isAsyncFunction } from "../support/values.ts";
import { WeakList } from "../support/weak_list.ts";
import type { ChainCall, ChainHook, RunOptions, SkipOptions } from "./chain_types.ts";
import {
  addHook,
  allows,
  type AnyOptions,
  checkArounds,
  checkHook,
  guard,
  type Hook,
  labelOf,
  mayCloseCycle,
  neighboursOf,
  OPTIONS,
} from "./planning/hook.ts";
import type { HookKind, HookOptions } from "./planning/options.ts";
import { createPlan, KINDS, type Plan } from "./planning/plan.ts";
import { withInnerResult } from "./running/around_result.ts";
import { runAll } from "./running/general.ts";
import { withGeneratorErrors } from "./running/generators.ts";
import { runnerFor } from "./running/paths.ts";
import type { Runner } from "./running/run.ts";
import { followsThenables, runningThenables } from "./running/thenables.ts";
import type { Compiler } from "./wrapping/site.ts";

const RUN_OPTIONS = { async: "boolean", details: "object", args: "object", afterIf: "function" };
const SKIP_OPTIONS = { kind: "string", if: "function or string", unless: "function or string" };

/** What a chain and all its relatives share, so that a parent needn't keep its children alive. */
interface Family<Self> {
  /** Orders their hooks and dates their plans. */
  now: number;
  readonly chains: WeakList<HookChain<Self>>;
  /** The names that their hooks' `before` and `after` options have had. */
  readonly named: Set<string>;
}

/** One call of `skip`, with its place and the family's time. */
interface Skip {
  readonly hook: string | AnyFn;
  readonly options: AnyOptions & { readonly kind?: HookKind };
  readonly place: number;
  readonly time: number;
}

function isAbout(
  { hook, options: { kind } }: Skip,
  { source, options, kind: ofHook }: Hook,
): boolean {
  return (source === hook || options.name === hook) && (kind === undefined || kind === ofHook);
}

/**
 * Hooks that belong to a name rather than to a method, and run around any function. A chain also
 * runs its parent's hooks, present and future, in the order in which all were added.
 *
 * @example
 * ```ts
 * import { HookChain } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const deploy = new HookChain<string[]>("deploy");
 * deploy.add("before", (log) => log.push("lock"));
 * const log: string[] = [];
 * deploy.run(log, () => log.push("upload"));
 * assertEquals(log, ["lock", "upload"]);
 * ```
 */
export class HookChain<Self = unknown> {
  readonly #name: string;
  readonly #parent: HookChain<Self> | undefined;
  readonly #family: Family<Self>;
  readonly #state = shared();
  /** Its own hooks, each with the family's time at which it was added. */
  readonly #hooks = new Map<Hook, number>();
  readonly #skips = new Set<Skip>();
  #arounds = 0;
  #plan: Plan | undefined;
  #plannedAt = -1;
  #plannedWith: unknown;
  /** Inherits the plan's runner. V8 inlines an inherited function, but none in a changing field. */
  readonly #current = {} as { readonly runner: Runner };

  /** Makes an empty chain, or one that inherits from `parent`. */
  constructor(name: string, parent?: HookChain<Self>) {
    if (typeof name !== "string") refuse("make a hook chain", expected("a name", name));
    if (parent !== undefined && !(parent instanceof HookChain)) {
      refuse("make a hook chain", expected("a HookChain as the parent", parent));
    }
    this.#name = name;
    this.#parent = parent;
    this.#family = parent ? parent.#family : { now: 0, chains: new WeakList(), named: new Set() };
  }

  /** Adds a hook. If an around hook gives nothing, the result of `proceed` stands. */
  add<Kind extends HookKind>(
    kind: Kind,
    hook: ChainHook<Self, Kind>,
    options: HookOptions<Self, ChainCall> = {},
  ): Handle {
    const action = `hook ${quote(this.#name)}`;
    checkKind(action, kind);
    checkHook(action, kind, hook, options, OPTIONS);
    if (kind === "around") {
      checkArounds(action, this.#line().reduce((sum, link) => sum + link.#arounds, 0));
    }
    return addHook(kind, hook, options, (made) => {
      const added = kind === "around" ? { ...made, run: withInnerResult(made.run) } : made;
      this.#put(added);
      try {
        this.#checkOrder(added);
      } catch (error) {
        this.#take(added);
        throw error;
      }
      return () => this.#take(added);
    });
  }

  /**
   * Leaves out, here and in descendants, the hooks added so far with this function or `name` option.
   * Throws if neither this chain nor an ancestor has one.
   */
  skip(hook: string | ((...args: never) => unknown), options: SkipOptions<Self> = {}): Handle {
    const name = typeof hook === "function" ? describe(hook) : String(hook);
    const action = `skip ${name} in ${quote(this.#name)}`;
    checkOptions(action, options, SKIP_OPTIONS);
    if (options.kind !== undefined) checkKind(action, options.kind);
    const skip: Skip = { hook, options: { ...options }, place: orderNow(), time: this.#family.now };
    const hooks = this.#allHooks().filter((each) => isAbout(skip, each));
    if (hooks.length === 0) {
      refuse(
        action,
        "it is not set here or on a parent; pass the very function that was set, or its name option",
      );
    }
    this.#skips.add(skip);
    this.#family.now++;
    return createHandle(() => {
      this.#skips.delete(skip);
      this.#family.now++;
    });
  }

  /** Runs `body` inside the hooks. They are awaited if `body` is an `async` function. */
  run<Result>(self: Self, body: (this: Self) => Result, options?: RunOptions): Result {
    if (this.#plannedAt !== this.#family.now || this.#plannedWith !== this.#state.compiler) {
      this.#renewPlan();
    }
    if (typeof body !== "function" || options !== undefined) {
      return this.#checkAndRun(self, body as Fn, options) as Result;
    }
    return this.#current.runner(self, body as Fn) as Result;
  }

  #checkAndRun(self: Self, body: Fn, options: RunOptions = {}): unknown {
    const action = `run ${quote(this.#name)}`;
    if (typeof body !== "function") refuse(action, expected("a function", body));
    checkOptions(action, options, RUN_OPTIONS);
    const isAsync = options.async ? () => true : isAsyncFunction;
    const plan = options.afterIf ? withAftersIf(options.afterIf, this.#plan!) : this.#plan!;
    const follows = options.async || plan.hooks.some(followsThenables);
    const followed = follows ? runningThenables(body) : body;
    return runAll(plan, self, [...options.args ?? []], followed, isAsync, options.details);
  }

  #renewPlan(): void {
    const compiler = this.#state.compiler as Compiler | undefined;
    const hooks = this.#allHooks().flatMap((hook) => skipping(hook, this.#skipsOf(hook)));
    const plan = withGeneratorErrors(this.#createPlan(hooks));
    this.#plan = plan;
    this.#plannedAt = this.#family.now;
    this.#plannedWith = compiler;
    const follows = hooks.some(followsThenables);
    const use = (run: Runner): void => {
      const runner: Runner = follows ? (self, body) => run(self, runningThenables(body)) : run;
      if (this.#plan === plan) Object.setPrototypeOf(this.#current, { runner });
    };
    use(compiler?.chain(plan, use) ?? runnerFor(plan));
  }

  /** Its own hooks and its ancestors', oldest first. */
  #allHooks(): Hook[] {
    return this.#line().flatMap((link) => [...link.#hooks])
      .sort(([, oneAddedAt], [, otherAddedAt]) => oneAddedAt - otherAddedAt)
      .map(([hook]) => hook);
  }

  /** A skip goes by place, so it also holds for the same hook of a plugin that is set up again. */
  #skipsOf(hook: Hook): AnyOptions[] {
    const line = this.#line();
    const addedAt = line.find((link) => link.#hooks.has(hook))!.#hooks.get(hook)!;
    const comesAfter = ({ place, time }: Skip): boolean =>
      place === hook.place ? time >= addedAt : place > (hook.place ?? 0);
    return line.flatMap((link) => [...link.#skips])
      .filter((skip) => isAbout(skip, hook) && comesAfter(skip))
      .map(({ options }) => options);
  }

  #createPlan(hooks: readonly Hook[]): Plan {
    const title = `the body of ${quote(this.#name)}`;
    return createPlan({ method: this.#name, title, chain: this }, hooks);
  }

  #put(hook: Hook): void {
    const family = this.#family;
    family.now++;
    this.#hooks.set(hook, family.now);
    if (hook.kind === "around") this.#arounds++;
    family.chains.add(this);
    for (const name of neighboursOf(hook)) family.named.add(name);
  }

  #take(hook: Hook): void {
    this.#family.now++;
    this.#hooks.delete(hook);
    if (hook.kind === "around") this.#arounds--;
  }

  /** Refuses a cycle that `hook` closes, here or in a relative. A skipped hook may come back. */
  #checkOrder(hook: Hook): void {
    const { chains, named } = this.#family;
    if (!mayCloseCycle(hook, named)) return;
    for (const chain of chains.items()) chain.#createPlan(chain.#allHooks());
  }

  /** This chain and its ancestors. */
  #line(): HookChain<Self>[] {
    return this.#parent ? [this, ...this.#parent.#line()] : [this];
  }
}

function checkKind(action: string, kind: HookKind): void {
  if (KINDS.includes(kind)) return;
  const names = KINDS.map(quote);
  refuse(action, expected(`${names.slice(0, -1).join(", ")} or ${names.at(-1)}`, kind));
}

function withAftersIf(applies: () => boolean, plan: Plan): Plan {
  const afters = plan.afters.map((hook) => ({ ...hook, run: guard("after", hook.run, applies) }));
  return { ...plan, afters };
}

/** What is left of a hook after its skips. */
function skipping(hook: Hook, skips: AnyOptions[]): Hook[] {
  if (skips.length === 0) return [hook];
  if (skips.some((skip) => !skip.if && !skip.unless)) return [];
  const applies: Fn = (self, call) =>
    !skips.some((skip) => allows(labelOf(hook), skip, self, call));
  return [{ ...hook, run: guard(hook.kind, hook.run, applies) }];
}
