// Puts wrappers on properties and takes them off. A site is found through the wrapper that a
// property holds now, so a property that someone else has replaced is never overwritten.

import { refuse } from "../../support/messages.ts";
import { apply, type Fn, type Key, lookUp, settle } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { isAsyncFunction } from "../../support/values.ts";
import { disguise, handOver } from "../../support/wrapping.ts";
import { type Hook, neighboursOf } from "../planning/hook.ts";
import { createPlan, type Plan } from "../planning/plan.ts";
import { keepIterable, withGeneratorErrors } from "../running/generators.ts";
import { wrapperFor } from "../running/paths.ts";
import type { Runner, WrapperSite } from "../running/run.ts";
import { followingThenables, followsThenables } from "../running/thenables.ts";
import type { Access } from "./access.ts";
import { BehindGetter } from "./behind_getter.ts";
import { hookedAt, type Part, PARTS, type Rewrapper } from "./own_member.ts";

/** One hookable function: a method, a getter or a setter of one object. */
export interface Address {
  readonly holder: object;
  readonly key: Key;
  readonly part: Part;
  /** The name that hooks see, which is `key` plus "=" for a setter. */
  readonly method: Key;
  readonly title: string;
}

export interface Site extends Address, WrapperSite {
  rewrapper?: Rewrapper;
  /** The holder's own function beneath the hooks; undefined while it inherits one. */
  own: Fn | undefined;
  readonly hooks: Set<Hook>;
  arounds: number;
  /** How many of its hooks wait for a thenable from the body. */
  followers?: number;
  /** Set on an object's own getter, which may give a function. */
  behind?: BehindGetter;
  /** Set once that has given one. The hooks are then for its calls, and no longer for the reads. */
  hooksCalls?: boolean;
  /** The names that its hooks' `before` and `after` options have had. */
  named?: Set<string>;
  /** Makes a new body of the function, beneath all hooks. */
  wrap?: (body: Fn) => Fn;
  /** Shared by the wrappers of one definition. It says what they do once that is replaced. */
  saved?: { instead?: Fn };
}

/** What `compileHooks` offers the engine. */
export interface Compiler {
  /** Gives what runs the site's calls from now on. This one has `count` arguments. */
  method(site: Site, count: number): Fn;
  /** Gives a runner for the plan, if it can. It may later `replace` that with a faster one. */
  chain(plan: Plan, replace?: (runner: Runner) => void): Runner | undefined;
  /** An older copy of core has none. */
  access?(keys: readonly PropertyKey[]): Access | undefined;
}

export function siteAt(holder: object, key: Key, part: Part): Site | undefined {
  return hookedAt(holder, key, part) as Site | undefined;
}

/** The site at an address that has been checked. If there is none, puts up `old` or a new one. */
export function openSite(address: Address, old?: Site): Site {
  const { holder, key, part } = address;
  const existing = siteAt(holder, key, part);
  if (existing) return existing;

  const descriptor = lookUp(holder, key)!;
  const isInherited = !Object.hasOwn(holder, key);
  if (isInherited) {
    descriptor.configurable = true;
    descriptor.enumerable = false;
  }
  // An own accessor hides both halves of an inherited one, so the other half must forward.
  const halves = isInherited ? PARTS.filter((half) => descriptor[half]) : [part];
  for (const half of halves) {
    const original = descriptor[half];
    const site = old?.part === half ? old : createSite({ ...address, part: half }, original);
    site.own = isInherited ? undefined : original;
    descriptor[half] = rewrap(site);
  }
  Object.defineProperty(holder, key, descriptor);
  return siteAt(holder, key, part)!;
}

function createSite({ holder, key, part, title }: Address, original: Fn): Site {
  const site: Site = {
    holder,
    key,
    title,
    part,
    method: part === "set" ? `${String(key)}=` : key,
    own: undefined,
    hooks: new Set(),
    arounds: 0,
    current: original,
    // A mock in a parent's place is seldom an `async` function itself.
    isAsync: () => isAsyncFunction(functionAt(site)) || (!site.own && isAsyncFunction(original)),
  };
  return site;
}

export function putHook(site: Site, hook: Hook): void {
  site.hooks.add(hook);
  count(site, hook, 1);
  for (const name of neighboursOf(hook)) {
    site.named ??= new Set();
    site.named.add(name);
  }
  renew(site);
}

/** Has the hooks of an object's own getter go to the calls of any function that it gives. */
export function lookBehind(site: Site): void {
  site.behind ??= new BehindGetter({
    plan: () => planFor(site, [...site.hooks]),
    foundFunction(): void {
      if (site.hooksCalls) return;
      site.hooksCalls = true;
      renew(site);
    },
  });
}

export function takeHook(site: Site, hook: Hook): void {
  site.hooks.delete(hook);
  count(site, hook, -1);
  renew(site);
}

