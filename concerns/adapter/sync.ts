// Follows a list of modules that changes.

import type { AnyPlugin } from "../plugins/plugin.ts";
import { culpritOf } from "../plugins/plugin_errors.ts";
import { partsOf } from "../plugins/registry.ts";
import { swapLive, unloadLive } from "../plugins/reloading.ts";
import type { Arrival } from "../plugins/setups.ts";
import { unlessAborted, withinLimit } from "../plugins/waiting.ts";
import { failure } from "../support/checks.ts";
import { loadedFrom, noteOrigin, pluginIn, type PluginModule, type Registry } from "./modules.ts";

/**
 * Makes a function that brings the registry in line with a changing list of modules, and restarts what was
 * running. The modules that have changed are swapped together. One that can't be loaded keeps its old
 * plugin, and is tried again next time. The function gives the errors.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { syncModules } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const plugins = new PluginRegistry({});
 * const sync = syncModules(plugins, [], () => false);
 * await sync([{ id: "audit.js", import: async () => ({ default: { name: "audit" } }) }]);
 * assertEquals(plugins.names, ["audit"]);
 * await sync([]);
 * assertEquals(plugins.names, []);
 * ```
 */
export function syncModules(
  registry: Registry,
  initial: readonly PluginModule[],
  stopped: () => boolean,
): (modules: readonly PluginModule[]) => Promise<unknown[]> {
  const settled = new Map(initial.map(({ id, version }) => [id, version]));
  const memory: Memory = { settled, rolledBack: new Map() };
  return (modules) => new Update(registry, modules, memory, stopped).run();
}

/** What one update leaves for the next, by module. */
interface Memory {
  /** The version that needs no further try. */
  readonly settled: Map<string, number | undefined>;
  /** A version that would not start. It may yet, with a new dependency or dependent. */
  readonly rolledBack: Map<string, Change>;
}

/** A module that is new or has changed, with its plugin. */
interface Change {
  readonly module: PluginModule;
  readonly plugin: AnyPlugin;
}

class Update {
  readonly #registry: Registry;
  readonly #modules: readonly PluginModule[];
  readonly #settled: Memory["settled"];
  readonly #rolledBack: Memory["rolledBack"];
  readonly #stopped: () => boolean;
  readonly #errors: unknown[] = [];
  /** What may still work once something else has, such as its dependency, by module. */
  readonly #waiting = new Map<string, unknown>();

  constructor(
    registry: Registry,
    modules: readonly PluginModule[],
    memory: Memory,
    stopped: () => boolean,
  ) {
    this.#registry = registry;
    this.#modules = modules;
    this.#settled = memory.settled;
    this.#rolledBack = memory.rolledBack;
    this.#stopped = stopped;
  }

  readonly #report = (error: unknown): void => void this.#errors.push(error);

