// The order that `dependsOn` gives plugins.

import { refuse, show } from "../support/checks.ts";
import type { Plugin } from "./plugin.ts";

/** The plugins in the order given, except that each comes after those it depends on. Those that are `loaded` are left out. */
export function inOrder<Each extends Plugin<never>>(
  plugins: readonly Each[],
  loaded: (name: string) => Each | undefined = () => undefined,
): Each[] {
  const byName = new Map<string, Each>();
  for (const plugin of plugins) {
    const namesake = byName.get(plugin.name) ?? loaded(plugin.name);
    if (namesake && namesake !== plugin) {
      refuse(`load plugin ${show(plugin.name)}`, "another plugin has that name; rename one");
    }
    byName.set(plugin.name, plugin);
  }
  const ordered = new Set<Each>();
  const visit = (plugin: Each, path: readonly string[]): void => {
    if (ordered.has(plugin) || loaded(plugin.name)) return;
    const action = `load plugin ${show(plugin.name)}`;
    if (path.includes(plugin.name)) {
      const cycle = [...path.slice(path.indexOf(plugin.name)), plugin.name].join(" → ");
      refuse(action, `its dependencies form a cycle, ${cycle}; remove one of them`);
    }
    for (const name of plugin.dependsOn ?? []) {
      const needed = byName.get(name) ?? loaded(name);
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
