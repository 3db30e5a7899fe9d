import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, quote, refuse } from "../support/messages.ts";
import { checkOptions } from "../support/options.ts";
import type { Fn } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import { isAsyncFunction } from "../support/values.ts";
import { WeakList } from "../support/weak_list.ts";
import { flatRunner, isFlat } from "./running/flat.ts";
import type { Halt } from "./planning/halt.ts";
import {
  addHook,
  allows,
  type AnyOptions,
  checkArounds,
  checkHook,
  guard,
  type Hook,
  neighboursOf,
  OPTIONS,
} from "./planning/hook.ts";
import { createPlan, type Plan } from "./planning/plan.ts";
import { runAll } from "./running/general.ts";
import type { Compiler } from "./wrapping/site.ts";
import { withStandingResult } from "./running/standing.ts";
import type { HookKind, HookOptions } from "./planning/options.ts";

/** What a hook in a {@linkcode HookChain} sees. `method` is the chain's name. */
export interface ChainCall {
  /** The chain's name. */
  readonly method: string;
  /** The body's result, for an after hook. */
  readonly result?: unknown;
  /** What was thrown, for an error hook. */
  readonly error?: unknown;
}

/** A hook in a {@linkcode HookChain}. */
export type ChainHook<Self, Kind extends HookKind> = Kind extends "around"
  ? (self: Self, proceed: () => unknown, call: ChainCall) => unknown | Halt
  : (self: Self, call: ChainCall) => unknown | Halt;

/** @internal Narrows what a chain skips. */
export interface SkipOptions<Self> extends Pick<HookOptions<Self, ChainCall>, "if" | "unless"> {
  /** Skips only hooks of this kind. */
  readonly kind?: HookKind;
}

/** @internal The options of one run of a chain. */
export interface RunOptions {
  /** Declares that the body returns a promise although it is no `async` function. */
  readonly async?: boolean;
  /** More properties for the call that hooks and conditions see. */
  readonly details?: object;
}

/** What a chain and all its relatives share, so that a parent needn't keep its children alive. */
interface Family<Self> {
  /** Orders their hooks and dates their plans. */
  now: number;
  readonly chains: WeakList<HookChain<Self>>;
  /** The names that their hooks' `before` and `after` options have had. */
  readonly named: Set<string>;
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
  readonly #hooks = new Map<Hook, number>();
  readonly #skips = new WeakMap<Hook, AnyOptions[]>();
  #arounds = 0;
  #plan: Plan | undefined;
  #runner: ((self: unknown, body: Fn) => unknown) | undefined;
  #plannedAt = -1;
  #plannedWith: unknown;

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
    checkHook(action, hook, options, OPTIONS);
    const family = this.#family;
    const weight = +(kind === "around");
    if (weight) checkArounds(action, this.#line().reduce((sum, link) => sum + link.#arounds, 0));
    return addHook(kind, hook, options, (made) => {
      const added = weight ? { ...made, run: withStandingResult(made.run) } : made;
      const remove = (): void => {
        this.#hooks.delete(added);
        this.#arounds -= weight;
        family.now++;
      };
      this.#hooks.set(added, ++family.now);
      this.#arounds += weight;
      family.chains.add(this);
      for (const name of neighboursOf(added)) family.named.add(name);
      try {
        // A cycle may close in a descendant.
        const mayClose = neighboursOf(added).length || family.named.has(added.name);
        for (const chain of mayClose ? family.chains.items() : []) chain.#createPlan();
      } catch (error) {
        remove();
        throw error;
      }
      return remove;
    });
  }

