// One plugin from the call of its `start` to the last of its steps.

import { expect, show } from "../support/checks.ts";
import type { AnyPlugin } from "./plugin.ts";

export class Service {
  readonly plugin: AnyPlugin;
  state: "starting" | "running" | "stopping" | "stopped" = "starting";
  /** What `start` gave. */
  value: unknown;
  readonly #steps: (() => unknown)[] = [];

  constructor(plugin: AnyPlugin) {
    this.plugin = plugin;
  }

  readonly onStop = (step: () => unknown): void => {
    const action = `add a step to stop ${show(this.plugin.name)}`;
    expect(action, typeof step === "function", "a function", step);
    this.#steps.push(step);
    // A start that was given up may go on and open things. No call is left to report their errors.
    if (this.state === "stopped") this.stop().then((errors) => errors.forEach(report));
  };

  /** Runs each step, also one that comes meanwhile, and gives their errors. */
  async stop(): Promise<unknown[]> {
    const errors: unknown[] = [];
    this.state = "stopping";
    while (this.#steps.length > 0) {
      try {
        await this.#steps.pop()!();
      } catch (error) {
        errors.push(error);
      }
    }
    this.state = "stopped";
    return errors;
  }
}

function report(error: unknown): void {
  console.error(error);
}