/** Counting as hooks come and go keeps adding many of them linear. */
function count(site: Site, hook: Hook, step: 1 | -1): void {
  if (hook.kind === "around") site.arounds += step;
  if (followsThenables(hook)) site.followers = (site.followers ?? 0) + step;
}

/** Replaces the site's wrapper, with `made` if that is given, or takes it off if no hook is left. */
export function renew(site: Site, made?: Fn): void {
  const { holder, key, part, own, hooks } = site;
  retire(site);
  const wrapper = rewrap(site, made);
  if (siteAt(holder, key, part) !== site) return;
  // On a holder that was frozen since, these fail and the retired wrapper forwards instead.
  Reflect.defineProperty(holder, key, { [part]: own && hooks.size === 0 ? own : wrapper });
  if (!PARTS.some((half) => isNeeded(holder, key, half))) Reflect.deleteProperty(holder, key);
  settle(holder);
}

/** Whether that part of the holder's own property does more than forward to the parent. */
function isNeeded(holder: object, key: Key, part: Part): boolean {
  const site = siteAt(holder, key, part);
  if (site) return site.own !== undefined || site.hooks.size > 0;
  return Object.getOwnPropertyDescriptor(holder, key)?.[part] !== undefined;
}

export function planOf(site: Site): Plan {
  return planFor(site, site.hooksCalls ? [] : [...site.hooks]);
}

function planFor(site: Site, hooks: readonly Hook[]): Plan {
  return withGeneratorErrors(createPlan(site, hooks));
}

/** Leaves what was attached to the wrapper with the function beneath, where it would have gone. */
export function retire(site: Site): void {
  handOver(faces.get(site.current) ?? site.current, functionAt(site) ?? {});
}

/** What stands in the property for each wrapper, if that is not the wrapper itself. */
const faces = /* @__PURE__ */ new WeakMap<Fn, Fn>();

/** Makes the wrapper for the hooks that the site has now, and gives what its property is to hold. */
export function rewrap(site: Site, made?: Fn): Fn {
  site.behind?.forgetPlan();
  const body = bodyOf(site);
  const wrapper = made ??
    wrapperFor(site, site.hooks.size, () => planOf(site), body, onwardOf(site));
  const model = functionAt(site) ?? body;
  const face = disguise(keepIterable(wrapper, model), model);
  if (face !== wrapper) faces.set(wrapper, face);
  shared().sites.set(face, site);
  site.current = wrapper;
  return face;
}

/** Where the present wrapper sends its calls once it is out of date. */
export function onwardOf(site: Site): Fn {
  site.saved ??= {};
  const { saved } = site;
  return function (...given) {
    const compiler = shared().compiler as Compiler | undefined;
    const next = saved.instead ?? compiler?.method(site, given.length) ?? site.current;
    return apply(next, this, given);
  };
}

/** What the site's hooks wrap. */
export function bodyOf(site: Site): Fn {
  let body = site.own ? plainlyCallable(site.own) : forwarder(site);
  if (site.wrap) body = site.wrap(body);
  if (site.behind) body = site.behind.wrapGetter(body);
  return site.followers && !site.hooksCalls ? followingThenables(body) : body;
}

/** Whether what the site's hooks wrap is just the method that its holder inherits. */
export function wrapsInherited(site: Site): boolean {
  const { own, part, wrap, followers } = site;
  return part === "value" && !own && !wrap && !followers && hasUsualCall(functionAt(site));
}

/** The paths use `call` and `apply`. A function may have its own, or none, as Bun's `$` has. */
function hasUsualCall(fn: Fn | undefined): boolean {
  return fn?.call === hasUsualCall.call && fn.apply === hasUsualCall.apply;
}

function plainlyCallable(fn: Fn): Fn {
  if (hasUsualCall(fn)) return fn;
  return function (this: unknown) {
    return apply(fn, this, arguments);
  };
}

function inheritedAt({ holder, key, part }: Address): unknown {
  return lookUp(Object.getPrototypeOf(holder), key)?.[part];
}

function functionAt(site: Site): Fn | undefined {
  const found = site.own ?? inheritedAt(site);
  return typeof found === "function" ? found as Fn : undefined;
}

/** Looks the function up at every call, so that later changes to a parent show through. */
function forwarder(address: Address): Fn {
  const { holder, key, part, title } = address;
  const gone = (): never =>
    refuse(`call ${title}`, "it is hooked, but no longer defined; remove the hook");
  // Reading the member is the fast way, but it would run a getter.
  const find = part === "value"
    ? () => Object.getPrototypeOf(holder)[key]
    : () => inheritedAt(address);
  return function (this: unknown) {
    const found = find();
    return typeof found === "function" ? apply(found, this, arguments) : gone();
  };
}
