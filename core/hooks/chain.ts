import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, quote, refuse } from "../support/messages.ts";
import { type Fn, isAsyncFunction } from "../support/reflect.ts";
import { flatRunner, isFlat } from "./flat.ts";
import type { Halt } from "./halt.ts";
import { addHook, checkArounds, checkHook, type Hook, HOOK_OPTIONS } from "./hook.ts";
import { createPlan } from "./plan.ts";
import { createRun, enter, finish, leave, type Run } from "./run.ts";
import type { HookKind, HookOptions } from "./types.ts";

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
  // One clock for a whole family of chains. It orders their hooks and dates their plans, so a
  // parent needs no reference to its children.
  readonly #clock: { now: number };
  readonly #hooks = new Map<Hook, number>();
  readonly #skipped = new WeakMap<Hook, number>();
  #arounds = 0;
  #runner: ((self: unknown, body: Fn) => unknown) | undefined;
  #plannedAt = -1;

  /** Makes an empty chain, or one that inherits from `parent`. */
  constructor(name: string, parent?: HookChain<Self>) {
    if (typeof name !== "string") refuse("make a hook chain", expected("a name", name));
    if (parent !== undefined && !(parent instanceof HookChain)) {
      refuse("make a hook chain", expected("a HookChain as the parent", parent));
    }
    this.#name = name;
    this.#parent = parent;
    this.#clock = parent ? parent.#clock : { now: 0 };
  }

  /** Adds a hook. */
  add<Kind extends HookKind>(
    kind: Kind,
    hook: ChainHook<Self, Kind>,
    options: HookOptions<Self, ChainCall> = {},
  ): Handle {
    const action = `hook ${quote(this.#name)}`;
    if (!["before", "around", "after", "error"].includes(kind)) {
      refuse(action, expected(`"before", "around", "after" or "error"`, kind));
    }
    checkHook(action, hook, options, HOOK_OPTIONS);
    const weight = +(kind === "around");
    if (weight) checkArounds(action, this.#line().reduce((sum, link) => sum + link.#arounds, 0));
    return addHook(kind, hook as Fn, options, (added) => {
      this.#hooks.set(added, ++this.#clock.now);
      this.#arounds += weight;
      return () => {
        this.#hooks.delete(added);
        this.#arounds -= weight;
        this.#clock.now++;
      };
    });
  }

  /**
   * Leaves out, here and in descendants, the hooks added so far with this function or `name` option.
   * Throws if neither this chain nor an ancestor has one.
   */
  skip(hook: string | ((...args: never) => unknown)): Handle {
    const hooks = this.#line().flatMap((link) => [...link.#hooks.keys()])
      .filter(({ source, options }) => source === hook || (options.name ?? source) === hook);
    if (!hooks.length) {
      const name = typeof hook === "function" ? describe(hook) : String(hook);
      refuse(
        `skip ${name} in ${quote(this.#name)}`,
        "it is not set here or on a parent; pass the very function or name that was set",
      );
    }
    const count = (by: number): void => {
      for (const each of hooks) this.#skipped.set(each, (this.#skipped.get(each) ?? 0) + by);
      this.#clock.now++;
    };
    count(1);
    return createHandle(() => count(-1));
  }

  /** Runs `body` inside the hooks. They are awaited if `body` is an `async` function. */
  run<Result>(self: Self, body: (this: Self) => Result): Result {
    if (typeof body !== "function") {
      refuse(`run ${quote(this.#name)}`, expected("a function", body));
    }
    if (this.#plannedAt !== this.#clock.now) this.#replan();
    return this.#runner!(self, body) as Result;
  }

  #line(): HookChain<Self>[] {
    return this.#parent ? [this, ...this.#parent.#line()] : [this];
  }

  #replan(): void {
    const line = this.#line();
    const hooks = line.flatMap((link) => [...link.#hooks])
      .filter(([hook]) => !line.some((link) => link.#skipped.get(hook)))
      .sort((a, b) => a[1] - b[1]).map(([hook]) => hook);
    this.#plannedAt = this.#clock.now;
    const plan = createPlan(this.#name, `the body of ${quote(this.#name)}`, hooks);
    this.#runner = isFlat(plan)
      ? flatRunner(plan)
      : (self, body) => finish(createRun(plan, self, [], body, isAsyncFunction), start);
  }
}

function start(run: Run): unknown {
  return leave(run, enter(run, 0, [], run.args));
}
