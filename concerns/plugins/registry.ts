import { type AnyClass, extend, type Handle, include, prepend, reversible } from "@hookmix/core";
import { isClass } from "@hookmix/core/authoring";
import { checkChoice, expect, failure, isObject, refuse, show } from "../support/checks.ts";
import { findClash } from "./clashes.ts";
import { checkPlugin, inOrder, type Plugin } from "./plugin.ts";

/**
 * Loads plugins into a class or an object, and takes them out again. Each call is all or nothing.
 *
 * @example
 * ```ts
 * import { around } from "@hookmix/core";
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * const bot = { say: (text: string) => text };
 * const plugins = new PluginRegistry(bot);
 * plugins.load({ name: "loud", setup: (host) => around(host, "say", (_, say) => `${say()}!`) });
 * assertEquals(bot.say("hi"), "hi!");
 * plugins.unload("loud");
 * assertEquals(bot.say("hi"), "hi");
 * ```
 */
export class PluginRegistry<Host extends object = AnyClass> {
  readonly #host: Host;
  readonly #loaded = new Map<Plugin<Host>, Handle>();
  #busy = false;

  /** Makes an empty registry for `host`. */
  constructor(host: Host) {
    expect("make a plugin registry", isObject(host), "a class or an object", host);
    this.#host = host;
  }

  /** The names of the loaded plugins, in the order in which they were loaded. */
  get names(): string[] {
    return [...this.#loaded.keys()].map((plugin) => plugin.name);
  }

  /** Loads plugins in the order given, dependencies first. One that is loaded already is skipped. */
  load(...plugins: Plugin<Host>[]): void {
    for (const plugin of plugins) checkPlugin("load a plugin", plugin);
    this.#become([...this.#loaded.keys(), ...plugins]);
  }

  /**
   * Puts `plugin` in the place of a loaded one. Those loaded after it are set up again, so that hooks
   * and mixins keep their order.
   */
  replace(name: string, plugin: Plugin<Host>): void {
    checkChoice("replace a plugin", "plugin", name, this.names);
    checkPlugin(`replace plugin ${show(name)}`, plugin);
    this.#become([...this.#loaded.keys()].map((each) => each.name === name ? plugin : each));
  }

  /** Unloads plugins, unless one that stays depends on them. */
  unload(...names: string[]): void {
    for (const name of names) checkChoice("unload a plugin", "plugin", name, this.names);
    const loaded = [...this.#loaded.keys()];
    const leaving = loaded.filter((each) => names.includes(each.name));
    const staying = loaded.filter((each) => !names.includes(each.name));
    for (const { name, dependsOn = [] } of staying) {
      const needed = dependsOn.find((each) => names.includes(each));
      if (needed === undefined) continue;
      refuse(`unload plugin ${show(needed)}`, `${show(name)} depends on it; unload both`);
    }
    this.#exclusively(() => this.#takeOut(leaving));
  }

  /** Makes these the loaded plugins. Those before the first difference are left alone. */
  #become(plugins: Plugin<Host>[]): void {
    const old = [...this.#loaded.keys()];
    const next = inOrder(plugins);
    let kept = 0;
    while (kept < old.length && old[kept] === next[kept]) kept++;
    const switchTo = (list: Plugin<Host>[]): void => {
      this.#takeOut([...this.#loaded.keys()].slice(kept));
      for (const plugin of list.slice(kept)) this.#putIn(plugin);
    };
    this.#exclusively(() => {
      try {
        switchTo(next);
      } catch (error) {
        switchTo(old);
        throw error;
      }
    });
  }

  #putIn(plugin: Plugin<Host>): void {
    const host = this.#host;
    const { includes = [], prepends = [] } = plugin;
    try {
      const handle = reversible((onUndo) => {
        onUndo(() => this.#loaded.delete(plugin));
        if (includes.length) {
          if (isClass(host)) include(host, ...includes);
          else extend(host, ...includes);
        }
        if (prepends.length) prepend(host as AnyClass, ...prepends);
        const clash = findClash(host, plugin, [...this.#loaded.keys()]);
        if (clash) throw new TypeError(clash);
        return plugin.setup?.(host, onUndo);
      });
      this.#loaded.set(plugin, handle);
    } catch (cause) {
      throw failure(`load plugin ${show(plugin.name)}`, cause);
    }
  }

  // Through `reversible`, the last goes first, and a clean-up that throws stops no other.
  #takeOut(plugins: Plugin<Host>[]): void {
    reversible((onUndo) => {
      for (const plugin of plugins) onUndo(this.#loaded.get(plugin)!.remove);
    }).remove();
  }

  #exclusively(work: () => void): void {
    if (this.#busy) refuse("change plugins", `a plugin is being set up; use its "dependsOn"`);
    this.#busy = true;
    try {
      work();
    } finally {
      this.#busy = false;
    }
  }
}
