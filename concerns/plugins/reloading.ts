// Changes the plugins of a registry that may be running, for a watcher. Each wait has a limit.

import { dependentsOf } from "./dependencies.ts";
import { culpritOf } from "./plugin_errors.ts";
import { partsOf, type PluginRegistry } from "./registry.ts";
import type { Services } from "./services.ts";
import type { Arrival, Setups } from "./setups.ts";
import { withinLimit } from "./waiting.ts";

type Registry = PluginRegistry<object>;
type Report = (error: unknown) => void;

export async function unloadLive(registry: Registry, name: string, report: Report): Promise<void> {
  await inTurn(registry, () => registry.unload(name), async (setups, services) => {
    setups.checkUnneeded([name]);
    await withinLimit((limit) => services.stopNow((each) => each === name, limit)).catch(report);
    registry.unload(name);
  });
}

/** Why plugins that were loaded have been taken out again. */
export interface FailedStart {
  readonly error: unknown;
}

/**
 * Stops, swaps and starts plugins and their dependents, all together. If one won't start, the old ones
 * run again. It throws if they can't be loaded. A clean-up that fails is reported, and prevents nothing.
 */
export async function swapLive(
  registry: Registry,
  arrivals: readonly Arrival[],
  report: Report,
): Promise<FailedStart | undefined> {
  function swapPlainly(): void {
    for (const { plugin, replaces } of arrivals) {
      if (replaces === undefined) registry.load(plugin);
      else registry.replace(replaces, plugin);
    }
  }

  let failed: FailedStart | undefined;
  await inTurn(registry, swapPlainly, async (setups, services) => {
    const oldNames = arrivals.flatMap(({ replaces }) => replaces ?? []);
    const newNames = arrivals.map(({ plugin }) => plugin.name);
    const running = services.startedOn(oldNames).map(({ name }) => name);
    // They stay due until they run, so if neither version starts, the next one is tried.
    for (const name of running) services.due.add(name);
    await withinLimit((limit) => services.stopNow((name) => running.includes(name), limit)).catch(
      report,
    );

    let swapBack;
    try {
      swapBack = setups.swap(arrivals, {
        undisturbed: (each) => services.isServing(each),
        onUndoError: report,
      });
    } catch (error) {
      await startDue(services, oldNames).catch(report);
      throw error;
    }
    for (const { plugin, replaces } of arrivals) {
      if (replaces === undefined ? services.isStarted : services.due.has(replaces)) {
        services.due.add(plugin.name);
      }
    }
    try {
      await startDue(services, newNames);
    } catch (error) {
      failed = { error };
      swapBack();
      await startDue(services, oldNames).catch(report);
    }
  });
  return failed;
}

/** Starts those of the plugins and their dependents that should be running, and what they need. */
async function startDue(services: Services, names: readonly string[]): Promise<void> {
  const dependents = dependentsOf(names, services.loaded()).map(({ name }) => name);
  const wanted = new Set(
    [...names, ...dependents].filter((name) => services.due.has(name) && !services.isToStop(name)),
  );
  for (const { name, dependsOn = [] } of [...services.loaded()].reverse()) {
    if (wanted.has(name)) dependsOn.forEach((each) => wanted.add(each));
  }
  try {
    await withinLimit((limit) => services.startNow((name) => wanted.has(name), limit));
  } catch (error) {
    const culprit = culpritOf(error);
    if (culprit === undefined || !services.isToStop(culprit)) throw error;
    // A stop has ended that plugin's start, and has no say over the others.
    await startDue(services, names);
  }
}

/** A registry of another copy of this package gets the `plain` change, which refuses a running plugin. */
async function inTurn(
  registry: Registry,
  plain: () => void,
  live: (setups: Setups, services: Services) => Promise<void>,
): Promise<void> {
  const parts = partsOf.get(registry);
  if (!parts) return plain();
  await withinLimit((limit) =>
    parts.services.inTurn(limit, () => live(parts.setups, parts.services))
  );
}
