// How long the steps of one stop, or of one start that is taken back, are waited for.

import { messageOf } from "../support/checks.ts";
import { unlessAborted } from "./waiting.ts";

/** What the steps have left, all together, once the signal has aborted. */
const GRACE_MILLISECONDS = 1000;

/** The error of a step that was no longer waited for. */
export class GivenUp extends Error {}

export class TimeLimit {
  readonly #signal: AbortSignal;
  readonly #current: "cut" | "spared";
  #deadline: number | undefined;

  /** `current` says whether the step that is being waited for at the abort gets the grace too. */
  constructor(signal: AbortSignal, current: "cut" | "spared") {
    this.#signal = signal;
    this.#current = current;
  }

  async wait(pending: unknown): Promise<void> {
    const signal = this.#signal;
    const step = Promise.resolve(pending);
    let hasEnded = false;
    const ended = step.then(() => hasEnded = true, () => hasEnded = true);
    const wasAborted = signal.aborted;
    await unlessAborted(ended, signal).catch(() => {});
    if (!hasEnded && (wasAborted || this.#current === "spared")) await this.#grace(ended);
    if (!hasEnded) {
      const { reason } = signal;
      throw new GivenUp(`a step has not finished (${messageOf(reason)})`, { cause: reason });
    }
    await step;
  }

  async #grace(ended: Promise<unknown>): Promise<void> {
    this.#deadline ??= performance.now() + GRACE_MILLISECONDS;
    const left = Math.max(0, this.#deadline - performance.now());
    let timer;
    await Promise.race([ended, new Promise((resolve) => timer = setTimeout(resolve, left))]);
    clearTimeout(timer);
  }
}
