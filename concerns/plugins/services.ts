// Starts and stops the plugins of a registry. Calls take turns, so only one of them changes anything at
// a time.

import { failure, firstFew, isRecord, messageOf, refuse, show } from "../support/checks.ts";
import { dependentsOf } from "./dependencies.ts";
import type { AnyPlugin, StartContext } from "./plugin.ts";
import { blaming, pluginFailure } from "./plugin_errors.ts";
import { Service } from "./service.ts";
import { GivenUp, TimeLimit } from "./time_limit.ts";
import { follow, Turns, unlessAborted } from "./waiting.ts";

/** A call of `start`, or a reload's start, that is under way or waiting. */
interface Attempt {
  /** Gives up the start. */
  readonly controller: AbortController;
  /** Whether a stop of these plugins, or of all, does that. */
  yieldsTo(names: readonly string[]): boolean;
}

/** A call of `stop` that is waiting or under way. */
interface Stop {
  /** None means all. */
  readonly names: readonly string[];
  readonly signal: AbortSignal | undefined;
  /** The steps of earlier calls that were given up while it waited. */
  readonly faults: Fault[];
}

/** A step that failed. */
interface Fault {
  readonly name: string;
  readonly error: unknown;
}

export class Services {
  /** Whether `start()` has succeeded, and no `stop()` of all has come since. */
  isStarted = false;
  /** Whether the part of a plugin's `start` that comes before its first wait is running. */
  isCallingStart = false;
  /** The plugins that a reload has stopped, and that have yet to run again. */
  readonly due: Set<string> = new Set();
  readonly #host: object;
  readonly loaded: () => readonly AnyPlugin[];
  /** By name, in the order in which they were started. */
  readonly #services = new Map<string, Service>();
  readonly #turns = new Turns();
  readonly #attempts = new Set<Attempt>();
  readonly #stops = new Set<Stop>();
  /** Ends the wait for the steps that are running now. */
  #stepsLimit: AbortController | undefined;
  /** The last start that failed by itself. The calls that overlapped with it fail too. */
  #lastFailure: { readonly error: unknown } | undefined;

  constructor(host: object, loaded: () => readonly AnyPlugin[]) {
    this.#host = host;
    this.loaded = loaded;
  }

  isRunning(name: string): boolean {
    return this.#services.get(name)?.state === "running";
  }

  serviceOf(name: string): unknown {
    return this.#services.get(name)?.value;
  }

  /** Whether it may have something open. A plugin without `start` runs, but has nothing to stop. */
  isServing(plugin: AnyPlugin): boolean {
    return plugin.start !== undefined && this.#services.has(plugin.name);
  }

