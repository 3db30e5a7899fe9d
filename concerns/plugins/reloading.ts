// Changes the plugins of a registry that may be running, for a watcher.

import { type AnyPlugin, dependentsOf } from "./plugin.ts";
import { type PluginRegistry, servicesOf } from "./registry.ts";
import type { Services } from "./services.ts";
import { follow } from "./waiting.ts";

type Registry = PluginRegistry<object>;

/** Loads a plugin, and starts it if the others have been started. One that won't start goes again. */
export function loadLive(registry: Registry, plugin: AnyPlugin): Promise<void> {
  return inTurn(registry, () => registry.load(plugin), async (services, signal) => {
    registry.load(plugin);
    if (!services.isStarted) return;
    try {
      await startWithNeeds(services, [plugin.name], signal);
    } catch (error) {
      registry.unload(plugin.name);
      throw error;
    }
  });
}

export function unloadLive(registry: Registry, name: string): Promise<void> {
  return inTurn(registry, () => registry.unload(name), async (services) => {
    // While another depends on it, it runs on, and `unload` says why.
    const isNeeded = dependentsOf([name], services.loaded()).length > 0;
    try {
      if (!isNeeded) await services.stopNow((each) => each === name);
    } finally {
      registry.unload(name);
    }
  });
}

/** How a replacement ended. A step that fails in stopping is an error, but doesn't prevent it. */
export interface Replacement {
  isDone: boolean;
  readonly errors: unknown[];
}

/**
 * Stops, swaps and starts a plugin and its dependents. If the new one won't start, the old one runs
 * again. It throws only if the new one can't be loaded, which may pass when another plugin comes.
 */
export async function replaceLive(
  registry: Registry,
  name: string,
  plugin: AnyPlugin,
): Promise<Replacement> {
  const outcome: Replacement = { isDone: true, errors: [] };
  const note = (error: unknown): unknown => outcome.errors.push(error);
  await inTurn(registry, () => registry.replace(name, plugin), async (services, signal) => {
    const old = services.loaded().find((each) => each.name === name)!;
    const running = services.startedOn([name]).map((each) => each.name);
    // They stay due until they run, so if neither version starts, the next one is tried.
    for (const each of running) services.due.add(each);
    const startDue = (): Promise<void> => startWithNeeds(services, dueOn(services, name), signal);

    await services.stopNow((each) => running.includes(each)).catch(note);
    try {
      registry.replace(name, plugin);
    } catch (error) {
      await startDue().catch(note);
      throw outcome.errors.length > 0 ? new AggregateError([error, ...outcome.errors]) : error;
    }
    if (services.due.has(name)) services.due.add(plugin.name);
    try {
      await startWithNeeds(services, dueOn(services, plugin.name), signal);
    } catch (error) {
      note(error);
      outcome.isDone = false;
      registry.replace(plugin.name, old);
      if (!signal.aborted) await startDue().catch(note);
    }
  });
  return outcome;
}

/** Those of a plugin and its dependents that should be running. */
function dueOn(services: Services, name: string): string[] {
  const dependents = dependentsOf([name], services.loaded()).map((each) => each.name);
  return [name, ...dependents].filter((each) => services.due.has(each));
}

/** A start that never answers would hold up every later reload. */
const PATIENCE_SECONDS = 10;

async function startWithNeeds(
  services: Services,
  names: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const wanted = new Set(names);
  for (const { name, dependsOn = [] } of [...services.loaded()].reverse()) {
    if (wanted.has(name)) dependsOn.forEach((each) => wanted.add(each));
  }
  const limited = new AbortController();
  const giveUp = (): void => limited.abort(new Error(`it took over ${PATIENCE_SECONDS} seconds`));
  const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000);
  const unfollow = follow(signal, limited);
  try {
    await services.startNow((name) => wanted.has(name), limited.signal);
  } finally {
    clearTimeout(timer);
    unfollow();
  }
}

/** A registry of another copy of this package gets the `plain` change, which refuses a running plugin. */
async function inTurn(
  registry: Registry,
  plain: () => void,
  live: (services: Services, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const services = servicesOf.get(registry);
  if (services) await services.attempt((signal) => live(services, signal));
  else plain();
}
