// One plugin from the call of its `start` to the last of its steps.

import type { Handle } from "@hookmix/core";
import { reservePlace } from "@hookmix/core/authoring";
import { expect, isObject, show } from "../support/checks.ts";
import type { Bag } from "../support/dynamic.ts";
import type { AnyPlugin, StartContext } from "./plugin.ts";
import { warnOfStop } from "./setup_warnings.ts";
import type { TimeLimit } from "./time_limit.ts";

export class Service {
  readonly plugin: AnyPlugin;
  state: "starting" | "running" | "stopping" | "stopped" = "starting";
  /** What `start` gave. */
  value: unknown;
  readonly #steps: (() => unknown)[] = [];
  /** What `start` added before it first waited. */
  #added: Handle | undefined;

  constructor(plugin: AnyPlugin) {
    this.plugin = plugin;
  }

  /** Calls `start`, and gives what that gives. */
  begin(host: object, context: Omit<StartContext, "onStop">): unknown {
    let result;
    this.#added = reservePlace().fill(this.plugin.name, () => {
      result = this.plugin.start!(host, { ...context, onStop: (step) => this.#addStep(step) });
    });
    return result;
  }

  #addStep(given: unknown): void {
    const step = stepOf(given);
    const action = `add a step to stop ${show(this.plugin.name)}`;
    expect(action, step !== undefined, "a function, a handle or a disposable", given);
    this.#steps.push(step);
    // A start that was given up may go on and open things. No call is left to report their errors.
    if (this.state === "stopped") this.#runSteps().then((errors) => errors.forEach(report));
  }

  /** Runs each step, also one that comes meanwhile, and gives their errors. */
  stop(timeLimit: TimeLimit): Promise<unknown[]> {
    if (this.state === "running" && this.plugin.start && this.#steps.length === 0) {
      warnOfStop(this.plugin);
    }
    if (this.#added) this.#steps.unshift(this.#added.remove);
    return this.#runSteps(timeLimit);
  }

  async #runSteps(timeLimit?: TimeLimit): Promise<unknown[]> {
    const errors: unknown[] = [];
    this.state = "stopping";
    while (this.#steps.length > 0) {
      try {
        const pending = this.#steps.pop()!();
        await (timeLimit ? timeLimit.wait(pending) : pending);
      } catch (error) {
        errors.push(error);
      }
    }
    this.state = "stopped";
    return errors;
  }
}

function stepOf(given: unknown): (() => unknown) | undefined {
  if (typeof given === "function") return given as () => unknown;
  if (!isObject(given)) return undefined;
  // An older runtime has only the symbols that compilers and core put in the place of these.
  const keys = [
    Symbol.asyncDispose,
    Symbol.dispose,
    Symbol.for("Symbol.asyncDispose"),
    Symbol.for("Symbol.dispose"),
  ];
  const dispose = keys.map((key) => key && (given as Bag)[key]).find((each) =>
    typeof each === "function"
  );
  return dispose && (() => Reflect.apply(dispose, given, []));
}

function report(error: unknown): void {
  console.error(error);
}