  /** The named plugins that have been started, and those that depend on them. */
  startedOn(names: readonly string[]): AnyPlugin[] {
    const started = [...this.#services.values()].map(({ plugin }) => plugin);
    const dependents = dependentsOf(names, this.loaded());
    return started.filter((each) => names.includes(each.name) || dependents.includes(each));
  }

  /** Refuses to take plugins from under a service. */
  checkIdle(verb: string, names: readonly string[]): void {
    const serving = this.startedOn(names).find((each) => this.isServing(each));
    if (!serving) return;
    const isNamed = names.includes(serving.name);
    const found = isNamed ? "it is running" : `${show(serving.name)} is running, and needs it`;
    refuse(`${verb} plugin ${show(isNamed ? serving.name : names[0])}`, `${found}; stop it first`);
  }

  /** For plugins that have gone while they had nothing to stop. */
  forget(names: readonly string[]): void {
    for (const name of names) this.#services.delete(name);
  }

  /** Whether a call of `stop` for this plugin, or for one that it needs, is waiting for its turn. */
  isToStop(name: string): boolean {
    return [...this.#stops].some(({ names }) =>
      names.length === 0 || names.includes(name) ||
      dependentsOf(names, this.loaded()).some((each) => each.name === name)
    );
  }

  async start(given: AbortSignal | undefined): Promise<void> {
    const earlierFailure = this.#lastFailure;
    await this.#attempting(given, () => true, (signal) =>
      this.inTurn(signal, async () => {
        if (this.#lastFailure !== earlierFailure) throw this.#lastFailure!.error;
        try {
          await this.#startEach(() => true, signal, given);
        } catch (error) {
          if (!signal.aborted) this.#lastFailure = { error };
          throw error;
        }
        this.isStarted = true;
      }));
  }

  async stop(names: readonly string[], signal?: AbortSignal): Promise<void> {
    this.#checkUnneeded(names);
    const stop: Stop = { names, signal, faults: [] };
    const cutSteps = (): void => this.#stepsLimit?.abort(signal!.reason);
    this.#stops.add(stop);
    signal?.addEventListener("abort", cutSteps);
    if (signal?.aborted) cutSteps();
    for (const { controller, yieldsTo } of this.#attempts) {
      if (yieldsTo(names)) controller.abort(new Error("a stop came first"));
    }
    try {
      await this.#turns.take(async () => {
        this.#checkUnneeded(names);
        if (names.length === 0) this.isStarted = false;
        for (const name of [...this.due].filter((each) => this.isToStop(each))) {
          this.due.delete(name);
        }
        const earlier = signal?.aborted ? [...stop.faults] : [];
        const wanted = (name: string): boolean => names.length === 0 || names.includes(name);
        checkStopped([...earlier, ...await this.#stopEach(wanted, signal, "cut")]);
      });
    } finally {
      this.#stops.delete(stop);
      signal?.removeEventListener("abort", cutSteps);
    }
  }

  /** Runs `work` in its turn. `signal` ends only the wait for that. */
  async inTurn(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
    let hasBegun = false;
    try {
      await this.#turns.take(() => {
        hasBegun = true;
        return work();
      }, signal);
    } catch (error) {
      if (hasBegun) throw error;
      const awaited = this.loaded().find(({ name }) => !this.isRunning(name));
      throw failure(awaited ? `start plugin ${show(awaited.name)}` : "start plugins", error);
    }
  }

  /**
   * Within a reload's turn: starts the `wanted` plugins that aren't running, all of them or none. A stop
   * of other plugins than the one that is starting waits for that.
   */
  startNow(wanted: (name: string) => boolean, limit: AbortSignal): Promise<void> {
    const yieldsTo = (names: readonly string[]): boolean =>
      names.length === 0 || names.some((name) => this.#services.get(name)?.state === "starting");
    return this.#attempting(limit, yieldsTo, (signal) => this.#startEach(wanted, signal, limit));
  }

  /** Within a reload's turn: stops the `wanted` plugins. */
  async stopNow(wanted: (name: string) => boolean, limit: AbortSignal): Promise<void> {
    checkStopped(await this.#stopEach(wanted, limit, "cut"));
  }

  /** Runs `work` with a signal that `given` or a `stop` aborts. */
  async #attempting(
    given: AbortSignal | undefined,
    yieldsTo: Attempt["yieldsTo"],
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const attempt = { controller: new AbortController(), yieldsTo };
    const unfollow = follow(given, attempt.controller);
    this.#attempts.add(attempt);
    try {
      await work(attempt.controller.signal);
    } finally {
      this.#attempts.delete(attempt);
      unfollow();
    }
  }

  /** `signal` gives up the start, and `limit` also the steps that take it back. */
  async #startEach(
    wanted: (name: string) => boolean,
    signal: AbortSignal,
    limit: AbortSignal | undefined,
  ): Promise<void> {
    const begun: string[] = [];
    // Asked anew each time, since a plugin may load others as it starts.
    const next = (): AnyPlugin | undefined =>
      this.loaded().find(({ name }) => wanted(name) && !this.#services.has(name));
    for (let plugin = next(); plugin; plugin = next()) {
      begun.push(plugin.name);
      try {
        await this.#startOne(plugin, signal);
      } catch (cause) {
        const error = pluginFailure("start", plugin.name, cause);
        const faults = await this.#stopEach((name) => begun.includes(name), limit, "spared");
        throw faults.length === 0 ? error : blaming(plugin.name, withFaults(error, faults));
      }
    }
    for (const name of begun) this.due.delete(name);
  }

  async #startOne(plugin: AnyPlugin, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const service = new Service(plugin);
    this.#services.set(plugin.name, service);
    if (plugin.start) {
      let pending;
      this.isCallingStart = true;
      try {
        pending = service.begin(this.#host, { signal, get: this.#getterFor(plugin) });
      } finally {
        this.isCallingStart = false;
      }
      service.value = await unlessAborted(pending, signal);
    }
    service.state = "running";
  }

  #getterFor({ name, dependsOn = [] }: AnyPlugin): StartContext["get"] {
    return (given) => {
      const wanted = isRecord(given) ? given.name : given;
      const action = `get the service of ${show(wanted)}`;
      if (!dependsOn.includes(wanted)) refuse(action, `add it to "dependsOn" of ${show(name)}`);
      if (!this.isRunning(wanted)) refuse(action, "it is not running any more");
      return this.serviceOf(wanted) as never;
    };
  }

  async #stopEach(
    wanted: (name: string) => boolean,
    limit: AbortSignal | undefined,
    current: "cut" | "spared",
  ): Promise<Fault[]> {
    const controller = new AbortController();
    const unfollow = follow(limit, controller);
    // A stop whose signal has aborted can't wait long for these steps either.
    const hurried = [...this.#stops].find(({ signal }) => signal?.aborted);
    if (hurried) controller.abort(hurried.signal!.reason);
    this.#stepsLimit = controller;
    const timeLimit = new TimeLimit(controller.signal, current);
    const faults: Fault[] = [];
    for (const [name, service] of [...this.#services].reverse()) {
      if (!wanted(name)) continue;
      for (const error of await service.stop(timeLimit)) faults.push({ name, error });
      this.#services.delete(name);
    }
    unfollow();
    for (const stop of this.#stops) {
      stop.faults.push(...faults.filter(({ error }) => error instanceof GivenUp));
    }
    return faults;
  }

  #checkUnneeded(names: readonly string[]): void {
    for (const { plugin: { name, dependsOn = [] } } of this.#services.values()) {
      const needed = dependsOn.find((each) => names.includes(each));
      if (needed === undefined || names.includes(name) || !this.isRunning(name)) continue;
      refuse(`stop plugin ${show(needed)}`, `${show(name)} is running, and needs it; stop both`);
    }
  }
}

function checkStopped(faults: readonly Fault[]): void {
  if (faults.length === 0) return;
  throw new AggregateError(errorsOf(faults), `Cannot stop plugins cleanly: ${describe(faults)}`);
}

function errorsOf(faults: readonly Fault[]): unknown[] {
  return faults.map(({ error }) => error);
}

function describe(faults: readonly Fault[]): string {
  return firstFew(faults.map(({ name, error }) => `${show(name)}: ${messageOf(error)}`), "; ");
}

/** A failed start, after which stopping has failed too. */
function withFaults({ message, cause }: Error, faults: readonly Fault[]): Error {
  const whole = `${message}; stopping then failed in ${describe(faults)}`;
  return new AggregateError([cause, ...errorsOf(faults)], whole, { cause });
}