  /**
   * Leaves out, here and in descendants, the hooks added so far with this function or `name` option.
   * Throws if neither this chain nor an ancestor has one.
   */
  skip(hook: string | ((...args: never) => unknown), options: SkipOptions<Self> = {}): Handle {
    const name = typeof hook === "function" ? describe(hook) : String(hook);
    const action = `skip ${name} in ${quote(this.#name)}`;
    checkOptions(action, options, { kind: "string", if: OPTIONS.if!, unless: OPTIONS.if! });
    const skip = { ...options };
    if (skip.kind !== undefined) checkKind(action, skip.kind);
    const hooks = this.#line().flatMap((link) => [...link.#hooks.keys()])
      .filter(({ source, options }) => source === hook || options.name === hook)
      .filter(({ kind }) => kind === (skip.kind ?? kind));
    if (!hooks.length) {
      refuse(
        action,
        "it is not set here or on a parent; pass the very function or name that was set",
      );
    }
    const edit = (change: (skips: AnyOptions[]) => AnyOptions[]): void => {
      for (const each of hooks) this.#skips.set(each, change(this.#skips.get(each) ?? []));
      this.#family.now++;
    };
    edit((skips) => [...skips, skip]);
    return createHandle(() => edit((skips) => skips.filter((other) => other !== skip)));
  }

  /** Runs `body` inside the hooks. They are awaited if `body` is an `async` function. */
  run<Result>(self: Self, body: (this: Self) => Result, options?: RunOptions): Result {
    if (
      this.#plannedAt !== this.#family.now || this.#plannedWith !== this.#state.compiler ||
      typeof body !== "function" || options !== undefined
    ) return this.#runWithCare(self, body as Fn, options) as Result;
    return this.#runner!(self, body as Fn) as Result;
  }

  #runWithCare(self: Self, body: Fn, options: RunOptions | undefined): unknown {
    const action = `run ${quote(this.#name)}`;
    if (typeof body !== "function") refuse(action, expected("a function", body));
    const compiler = this.#state.compiler as Compiler | undefined;
    if (this.#plannedAt !== this.#family.now || this.#plannedWith !== compiler) {
      const plan = this.#plan = this.#createPlan();
      this.#plannedAt = this.#family.now;
      this.#plannedWith = compiler;
      this.#runner = compiler?.chain(plan) ??
        (isFlat(plan)
          ? flatRunner(plan)
          : (self, body) => runAll(plan, self, [], body, isAsyncFunction));
    }
    if (options === undefined) return this.#runner!(self, body);
    checkOptions(action, options, { async: "boolean", details: "object" });
    const plan = options.details ? withDetails(this.#plan!, options.details) : this.#plan!;
    return runAll(plan, self, [], body, options.async ? () => true : isAsyncFunction);
  }

  #line(): HookChain<Self>[] {
    return this.#parent ? [this, ...this.#parent.#line()] : [this];
  }

  #createPlan(): Plan {
    const line = this.#line();
    const hooks = line.flatMap((link) => [...link.#hooks]).sort((a, b) => a[1] - b[1])
      .flatMap(([hook]) => skipping(hook, line.flatMap((link) => link.#skips.get(hook) ?? [])));
    return createPlan(this.#name, `the body of ${quote(this.#name)}`, hooks);
  }
}

function checkKind(action: string, kind: string): void {
  if (!["before", "around", "after", "error"].includes(kind)) {
    refuse(action, expected(`"before", "around", "after" or "error"`, kind));
  }
}

/** What is left of a hook after its skips. */
function skipping(hook: Hook, skips: AnyOptions[]): Hook[] {
  if (!skips.length) return [hook];
  if (skips.some((skip) => !skip.if && !skip.unless)) return [];
  const applies: Fn = (self, call) => !skips.some((skip) => allows(hook.name, skip, self, call));
  return [{ ...hook, run: guard(hook.kind, hook.run, applies) }];
}

function withDetails(plan: Plan, details: object): Plan {
  const tell = (hooks: readonly Hook[]): Hook[] =>
    hooks.map((hook) => ({
      ...hook,
      run: (...args) => hook.run(...args.slice(0, -1), { ...details, ...args.at(-1) as object }),
    }));
  return { ...plan, front: tell(plan.front), afters: tell(plan.afters), errors: tell(plan.errors) };
}