  async run(): Promise<unknown[]> {
    let changes = this.#withPartners(await this.#importChanged());
    let left = changes.length + this.#gone().length;
    while (left > 0 && !this.#stopped()) {
      this.#waiting.clear();
      await this.#swap(changes);
      for (const id of this.#gone()) await this.#drop(id);
      changes = changes.filter(({ module }) => this.#waiting.has(module.id));
      if (this.#waiting.size === left) break;
      left = this.#waiting.size;
    }
    return [...this.#errors, ...this.#waiting.values()];
  }

  #gone(): string[] {
    return [...this.#settled.keys()].filter((id) => !this.#modules.some((each) => each.id === id));
  }

  async #importChanged(): Promise<Change[]> {
    const changes: Change[] = [];
    for (const module of this.#modules) {
      const { id, version } = module;
      if (this.#settled.has(id) && this.#settled.get(id) === version) continue;
      await withinLimit(async (limit) => {
        try {
          changes.push({ module, plugin: await unlessAborted(pluginIn(module), limit) });
        } catch (error) {
          // Another try would only wait for the same import.
          if (limit.aborted) this.#settled.set(id, version);
          this.#report(limit.aborted ? failure(`load ${id}`, error) : error);
        }
      });
    }
    return changes;
  }

  #withPartners(changes: readonly Change[]): Change[] {
    const needs = (a: Change, b: Change): boolean => !!a.plugin.dependsOn?.includes(b.plugin.name);
    const all = [...changes];
    // The loop also reaches the partners that it adds.
    for (const change of all) {
      this.#rolledBack.delete(change.module.id);
      for (const { id, version } of this.#modules) {
        const held = this.#rolledBack.get(id);
        if (!held || held.module.version !== version || all.includes(held)) continue;
        if (needs(change, held) || needs(held, change)) all.push(held);
      }
    }
    return all;
  }

  /** If they fail together, the one at fault is left out, or else each is tried alone. */
  async #swap(changes: readonly Change[]): Promise<void> {
    if (changes.length === 0 || this.#stopped()) return;
    const arrivals = changes.map((change) => this.#arrivalOf(change, changes));
    let failed: { error: unknown; hasLoaded: boolean } | undefined;
    try {
      const start = await swapLive(this.#registry, arrivals, this.#report);
      failed = start && { error: start.error, hasLoaded: true };
    } catch (error) {
      failed = { error, hasLoaded: false };
    }
    if (!failed) return changes.forEach(({ module, plugin }) => this.#settle(module, plugin.name));

    const { error, hasLoaded } = failed;
    const at = changes.length === 1
      ? 0
      : changes.findIndex(({ plugin }) => plugin.name === culpritOf(error));
    if (at < 0) {
      for (const change of changes) await this.#swap([change]);
      return;
    }
    const { module } = changes[at]!;
    const { replaces } = arrivals[at]!;
    // Each try of a version that won't start would restart the old one.
    if (hasLoaded && replaces !== undefined) {
      this.#settle(module, replaces);
      this.#rolledBack.set(module.id, changes[at]!);
    }
    if (hasLoaded) this.#report(error);
    else this.#waiting.set(module.id, error);
    await this.#swap(changes.filter((change) => change.module !== module));
  }

  #settle({ id, version }: PluginModule, name: string): void {
    noteOrigin(this.#registry, id, name);
    this.#settled.set(id, version);
  }

  #arrivalOf({ module, plugin }: Change, changes: readonly Change[]): Arrival {
    const registry = this.#registry;
    // A file that was renamed replaces its plugin, so that there is no moment without it.
    const isRenamed = this.#gone().some((id) => loadedFrom(registry, id) === plugin.name);
    const replaces = loadedFrom(registry, module.id) ?? (isRenamed ? plugin.name : undefined);
    // A new one stands where it would after a fresh start.
    const names = this.#freshOrder(changes);
    const at = names.indexOf(plugin.name);
    const ahead = names.slice(at + 1).find((name) => registry.names.includes(name));
    return { plugin, replaces, ahead, behind: names[at - 1] };
  }

  /** The names of the modules' plugins, in the modules' order but with dependencies first. */
  #freshOrder(changes: readonly Change[]): string[] {
    const loaded = partsOf.get(this.#registry)?.setups.plugins ?? [];
    const plugins = this.#modules.flatMap(({ id }) =>
      changes.find(({ module }) => module.id === id)?.plugin ??
        loaded.filter(({ name }) => name === loadedFrom(this.#registry, id))
    );
    const [seen, names] = [new Set<AnyPlugin>(), [] as string[]];
    function visit(plugin: AnyPlugin | undefined): void {
      if (!plugin || seen.has(plugin)) return;
      seen.add(plugin);
      for (const name of plugin.dependsOn ?? []) visit(plugins.find((each) => each.name === name));
      names.push(plugin.name);
    }
    plugins.forEach(visit);
    return names;
  }

  async #drop(id: string): Promise<void> {
    const name = loadedFrom(this.#registry, id);
    try {
      if (name && !this.#stopped()) await unloadLive(this.#registry, name, this.#report);
    } catch (error) {
      // A clean-up that throws has not kept the plugin.
      if (loadedFrom(this.#registry, id)) return void this.#waiting.set(id, error);
      this.#report(error);
    }
    this.#settled.delete(id);
  }
}
