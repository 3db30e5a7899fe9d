import { ancestors, clashesOf, type Mixin } from "@hookmix/core";
import { show } from "../support/checks.ts";
import type { Plugin } from "./plugin.ts";

/** The mixins that a plugin brings, with their dependencies. */
function mixinsOf({ includes = [], prepends = [] }: Plugin<never>): unknown[] {
  return [...includes, ...prepends].flatMap((each: Mixin) => ancestors(each));
}

/** Describes a member that the mixins of `plugin` and of one of `others` both put on the host. */
export function findClash(
  host: object,
  plugin: Plugin<never>,
  others: readonly Plugin<never>[],
): string | undefined {
  const ours = mixinsOf(plugin);
  if (!ours.length) return undefined;
  for (const { name, winner, hidden } of clashesOf(host)) {
    // A plugin that brings both sides has chosen between them.
    if (ours.includes(winner) === ours.includes(hidden)) continue;
    const [own, foreign] = ours.includes(winner) ? [winner, hidden] : [hidden, winner];
    const owners = others.filter((other) => mixinsOf(other).includes(foreign));
    const [owner] = owners;
    if (!owner || owners.some((other) => mixinsOf(other).includes(own))) continue;
    return `it and plugin ${show(owner.name)} both define ${show(name)}; rename one, or ` +
      `list it in the "overrides" of ${winner.name}`;
  }
}
