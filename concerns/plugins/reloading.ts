// Changes the plugins of a registry that may be running, for a watcher.

import { type AnyPlugin, dependentsOf } from "./plugin.ts";
import { type PluginRegistry, servicesOf } from "./registry.ts";
import type { Services } from "./services.ts";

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

/**
 * Stops, swaps and starts a plugin and its dependents. If that fails, the old one runs again. A step
 * that fails as they stop is no reason to keep the old one, so it gives that error and doesn't throw it.
 */
export async function replaceLive(
  registry: Registry,
  name: string,
  plugin: AnyPlugin,
): Promise<unknown[]> {
  const faults: unknown[] = [];
  await inTurn(registry, () => registry.replace(name, plugin), async (services, signal) => {
    const old = services.loaded().find((each) => each.name === name);
    const running = services.startedOn([name]).map((each) => each.name);
    await services.stopNow((each) => running.includes(each)).catch((error) => faults.push(error));
    try {
      registry.replace(name, plugin);
      const wanted = running.map((each) => each === name ? plugin.name : each);
      await startWithNeeds(services, wanted, signal);
    } catch (error) {
      if (old && !services.loaded().includes(old)) registry.replace(plugin.name, old);
      if (!signal.aborted) await startAgain(services, running, signal, error);
      throw error;
    }
  });
  return faults;
}

async function startAgain(
  services: Services,
  names: readonly string[],
  signal: AbortSignal,
  first: unknown,
): Promise<void> {
  try {
    await startWithNeeds(services, names, signal);
  } catch (second) {
    throw new AggregateError([first, second], "Neither the new plugin nor the old one would start");
  }
}

function startWithNeeds(
  services: Services,
  names: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const wanted = new Set(names);
  for (const { name, dependsOn = [] } of [...services.loaded()].reverse()) {
    if (wanted.has(name)) dependsOn.forEach((each) => wanted.add(each));
  }
  return services.startNow((name) => wanted.has(name), signal);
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
