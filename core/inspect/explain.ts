import { byPlace, type Hook } from "../hooks/planning/hook.ts";
import { createPlan } from "../hooks/planning/plan.ts";
import { resolveName } from "../hooks/wrapping/address.ts";
import type { Part } from "../hooks/wrapping/own_member.ts";
import { type Site, siteAt } from "../hooks/wrapping/site.ts";
import { seenHost } from "../mixins/engine/arguments.ts";
import { ARRIVALS } from "../mixins/engine/lifecycle/due.ts";
import { type Ancestor, ancestryOf } from "../mixins/engine/linking/ancestry.ts";
import { holderIn } from "../mixins/engine/model/hosts.ts";
import type { Side } from "../mixins/engine/model/records.ts";
import type { StaticOption } from "../mixins/engine/model/types.ts";
import { describe, quote, refuse, suggest } from "../support/messages.ts";
import { checkKey } from "../support/options.ts";
import { isDefined, type Key, keysInReach } from "../support/reflect.ts";

/**
 * Lists the hooks, prepends and owners of a method in the order in which they run, if each owner
 * calls `super`. What an around hook wraps is indented.
 *
 * @throws {TypeError} If there is no such method.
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

/** The lines for the nearest host of `ancestry`, with those of its superclasses within. */
function steps(ancestry: Ancestor[], key: Key, part: Part, side: Side): string[] {
  const host = ancestry[0]?.host;
  if (!host) return key in Object.prototype && side === "instance" ? ["Object"] : [];
  const site = siteAt(holderIn(host, side), key, part);
  let lines = steps(ancestry.filter((each) => each.host !== host), key, part, side);
  for (const ancestor of ancestry.filter((each) => each.host === host).reverse()) {
    const member = ancestor.members().get(key);
    const owner = ancestor.mixin?.name ?? describe(ancestor.owner);
    const line = ancestor.verb ? `${owner} (${ARRIVALS[ancestor.verb]})` : owner;
    // An accessor without this half hides all that lies beneath it.
    if (member) lines = member[part] ? [line, ...lines] : [];
    for (const holder of ancestor.holders) lines = withHooks(siteAt(holder, key, part), lines);
  }
  return withHooks(site, lines);
}

function withHooks(site: Site | undefined, inner: string[]): string[] {
  if (!site) return inner;
  const { front, hooks } = createPlan(site, [...site.hooks]);
  const bodies = byPlace(site.hooks).filter((hook) => hook.kind === "body");
  let lines = inner;
  for (const hook of [...bodies, ...[...front].reverse()]) {
    const rest = hook.kind === "before" ? lines : indent(lines);
    lines = [...labelsOf(hook), ...rest];
  }
  return [...lines, ...hooks.slice(front.length).flatMap(labelsOf)];
}

/** The kinds that users know by another word. */
const WORDS: Partial<Record<Hook["kind"], string>> = { error: "onError", body: "around" };

function labelsOf(hook: Hook): string[] {
  return (hook.members ?? [hook]).map(label);
}

function label({ kind, name, options, owner }: Hook): string {
  const notes: string[] = [];
  if (owner !== undefined) notes.push(`plugin ${owner}`);
  if (options.stage) notes.push(`stage ${options.stage}`);
  for (const option of ["parallel", "if", "unless", "once"] as const) {
    if (options[option]) notes.push(option);
  }
  const suffix = notes.length > 0 ? ` [${notes.join(", ")}]` : "";
  return `${WORDS[kind] ?? kind} ${name}${suffix}`;
}
