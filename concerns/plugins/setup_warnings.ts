// Clean-ups that a plugin's author expects to run, and that don't. Running them could break programs.

import { isMixin } from "@hookmix/core";
import { warnOnce } from "@hookmix/core/authoring";
import { show } from "../support/checks.ts";
import type { AnyPlugin } from "./plugin.ts";

/** A short `setup` also returns a function when it ends in `include(host, …)` or in an assignment. */
export function warnOfReturned(
  plugin: AnyPlugin,
  returned: unknown,
  known: readonly unknown[],
): void {
  if (typeof returned !== "function" || isMixin(returned) || known.includes(returned)) return;
  const isClass = Object.getOwnPropertyDescriptor(returned, "prototype")?.writable === false;
  if (isClass) return;
  const found = `the setup of plugin ${
    show(plugin.name)
  } returned a function, which is never called`;
  warnOnce(plugin, "setup", `${found}; pass a clean-up to onUndo, the second argument of setup`);
}

/** For a plugin that has given no clean-up of the kind that runs. */
export function warnOfStop(plugin: AnyPlugin): void {
  if (!("stop" in plugin) || typeof plugin.stop !== "function") return;
  const found = `plugin ${show(plugin.name)} has a method stop(), which is never called`;
  warnOnce(plugin, "stop", `${found}; write onStop(() => this.stop()) in start(host, { onStop })`);
}
