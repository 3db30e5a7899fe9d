// A lazy thenable from the body, such as a query, comes back untouched unless `{ async: true }` says
// that it stands for a promise. The body is wrapped then, so that every path sees a promise.

import { asPromise } from "../../support/promises/follow.ts";
import type { Fn } from "../../support/reflect.ts";
import { isAsyncFunction } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";

/** Whether the hook has to wait for a thenable that the body gives. */
export function followsThenables({ kind, options }: Hook): boolean {
  return options.async === true && (kind === "after" || kind === "error");
}

export function followingThenables(body: Fn): Fn {
  if (isAsyncFunction(body)) return body;
  return function (this: unknown) {
    return asPromise(Reflect.apply(body, this, arguments));
  };
}
