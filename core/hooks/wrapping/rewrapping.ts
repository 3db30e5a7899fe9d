// Takes hooks down and puts them up again while their function changes. It comes with the code that makes hooks.

import { observe } from "../../support/promises/follow.ts";
import { type Fn, isMethod, lookUp } from "../../support/reflect.ts";
import { ensure } from "../../support/tables.ts";
import { isAsyncFunction, isPromise } from "../../support/values.ts";
import { runAll } from "../running/general.ts";
import { offerRewrapper, type Rewrapper } from "./own_member.ts";
import { bodyOf, openSite, planOf, retire, rewrap, type Site, siteAt } from "./site.ts";

const watchers = /* @__PURE__ */ new WeakMap<Site, (self: unknown) => boolean>();

/** Making it also offers it for the sites of older copies, in any bundle that has use for it. */
export const REWRAPPER: Rewrapper = /* @__PURE__ */ offerRewrapper({ retire, reopen, keepSaved });

/** Puts the site's hooks on what its property now has. It gives `false` if that is no function. */
function reopen(site: Site): boolean {
  const { holder, key, part } = site;
  if (!isMethod(lookUp(holder, key)?.[part])) return false;
  if (siteAt(holder, key, part)) {
    // An inherited accessor gets both halves at once, so the second finds a placeholder.
    site.own = undefined;
    Object.defineProperty(holder, key, { [part]: rewrap(site) });
  } else {
    openSite(site, site);
  }
  return true;
}

/** Saved wrappers keep the old definition. They run the hooks too, unless the new one is calling, inside those hooks. */
function keepSaved(site: Site): void {
  const isRunning = ensure(watchers, site, () => watch(site));
  const old = bodyOf(site);
  site.saved ??= {};
  site.saved.instead = function (...given) {
    if (isRunning(this)) return old.apply(this, given);
    return runAll(planOf(site), this, given, old, site.isAsync);
  };
  // The old wrappers hold that object, through `onwardOf`. New ones start afresh.
  site.saved = {};
}

/** Gives a function that tells whether the site's definition is running. */
function watch(site: Site): (self: unknown) => boolean {
  const waiting: unknown[] = [];
  let depth = 0;
  const counted = (body: Fn): Fn =>
    function (...given) {
      let result;
      depth++;
      try {
        result = body.apply(this, given);
      } finally {
        depth--;
      }
      if (!isPromise(result)) return result;
      const goesOnRunning = isAsyncFunction(site.own) || planOf(site).promised;
      if (!goesOnRunning) return result;
      const done = (): unknown => waiting.splice(waiting.indexOf(this), 1);
      waiting.push(this);
      return observe(result, done, done);
    };
  const { wrap } = site;
  site.wrap = (body) => wrap?.(counted(body)) ?? counted(body);
  return (self) => depth > 0 || waiting.includes(self);
}
