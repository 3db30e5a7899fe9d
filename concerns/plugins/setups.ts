// Which plugins are loaded, in what order and in which places. Each change is all or nothing.

import { reversible } from "@hookmix/core";
import { reservePlace } from "@hookmix/core/authoring";
import { refuse, show } from "../support/checks.ts";
import { inOrder } from "./dependencies.ts";
import { Loaded, type Place } from "./loaded.ts";
import type { AnyPlugin } from "./plugin.ts";
import { areSame } from "./readable.ts";

/** A plugin that comes in the place of another, or else ahead of or behind one. */
export interface Arrival {
  readonly plugin: AnyPlugin;
  readonly replaces?: string | undefined;
  readonly ahead?: string | undefined;
  readonly behind?: string | undefined;
}

export interface SwapOptions {
  /** Whether a plugin must not be set up again. */
  undisturbed(plugin: AnyPlugin): boolean;
  /** Is given the error of a clean-up, which then does not prevent the swap. */
  readonly onUndoError?: (error: unknown) => void;
}

export class Setups {
  readonly #host: object;
  /** Dependencies first. While they change, it also has those that are not yet in. */
  #order: Loaded[] = [];
  /** Set for as long as all of those are wholly in, so that loading one more need not look at each. */
  #byName: Map<string, AnyPlugin> | undefined;
  #busy = false;

  constructor(host: object) {
    this.#host = host;
  }

