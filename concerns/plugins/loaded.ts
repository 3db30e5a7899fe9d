// One plugin in a host. Its mixins and what its `setup` has done come off apart, so that it can be set up
// again and keep the state of its mixins.

import { type AnyClass, extend, type Handle, include, prepend } from "@hookmix/core";
import { isClass, type reservePlace } from "@hookmix/core/authoring";
import { expect } from "../support/checks.ts";
import { noteSettingUse, type SettingUse } from "../support/settings.ts";
import { findClash } from "./clashes.ts";
import type { AnyPlugin } from "./plugin.ts";
import { pluginFailure } from "./plugin_errors.ts";
import { areSame, readableValuesOf } from "./readable.ts";
import { warnOfReturned, warnOfStop } from "./setup_warnings.ts";

export type Place = ReturnType<typeof reservePlace>;

export class Loaded {
  readonly plugin: AnyPlugin;
  readonly place: Place;
  /** Whether its `setup` did more than hook and set class attributes, so that a later plugin may have read the result. */
  isReadable = false;
  /** The class attributes that its mixins and its `setup` have used, in any of their runs. */
  readonly settings: SettingUse = { reads: new Set(), writes: new Set() };
  /** These are unset when they come off, also through an enclosing `reversible`. */
  mixins: Handle | undefined;
  setup: Handle | undefined;
  readonly #host: object;
  readonly #onOff: () => void;

  /** `onOff` is told whenever one of its two parts comes off. */
  constructor(host: object, plugin: AnyPlugin, place: Place, onOff: () => void) {
    this.#onOff = onOff;
    this.#host = host;
    this.plugin = plugin;
    this.place = place;
  }

  /** Puts on whichever of its two parts is off. */
  putIn(others: () => readonly AnyPlugin[]): void {
    try {
      noteSettingUse(this.settings, () => {
        this.mixins ??= this.#addMixins(others);
        this.setup ??= this.#setUp();
      });
    } catch (cause) {
      throw pluginFailure("load", this.plugin.name, cause);
    }
  }

  #addMixins(others: () => readonly AnyPlugin[]): Handle {
    const host = this.#host;
    const { name, includes = [], prepends = [] } = this.plugin;
    return this.place.fill(name, (onUndo) => {
      onUndo(this.#onOff);
      onUndo(() => this.mixins = undefined);
      if (includes.length > 0) {
        if (isClass(host)) include(host, ...includes);
        else extend(host, ...includes);
      }
      if (prepends.length > 0) prepend(host as AnyClass, ...prepends);
      const clash = findClash(host, this.plugin, others);
      if (clash) throw new TypeError(clash);
    });
  }

  #setUp(): Handle {
    const { plugin } = this;
    const before = plugin.setup ? readableValuesOf(this.#host) : [];
    let hasSteps = false;
    let returned: unknown;
    let after: unknown[];
    let handle;
    try {
      handle = this.place.fill(plugin.name, (onUndo) => {
        onUndo(this.#onOff);
        onUndo(() => this.setup = undefined);
        returned = plugin.setup?.(this.#host, (step) => {
          onUndo(this.#named(step));
          hasSteps = true;
        });
        return returned;
      });
    } finally {
      // An assignment stays, even if `setup` then fails. A step of its own undoes what we can't see.
      after = plugin.setup ? readableValuesOf(this.#host) : [];
      this.isReadable = hasSteps || !areSame(before, after);
    }
    if (handle.hasDefined) this.isReadable = true;
    warnOfReturned(plugin, returned, [this.#host, ...after]);
    if (!plugin.start && !hasSteps) warnOfStop(plugin);
    return handle;
  }

  #named(step: () => void): () => void {
    expect("add a step to undo", typeof step === "function", "a function to undo with", step);
    return () => {
      try {
        step();
      } catch (cause) {
        throw pluginFailure("clean up after", this.plugin.name, cause);
      }
    };
  }
}
