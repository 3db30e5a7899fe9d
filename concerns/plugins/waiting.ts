// Ways to wait that a signal can end.

/** Has `controller` abort when `signal` does, until the result is called. */
export function follow(signal: AbortSignal | undefined, controller: AbortController): () => void {
  const abort = (): void => controller.abort(signal?.reason);
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  return () => signal?.removeEventListener("abort", abort);
}

/** Settles as `pending` does, or rejects with the signal's reason as soon as that aborts. */
export function unlessAborted<Result>(
  pending: Result | PromiseLike<Result>,
  signal: AbortSignal,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    Promise.resolve(pending).then(resolve, reject).finally(() => {
      signal.removeEventListener("abort", abort);
    });
  });
}

/** Lets one piece of work run at a time, in the order asked. */
export class Turns {
  #asked = 0;
  #last: Promise<unknown> = Promise.resolve();

  /** If nothing else has asked, `work` begins at once. An abort ends only the wait for the turn. */
  async take<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const earlier = this.#last;
    const mustWait = this.#asked > 0;
    let release = (): void => {};
    const done = new Promise<void>((resolve) => {
      release = resolve;
    });
    this.#last = earlier.then(() => done);
    this.#asked++;
    try {
      if (mustWait) await (signal ? unlessAborted(earlier, signal) : earlier);
      return await work();
    } finally {
      this.#asked--;
      release();
    }
  }
}

/** How long the watcher waits for an import, a start or a stop. One that never ends would hold up all. */
const LIMIT_SECONDS = 10;

/** Runs `work` with a signal that aborts when that has taken too long. */
export async function withinLimit<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const giveUp = (): void => controller.abort(new Error(`it took over ${LIMIT_SECONDS} seconds`));
  const timer = setTimeout(giveUp, LIMIT_SECONDS * 1000);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
  }
}
