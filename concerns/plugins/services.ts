// Starts and stops the plugins of a registry. Calls take turns, so only one of them changes anything at
// a time.

import { failure, firstFew, isRecord, messageOf, refuse, show } from "../support/checks.ts";
import { type AnyPlugin, dependentsOf, type StartContext } from "./plugin.ts";
import { Service } from "./service.ts";
import { follow, Turns, unlessAborted } from "./waiting.ts";

/** A step that failed. */
interface Fault {
  readonly name: string;
  readonly error: unknown;
}

export class Services {
  /** Whether `start()` has succeeded, and no `stop()` of all has come since. */
  isStarted = false;
  /** The plugins that a reload has stopped, and that have yet to run again. */
  readonly due: Set<string> = new Set();
  readonly #host: object;
  readonly loaded: () => readonly AnyPlugin[];
  /** By name, in the order in which they were started. */
  readonly #services = new Map<string, Service>();
  readonly #turns = new Turns();
  /** One for each call that starts plugins, or is waiting to. */
  readonly #attempts = new Set<AbortController>();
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

  async start(signal: AbortSignal | undefined): Promise<void> {
    const earlierFailure = this.#lastFailure;
    await this.attempt(async (own) => {
      if (this.#lastFailure !== earlierFailure) throw this.#lastFailure!.error;
      try {
        await this.startNow(() => true, own);
      } catch (error) {
        if (!own.aborted) this.#lastFailure = { error };
        throw error;
      }
      this.isStarted = true;
    }, signal);
  }

  async stop(names: readonly string[]): Promise<void> {
    this.#checkUnneeded(names);
    for (const attempt of this.#attempts) attempt.abort(new Error("a stop came first"));
    await this.#turns.take(async () => {
      this.#checkUnneeded(names);
      if (names.length === 0) this.isStarted = false;
      for (const name of names.length === 0 ? [...this.due] : names) this.due.delete(name);
      await this.stopNow((name) => names.length === 0 || names.includes(name));
    });
  }

  /** Runs `work` in its turn, with a signal that `given` or a `stop` aborts. */
  async attempt(work: (signal: AbortSignal) => Promise<void>, given?: AbortSignal): Promise<void> {
    const controller = new AbortController();
    const unfollow = follow(given, controller);
    this.#attempts.add(controller);
    let hasBegun = false;
    try {
      await this.#turns.take(() => {
        hasBegun = true;
        return work(controller.signal);
      }, controller.signal);
    } catch (error) {
      if (hasBegun) throw error;
      const awaited = this.loaded().find(({ name }) => !this.isRunning(name));
      throw failure(awaited ? `start plugin ${show(awaited.name)}` : "start plugins", error);
    } finally {
      this.#attempts.delete(controller);
      unfollow();
    }
  }

  /** Within a turn: starts the `wanted` plugins that aren't running, all of them or none. */
  async startNow(wanted: (name: string) => boolean, signal: AbortSignal): Promise<void> {
    const begun: string[] = [];
    // Asked anew each time, since a plugin may load others as it starts.
    const next = (): AnyPlugin | undefined =>
      this.loaded().find(({ name }) => wanted(name) && !this.#services.has(name));
    for (let plugin = next(); plugin; plugin = next()) {
      begun.push(plugin.name);
      try {
        await this.#startOne(plugin, signal);
      } catch (cause) {
        const error = failure(`start plugin ${show(plugin.name)}`, cause);
        const faults = await this.#stopEach((name) => begun.includes(name));
        throw faults.length === 0 ? error : withFaults(error, faults);
      }
    }
    for (const name of begun) this.due.delete(name);
  }

  /** Within a turn: stops the `wanted` plugins. */
  async stopNow(wanted: (name: string) => boolean): Promise<void> {
    const faults = await this.#stopEach(wanted);
    if (faults.length === 0) return;
    throw new AggregateError(errorsOf(faults), `Cannot stop plugins cleanly: ${describe(faults)}`);
  }

  async #startOne(plugin: AnyPlugin, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const service = new Service(plugin);
    this.#services.set(plugin.name, service);
    if (plugin.start) {
      const context = { onStop: service.onStop, signal, get: this.#getterFor(plugin) };
      service.value = await unlessAborted(plugin.start(this.#host, context), signal);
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

  async #stopEach(wanted: (name: string) => boolean): Promise<Fault[]> {
    const faults: Fault[] = [];
    for (const [name, service] of [...this.#services].reverse()) {
      if (!wanted(name)) continue;
      for (const error of await service.stop()) faults.push({ name, error });
      this.#services.delete(name);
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
