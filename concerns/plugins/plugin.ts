import type { AnyClass, Handle } from "@hookmix/core";
import type { MixinOrFactory } from "../support/dynamic.ts";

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
  readonly includes?: readonly MixinOrFactory[];
  /** Mixins that a class prepends. */
  readonly prepends?: readonly MixinOrFactory[];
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
