import type { AnyClass, Handle, Mixin } from "@hookmix/core";
import { isBuiltIn } from "@hookmix/core/authoring";
import {
  checkKeys,
  checkNames,
  expect,
  isPlainObject,
  isRecord,
  refuse,
  show,
} from "../support/checks.ts";

/** A named set of changes to a host. Whatever it adds goes when it is unloaded. */
export interface Plugin<Host extends object = AnyClass, Service = unknown> {
  /** Unique in a registry. */
  readonly name: string;
  /** For the host to show, such as `"1.2.0"`. The registry does not read it. */
  readonly version?: unknown;
  /** For the host to show. The registry does not read it. */
  readonly description?: unknown;
  /** The names of the plugins that must be loaded first. */
  readonly dependsOn?: readonly string[];
  /** Mixins that a class includes, or that an object is extended with. */
  readonly includes?: readonly Mixin[];
  /** Mixins that a class prepends. */
  readonly prepends?: readonly Mixin[];
  /** Adds hooks, callbacks and members, synchronously. `onUndo` takes clean-up that needn't wait. */
  setup?(host: Host, onUndo: (step: () => void) => void): void;
  /** Opens what the plugin needs to run, and may wait. What it gives is the plugin's service. */
  start?(host: Host, context: StartContext): Service | PromiseLike<Service>;
}

/** A plugin as the registry handles it, whatever its host. */
export type AnyPlugin = Plugin<object>;

/** What a plugin's `start` gets. */
export interface StartContext {
  /**
   * Adds a step for stopping: a function, a hook's handle or anything that `using` takes. Steps run last
   * first, and each is awaited.
   */
  readonly onStop: (step: (() => unknown) | Handle | Disposing) => void;
  /** Aborts when the start is given up. */
  readonly signal: AbortSignal;
  /** The service of a plugin in `dependsOn`. It is typed when given the plugin. */
  readonly get: <Service = unknown>(plugin: string | Serving<Service>) => Awaited<Service>;
}

/** @internal A `Disposable` or an `AsyncDisposable`, if the program's `lib` has those. */
export type Disposing = SymbolConstructor extends
  { dispose: infer Now extends symbol; asyncDispose: infer Later extends symbol }
  ? Record<Now, () => void> | Record<Later, () => PromiseLike<void>>
  : never;

/** @internal A plugin, for any host, whose `start` gives a `Service`. */
export type Serving<Service> = {
  readonly name: string;
  readonly start?: (host: never, context: never) => Service;
};

/** What a plugin may have besides its name. */
export const PLUGIN_KEYS: readonly string[] = [
  "dependsOn",
  "includes",
  "prepends",
  "setup",
  "start",
];

export function checkPlugin(action: string, value: unknown): asserts value is Plugin<object> {
  expect(action, isRecord(value), "a plugin, such as { name, setup }", value);
  const { name, dependsOn, includes, prepends, setup, start } = value;
  checkNames(action, [name]);
  // An instance has fields of its own. But if it has nothing of a plugin, one of them is a slip.
  const mayHaveFields = !isPlainObject(value) && PLUGIN_KEYS.some((key) => key in value);
  if (!mayHaveFields) {
    checkKeys(action, "option", value, ["name", "version", "description", ...PLUGIN_KEYS]);
  }
  for (const [key, list] of Object.entries({ dependsOn, includes, prepends })) {
    expect(action, Array.isArray(list ?? []), `an array as "${key}" of ${show(name)}`, list);
  }
  for (const [key, given] of Object.entries({ setup, start })) {
    const runs = given === undefined || typeof given === "function";
    expect(action, runs, `a function as "${key}" of ${show(name)}`, given);
  }
  // Once begun it can't be stopped, and nothing would take off what it adds later.
  if (isBuiltIn(setup, "AsyncFunction")) {
    refuse(
      `load plugin ${show(name)}`,
      "its setup is async, and changes after an await would be missed; " +
        "keep setup synchronous, and do what has to wait in start",
    );
  }
}

/** The plugins in the order given, except that each comes after those it depends on. */
export function inOrder<Each extends Plugin<never>>(plugins: readonly Each[]): Each[] {
  const byName = new Map<string, Each>();
  for (const plugin of plugins) {
    const namesake = byName.get(plugin.name);
    if (namesake && namesake !== plugin) {
      refuse(`load plugin ${show(plugin.name)}`, "another plugin has that name; rename one");
    }
    byName.set(plugin.name, plugin);
  }
  const ordered = new Set<Each>();
  const visit = (plugin: Each, path: readonly string[]): void => {
    if (ordered.has(plugin)) return;
    const action = `load plugin ${show(plugin.name)}`;
    if (path.includes(plugin.name)) {
      const cycle = [...path.slice(path.indexOf(plugin.name)), plugin.name].join(" → ");
      refuse(action, `its dependencies form a cycle, ${cycle}; remove one of them`);
    }
    for (const name of plugin.dependsOn ?? []) {
      const needed = byName.get(name);
      if (!needed) {
        refuse(action, `it depends on ${show(name)}; load that first, or in the same call`);
      }
      visit(needed, [...path, plugin.name]);
    }
    ordered.add(plugin);
  };
  for (const plugin of plugins) visit(plugin, []);
  return [...ordered];
}

/** Those of `plugins` that depend on the named ones, directly or not. Dependencies come first there. */
export function dependentsOf<Each extends Plugin<never>>(
  names: readonly string[],
  plugins: Iterable<Each>,
): Each[] {
  const needed = new Set(names);
  return [...plugins].filter(({ name, dependsOn = [] }) => {
    if (needed.has(name) || !dependsOn.some((each) => needed.has(each))) return false;
    needed.add(name);
    return true;
  });
}