  /** An enclosing `reversible` may have unloaded some since the last change. */
  get #loaded(): Loaded[] {
    return this.#order.filter((each) => each.mixins);
  }

  get plugins(): AnyPlugin[] {
    return this.#loaded.map(({ plugin }) => plugin);
  }

  add(plugins: readonly AnyPlugin[]): void {
    const known = this.#byName ?? new Map(this.plugins.map((plugin) => [plugin.name, plugin]));
    const coming = inOrder(plugins, (name) => known.get(name));
    if (!this.#byName && coming.length > 0) this.#exclusively(() => this.#switchTo(this.#loaded));
    this.#exclusively(() => {
      const count = this.#order.length;
      try {
        for (const plugin of coming) {
          const each = this.#create(plugin, reservePlace());
          this.#order.push(each);
          each.putIn(() => this.plugins);
          this.#byName?.set(plugin.name, plugin);
        }
      } catch (error) {
        this.#takeOut(this.#order.slice(count));
        throw error;
      }
    });
  }

  #create(plugin: AnyPlugin, place: Place): Loaded {
    return new Loaded(this.#host, plugin, place, () => this.#byName = undefined);
  }

  /** Gives a function that swaps back. */
  swap(arrivals: readonly Arrival[], options: SwapOptions): () => void {
    const old = this.#loaded;
    this.#exclusively(() => this.#become(this.#orderWith(arrivals), options));
    const ours = new Set([...old, ...this.#loaded]);
    // A plugin may have loaded others as it started.
    const loadedSince = (): Loaded[] => this.#loaded.filter((each) => !ours.has(each));
    return () => this.#exclusively(() => this.#become([...old, ...loadedSince()], options));
  }

  checkUnneeded(names: readonly string[]): void {
    for (const { name, dependsOn = [] } of this.plugins) {
      const needed = dependsOn.find((each) => names.includes(each));
      if (needed === undefined || names.includes(name)) continue;
      refuse(`unload plugin ${show(needed)}`, `${show(name)} depends on it; unload both`);
    }
  }

  /** A clean-up that throws prevents nothing. Its error is thrown at the end. */
  remove(names: readonly string[], undisturbed: SwapOptions["undisturbed"]): void {
    this.checkUnneeded(names);
    const errors: unknown[] = [];
    const next = this.#loaded.filter(({ plugin }) => !names.includes(plugin.name));
    const options = { undisturbed, onUndoError: (error: unknown) => errors.push(error) };
    this.#exclusively(() => this.#become(next, options, "readers"));
    if (errors.length > 0) throw errors[0];
  }

  #orderWith(arrivals: readonly Arrival[]): Loaded[] {
    const old = this.#loaded;
    const list = old.map(({ plugin }) => plugin);
    const places = new Map(old.map(({ plugin, place }) => [plugin, place]));
    const indexOf = (name: string | undefined): number =>
      old.findIndex(({ plugin }) => plugin.name === name);
    for (const { plugin, replaces } of arrivals.filter(({ replaces }) => replaces !== undefined)) {
      list[indexOf(replaces)] = plugin;
      places.set(plugin, old[indexOf(replaces)]!.place);
    }
    for (
      const { plugin, ahead, behind } of arrivals.filter(({ replaces }) => replaces === undefined)
    ) {
      const [next, previous] = [ahead, behind].map((name) =>
        list.findIndex((each) => each.name === name)
      );
      list.splice(previous! >= 0 ? previous! + 1 : next! >= 0 ? next! : list.length, 0, plugin);
    }
    const ordered = inOrder(list);
    return ordered.map((plugin, at) => {
      if (!places.has(plugin)) {
        const next = ordered.slice(at).find((each) => places.has(each));
        places.set(plugin, placeBetween(places.get(ordered[at - 1]!), places.get(next!)));
      }
      return old.find((each) => each.plugin === plugin) ??
        this.#create(plugin, places.get(plugin)!);
    });
  }

  /**
   * A later plugin is set up again if it has read a class attribute that one which comes or goes sets.
   * With `"all"`, so is each later one, if that plugin has other mixins or has done more than hook.
   */
  #become(
    next: readonly Loaded[],
    { undisturbed, onUndoError }: SwapOptions,
    reach: "all" | "readers" = "all",
  ): void {
    const old = this.#loaded;
    const leaving = old.filter((each) => !next.includes(each));
    const coming = next.filter((each) => !old.includes(each));
    const first = old.findIndex((each, at) => each !== next[at]);
    const later = first < 0
      ? []
      : old.slice(first).filter((each) => next.includes(each) && !undisturbed(each.plugin));
    const hasOtherMixins = !areSame(mixinsOf(leaving), mixinsOf(coming));
    function affectedBy(changed: readonly Loaded[]): Loaded[] {
      const isReadable = hasOtherMixins || changed.some((each) => each.isReadable);
      return reach === "all" && isReadable ? later : readersOf(changed, later);
    }
    try {
      const again = affectedBy(leaving);
      this.#takeOut(leaving, again, onUndoError);
      this.#switchTo(next);
      // What the new ones do shows only once they have run.
      const all = affectedBy([...leaving, ...coming]);
      if (all.length === again.length) return;
      this.#takeOut([], all, onUndoError);
      this.#switchTo(next);
    } catch (error) {
      try {
        this.#takeOut(coming, affectedBy([...leaving, ...coming]), onUndoError);
      } finally {
        this.#switchTo(old);
      }
      throw error;
    }
  }

  #switchTo(list: readonly Loaded[]): void {
    this.#order = [...list];
    this.#byName = undefined;
    for (const each of list) each.putIn(() => this.plugins);
    const isWhole = list.every(({ mixins, setup }) => mixins && setup);
    if (isWhole) this.#byName = new Map(list.map(({ plugin }) => [plugin.name, plugin]));
  }

  /** Takes out the `leaving` plugins, and what the `setup` of those to be set up `again` has done. */
  #takeOut(
    leaving: readonly Loaded[],
    again: readonly Loaded[] = [],
    onError?: (error: unknown) => void,
  ): void {
    // Through `reversible`, the last goes first, and a clean-up that throws stops no other.
    const all = reversible((onUndo) => {
      for (const each of this.#order) {
        if (leaving.includes(each) && each.mixins) onUndo(each.mixins.remove);
        if ((leaving.includes(each) || again.includes(each)) && each.setup) {
          onUndo(each.setup.remove);
        }
      }
    });
    try {
      all.remove();
    } catch (error) {
      if (!onError) throw error;
      onError(error);
    }
  }

  #exclusively(work: () => void): void {
    if (this.#busy) refuse("change plugins", `a plugin is being set up; use its "dependsOn"`);
    this.#busy = true;
    try {
      work();
    } finally {
      this.#busy = false;
      if (!this.#byName) this.#order = this.#loaded;
    }
  }
}

/** Those of `later` that have read a class attribute which the `changed` plugins set, or which those do. */
function readersOf(changed: readonly Loaded[], later: readonly Loaded[]): Loaded[] {
  const written = new Set(changed.flatMap(({ settings }) => [...settings.writes]));
  return later.filter(({ settings: { reads, writes } }) => {
    if (![...reads].some((each) => written.has(each))) return false;
    for (const each of writes) written.add(each);
    return true;
  });
}

function mixinsOf(list: readonly Loaded[]): unknown[] {
  return list.flatMap(({ plugin: { includes = [], prepends = [] } }) => [
    ...includes.flatMap((mixin) => ["include", mixin]),
    ...prepends.flatMap((mixin) => ["prepend", mixin]),
  ]);
}

/** Places that are handed out in turn are whole numbers, so there is room on both sides of each. */
function placeBetween(previous: Place | undefined, next: Place | undefined): Place {
  if (!previous) {
    return next ? reservePlace((Math.ceil(next.at) - 1 + next.at) / 2) : reservePlace();
  }
  const whole = Math.floor(previous.at) + 1;
  const limit = next && next.at > previous.at ? Math.min(next.at, whole) : whole;
  return reservePlace((previous.at + limit) / 2);
}
