import { resolveName } from "../hooks/wrapping/address.ts";
import type { Hook } from "../hooks/planning/hook.ts";
import { type Part, planOf, siteAt } from "../hooks/wrapping/site.ts";
import { seenHost } from "../mixins/arguments.ts";
import { ARRIVALS } from "../mixins/lifecycle/callbacks.ts";
import { type Ancestor, ancestryOf } from "../mixins/linking/ancestry.ts";
import { holderIn } from "../mixins/model/hosts.ts";
import type { Side } from "../mixins/model/records.ts";
import type { StaticOption } from "../mixins/model/types.ts";
import { describe, quote, refuse, suggest } from "../support/messages.ts";
import { checkKey } from "../support/options.ts";
import { isDefined, type Key, keysInReach } from "../support/reflect.ts";

/**
 * Lists the hooks, prepends and owners of a method in the order in which they run, if each owner
 * calls `super`. What an around hook wraps is indented.
 *
 * @example
 * ```ts
 * import { before } from "@hookmix/core";
 * import { explain } from "@hookmix/core/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * class Post {
 *   save() {}
 * }
 * before(Post, "save", function validate() {});
 * assertEquals(explain(Post, "save"), "Post#save\n  before validate\n  Post");
 * ```
 */
export function explain(target: object, name: string | symbol, options: StaticOption = {}): string {
  checkKey(`explain ${describe(target)}`, name);
  const action = `explain ${quote(name)} on ${describe(target)}`;
  const [host, side] = seenHost(action, target, options);
  const holder = holderIn(host, side);
  const { key, part, found } = resolveName(holder, name);
  if (!isDefined(found)) {
    refuse(action, `no such method; ${suggest(key, keysInReach(holder)) ?? "check the name"}`);
  }
  const title = `${describe(target)}${side === "static" ? "." : "#"}${String(name)}`;
  return [title, ...indent(steps(ancestryOf(host, side), key, part, side))].join("\n");
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function steps(ancestry: Ancestor[], key: Key, part: Part, side: Side): string[] {
  const host = ancestry[0]?.host;
  if (!host) return key in Object.prototype && side === "instance" ? ["Object"] : [];
  let lines: string[] = [];
  let hidden = false;
  for (const ancestor of ancestry.filter((each) => each.host === host)) {
    const member = ancestor.members().get(key);
    hidden ||= !!member && !member[part];
    if (!member || hidden) continue;
    const owner = ancestor.mixin?.name ?? describe(ancestor.owner);
    lines.push(ancestor.verb ? `${owner} (${ARRIVALS[ancestor.verb]})` : owner);
  }
  if (!hidden) {
    lines.push(...steps(ancestry.filter((each) => each.host !== host), key, part, side));
  }

  const site = siteAt(holderIn(host, side), key, part);
  if (!site) return lines;
  const { front, hooks } = planOf(site);
  const bodies = [...site.hooks].filter((hook) => hook.kind === "body");
  for (const hook of [...bodies, ...[...front].reverse()]) {
    lines = [label(hook), ...hook.kind === "before" ? lines : indent(lines)];
  }
  return [...lines, ...hooks.slice(front.length).map(label)];
}

function label({ kind, name, options }: Hook): string {
  const notes = (["if", "unless", "once"] as const).filter((option) => options[option]);
  const suffix = notes.length ? ` [${notes.join(", ")}]` : "";
  return `${kind === "error" ? "onError" : kind === "body" ? "around" : kind} ${name}${suffix}`;
}
