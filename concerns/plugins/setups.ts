// Which plugins are loaded, and what their `setup` has done to the host. Each change is all or nothing.

import { type AnyClass, extend, type Handle, include, prepend, reversible } from "@hookmix/core";
import { isClass, reservePlace } from "@hookmix/core/authoring";
import { failure, refuse, show } from "../support/checks.ts";
import { findClash } from "./clashes.ts";
import { type AnyPlugin, inOrder } from "./plugin.ts";

type Place = ReturnType<typeof reservePlace>;

export class Setups {
  readonly #host: object;
  /** Dependencies first. While they change, it also has those that are not yet set up. */
  #order: readonly AnyPlugin[] = [];
  readonly #handles = new Map<AnyPlugin, Handle>();
  /** A plugin has its place for as long as it is loaded, and leaves it to the one that replaces it. */
  #places = new Map<AnyPlugin, Place>();
  #busy = false;

  constructor(host: object) {
    this.#host = host;
  }

  get plugins(): AnyPlugin[] {
    return this.#order.filter((plugin) => this.#handles.has(plugin));
  }

  add(plugins: readonly AnyPlugin[]): void {
    const next = inOrder([...this.plugins, ...plugins]);
    this.#exclusively(() => this.#become(next, []));
  }

  /** Those that come later are set up again, except the ones that must stay `undisturbed`. */
  replace(name: string, plugin: AnyPlugin, undisturbed: (plugin: AnyPlugin) => boolean): void {
    const old = this.plugins;
    const next = inOrder(old.map((each) => each.name === name ? plugin : each));
    const first = old.findIndex((each, at) => each !== next[at]);
    if (first < 0) return;
    const again = old.slice(first).filter((each) => !undisturbed(each));
    this.#exclusively(() => {
      const place = this.#places.get(old.find((each) => each.name === name)!)!;
      if (!this.#places.has(plugin)) this.#places.set(plugin, place);
      this.#become(next, again);
    });
  }

  remove(names: readonly string[]): void {
    const leaving = this.plugins.filter((each) => names.includes(each.name));
    const staying = this.plugins.filter((each) => !names.includes(each.name));
    for (const { name, dependsOn = [] } of staying) {
      const needed = dependsOn.find((each) => names.includes(each));
      if (needed === undefined) continue;
      refuse(`unload plugin ${show(needed)}`, `${show(name)} depends on it; unload both`);
    }
    this.#exclusively(() => this.#takeOut(leaving));
  }

  /** Takes out the `leaving` plugins, and sets up those of `next` that are then missing. */
  #become(next: readonly AnyPlugin[], leaving: readonly AnyPlugin[]): void {
    const old = this.plugins;
    const untouched = old.filter((each) => !leaving.includes(each));
    const switchTo = (list: readonly AnyPlugin[]): void => {
      this.#takeOut(this.plugins.filter((each) => !untouched.includes(each)));
      this.#order = list;
      for (const plugin of list) {
        if (!this.#handles.has(plugin)) this.#putIn(plugin);
      }
    };
    try {
      switchTo(next);
    } catch (error) {
      switchTo(old);
      throw error;
    }
  }

  #putIn(plugin: AnyPlugin): void {
    const host = this.#host;
    const { includes = [], prepends = [] } = plugin;
    const place = this.#places.get(plugin) ?? reservePlace();
    this.#places.set(plugin, place);
    try {
      const handle = place.fill(plugin.name, (onUndo) => {
        onUndo(() => this.#handles.delete(plugin));
        if (includes.length > 0) {
          if (isClass(host)) include(host, ...includes);
          else extend(host, ...includes);
        }
        if (prepends.length > 0) prepend(host as AnyClass, ...prepends);
        const clash = findClash(host, plugin, this.plugins);
        if (clash) throw new TypeError(clash);
        return plugin.setup?.(host, onUndo);
      });
      this.#handles.set(plugin, handle);
    } catch (cause) {
      throw failure(`load plugin ${show(plugin.name)}`, cause);
    }
  }

  // Through `reversible`, the last goes first, and a clean-up that throws stops no other.
  #takeOut(plugins: readonly AnyPlugin[]): void {
    reversible((onUndo) => {
      for (const plugin of plugins) onUndo(this.#handles.get(plugin)!.remove);
    }).remove();
  }

  #exclusively(work: () => void): void {
    if (this.#busy) refuse("change plugins", `a plugin is being set up; use its "dependsOn"`);
    // An enclosing `reversible` may have unloaded some since the last change.
    this.#forgetUnloaded();
    this.#busy = true;
    try {
      work();
    } finally {
      this.#busy = false;
      this.#forgetUnloaded();
    }
  }

  #forgetUnloaded(): void {
    this.#order = this.plugins;
    this.#places = new Map([...this.#places].filter(([plugin]) => this.#handles.has(plugin)));
  }
}
