import { byPlace } from "../hooks/planning/hook.ts";
import { holderOf, resolveName } from "../hooks/wrapping/address.ts";
import { attach } from "../hooks/wrapping/attach.ts";
import { renew, type Site, siteAt } from "../hooks/wrapping/site.ts";
import type { Handle } from "../support/handle.ts";

/** @internal A method, a getter or a setter. */
export type Body = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Replaces the body of each named method with `wrap(body, name)`. All hooks, also later ones, run
 * outside the new body. `wrap` is called again whenever the hooks change, so keep its state outside
 * it.
 *
 * @throws {TypeError} If there is no such method.
 *
 * @example
 * ```ts
 * import { before } from "@hookmix/core";
 * import { wrapBody } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const job = { run: () => seen.push("body") };
 * before(job, "run", () => seen.push("hook"));
 * wrapBody(job, "run", (body) =>
 *   function (...args) {
 *     seen.push("wrapper");
 *     return body.apply(this, args);
 *   });
 * job.run();
 * assertEquals(seen, ["hook", "wrapper", "body"]);
 * ```
 */
export function wrapBody(
  target: object,
  names: string | symbol | readonly (string | symbol)[],
  wrap: (body: Body, name: string | symbol) => Body,
  options: { readonly static?: boolean; readonly name?: string } = {},
): Handle {
  const handle = attach("body", target, names, wrap, options);
  const holder = holderOf("wrap a method", target, options);
  for (const name of [names].flat()) {
    const { key, part } = resolveName(holder, name);
    const site = siteAt(holder, key, part);
    if (site && !wrapping.has(site)) applyBodyHooks(site);
  }
  return handle;
}

const wrapping = /* @__PURE__ */ new WeakSet<Site>();

function applyBodyHooks(site: Site): void {
  const { wrap } = site;
  site.wrap = (body) => {
    let wrapped = wrap?.(body) ?? body;
    for (const hook of byPlace(site.hooks)) {
      if (hook.kind === "body") wrapped = hook.run(wrapped, site.method) as Body;
    }
    return wrapped;
  };
  wrapping.add(site);
  renew(site);
}
