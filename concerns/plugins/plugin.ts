import type { AnyClass, Mixin } from "@hookmix/core";
import { isBuiltIn } from "@hookmix/core/authoring";
import { checkKeys, checkNames, expect, isRecord, refuse, show } from "../support/checks.ts";

/** A named set of changes to a host. Whatever it adds goes when it is unloaded. */
export interface Plugin<Host extends object = AnyClass> {
  /** Unique in a registry. */
  readonly name: string;
  /** The names of the plugins that must be loaded first. */
  readonly dependsOn?: readonly string[];
  /** Mixins that a class includes, or that an object is extended with. */
  readonly includes?: readonly Mixin[];
  /** Mixins that a class prepends. */
  readonly prepends?: readonly Mixin[];
  /** Adds hooks, callbacks and members, synchronously. `onUndo` takes any other clean-up. */
  setup?(host: Host, onUndo: (step: () => void) => void): void;
}

export function checkPlugin(action: string, value: unknown): asserts value is Plugin<object> {
  expect(action, isRecord(value), "a plugin, such as { name, setup }", value);
  const { name, dependsOn, includes, prepends, setup } = value;
  checkNames(action, [name]);
  checkKeys(action, "option", value, ["name", "dependsOn", "includes", "prepends", "setup"]);
  for (const [key, list] of Object.entries({ dependsOn, includes, prepends })) {
    expect(action, Array.isArray(list ?? []), `an array as "${key}" of ${show(name)}`, list);
  }
  const runs = setup === undefined || typeof setup === "function";
  expect(action, runs, `a function as "setup" of ${show(name)}`, setup);
  // Once begun it can't be stopped, and nothing would take off what it adds later.
  if (isBuiltIn(setup, "AsyncFunction")) {
    refuse(
      `load plugin ${show(name)}`,
      "its setup is async, and changes after an await would be missed; " +
        "await first, and keep setup synchronous",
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
