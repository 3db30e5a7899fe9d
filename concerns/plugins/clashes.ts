import { clashesOf } from "@hookmix/core";
import { show } from "../support/checks.ts";
import { internals } from "../support/internals.ts";
import type { Plugin } from "./plugin.ts";

/** Describes a member that the mixins of `plugin` and of one of `others` both put on the host. */
export function findClash(
  host: object,
  plugin: Plugin<never>,
  others: () => readonly Plugin<never>[],
): string | undefined {
  const mixinsOf = ({ includes = [], prepends = [] }: Plugin<never>): readonly unknown[] =>
    internals().mixinsBrought(host, [...includes, ...prepends]);
  const ours = mixinsOf(plugin);
  if (!ours.length) return undefined;
  for (const { name, winner, hidden } of clashesOf(host)) {
    // A plugin that brings both sides has chosen between them.
    if (ours.includes(winner) === ours.includes(hidden)) continue;
    const [own, foreign] = ours.includes(winner) ? [winner, hidden] : [hidden, winner];
    const owners = others().filter((other) => mixinsOf(other).includes(foreign));
    const [owner] = owners;
    if (!owner || owners.some((other) => mixinsOf(other).includes(own))) continue;
    return `it and plugin ${show(owner.name)} both define ${show(name)}; rename one, or ` +
      `list it in the "overrides" of ${winner.name}`;
  }
}
