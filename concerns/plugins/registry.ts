import type { AnyClass } from "@hookmix/core";
import {
  checkChoice,
  checkKeys,
  expect,
  isObject,
  isPlainObject,
  isRecord,
  refuse,
  show,
} from "../support/checks.ts";
import { outsideReversible } from "../support/undo.ts";
import { checkPlugin } from "./check_plugin.ts";
import type { Plugin, Serving } from "./plugin.ts";
import { Services } from "./services.ts";
import { Setups } from "./setups.ts";

/** @internal `Symbol.asyncDispose`, named so that a program whose `lib` lacks it can read our types. */
declare const asyncDispose: SymbolConstructor extends { asyncDispose: infer Key } ? Key
  : "~asyncDispose";

/** What a watcher needs beyond the public calls. */
export const partsOf: WeakMap<object, { setups: Setups; services: Services }> =
  /* @__PURE__ */ new WeakMap();

/**
 * Loads plugins into a class or an object, starts and stops them, and takes them out again.
 * Each call is all or nothing.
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
  readonly #setups: Setups;
  readonly #services: Services;

  /** Makes an empty registry for `host`. */
  constructor(host: Host) {
    expect("make a plugin registry", isObject(host), "a class or an object", host);
    this.#setups = new Setups(host);
    this.#services = new Services(host, () => this.#setups.plugins);
    partsOf.set(this, { setups: this.#setups, services: this.#services });
  }

  /** The names of the loaded plugins, in the order in which they were loaded. */
  get names(): string[] {
    return this.#setups.plugins.map((plugin) => plugin.name);
  }

  /**
   * Loads plugins in the order given, dependencies first. One that is loaded already is skipped.
   *
   * @throws {TypeError} If a dependency is neither loaded nor in this call.
   */
  load(...plugins: Plugin<Host>[]): void {
    for (const plugin of plugins) checkPlugin("load a plugin", plugin);
    const add = (): void => this.#setups.add(plugins);
    // What a `start` adds comes off at its stop, but a plugin that it loads stays.
    if (this.#services.isCallingStart) outsideReversible(add);
    else add();
  }

  /**
   * Puts `plugin` in the place of a loaded one, among all hooks, mixins and definitions. If either
   * version does more than add hooks, later plugins that aren't running have `setup` called again.
   *
   * @throws {TypeError} If no plugin has that name.
   */
  replace(name: string, plugin: Plugin<Host>): void {
    checkChoice("replace a plugin", "plugin", name, this.names);
    checkPlugin(`replace plugin ${show(name)}`, plugin);
    this.#services.checkIdle("replace", [name]);
    this.#setups.swap([{ plugin, replaces: name }], {
      undisturbed: (each) => this.#services.isServing(each),
    });
    this.#services.forget([name]);
  }

  /**
   * Unloads plugins, and undoes what their `setup` did. A later plugin that has read a class attribute
   * which they set has `setup` called again, unless it is running.
   *
   * @throws {TypeError} If no plugin has that name, or one that stays depends on it.
   */
  unload(...names: string[]): void {
    for (const name of names) checkChoice("unload a plugin", "plugin", name, this.names);
    this.#services.checkIdle("unload", names);
    this.#setups.remove(names, (each) => this.#services.isServing(each));
    this.#services.forget(names);
  }

  /**
   * Starts the plugins that aren't running, one after another, dependencies first. If one fails, or
   * `signal` aborts, it stops what it has begun and rejects. After an abort, those steps get one second.
   */
  async start(options: { readonly signal?: AbortSignal | undefined } = {}): Promise<void> {
    await this.#services.start(signalIn("start plugins", options));
  }

  /**
   * Stops the named plugins, or all, last first, and gives up any start that is under way. If steps
   * fail, the others still run, and it rejects with an `AggregateError`.
   */
  stop(...names: string[]): Promise<void>;
  /**
   * When `signal` aborts, it gives up on the step that it is waiting for, and rejects with that plugin's
   * name. The other steps still run, and get one second.
   */
  stop(
    ...args: [...names: string[], options: { readonly signal?: AbortSignal | undefined }]
  ): Promise<void>;
  async stop(...args: unknown[]): Promise<void> {
    const options = isPlainObject(args.at(-1)) ? args.pop() as object : {};
    const signal = signalIn("stop plugins", options);
    for (const name of args) checkChoice("stop a plugin", "plugin", name, this.names);
    await this.#services.stop(args as string[], signal);
  }

  /**
   * What a running plugin's `start` gave. It is typed when given the plugin.
   *
   * @throws {TypeError} If no plugin has that name, or it is not running.
   */
  get<Service = unknown>(plugin: string | Serving<Service>): Awaited<Service> {
    const name = isRecord(plugin) ? plugin.name : plugin;
    checkChoice("get a service", "plugin", name, this.names);
    if (!this.#services.isRunning(name)) {
      refuse(
        `get the service of ${show(name)}`,
        "it is not running now; get it between its start and its stop",
      );
    }
    return this.#services.serviceOf(name) as Awaited<Service>;
  }

  // A method with a computed key would keep bundlers from dropping the class.
  static readonly #isDisposable = /* @__PURE__ */ makeDisposable(this);
}

/** @internal What `await using` takes. */
export interface AsyncDisposing {
  /** `Symbol.asyncDispose`, for `await using`. It stops and unloads everything. */
  [asyncDispose](): Promise<void>;
}

/** A registry works with `await using`, which stops and unloads everything. */
export interface PluginRegistry<Host extends object = AnyClass> extends AsyncDisposing {}

function makeDisposable({ prototype }: { prototype: object }): boolean {
  async function value(this: PluginRegistry): Promise<void> {
    const { services, setups } = partsOf.get(this)!;
    try {
      await services.stop([]);
    } finally {
      setups.remove(this.names, () => false);
    }
  }
  return Reflect.defineProperty(prototype, Symbol.asyncDispose, {
    value,
    writable: true,
    configurable: true,
  });
}

function signalIn(
  action: string,
  options: { readonly signal?: AbortSignal | undefined },
): AbortSignal | undefined {
  checkKeys(action, "option", options, ["signal"]);
  const { signal } = options;
  const isSignal = signal === undefined || typeof signal?.addEventListener === "function";
  expect(action, isSignal, "an AbortSignal", signal);
  return signal;
}
