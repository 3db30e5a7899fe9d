// A lazy thenable from the body, such as a query, comes back untouched unless `{ async: true }` says
// that it stands for a promise. The body is wrapped then, so that every path sees a promise.

import { asPromise } from "../../support/promises/follow.ts";
import type { Fn } from "../../support/reflect.ts";
import { adopt, isAsyncFunction, isPromise } from "../../support/values.ts";
import type { Hook } from "../planning/hook.ts";

/** Whether the hook has to wait for a thenable that the body gives. */
export function followsThenables({ kind, options }: Hook): boolean {
  return options.async === true && (kind === "after" || kind === "error");
}

/** For a method, whose caller may go on building the query, and decides whether it runs. */
export function followingThenables(body: Fn): Fn {
  return converting(body, asPromise);
}

/** For the body of a chain, whose query is finished and runs at once. */
export function runningThenables(body: Fn): Fn {
  return converting(body, (result) => isPromise(result) ? result : adopt(result));
}

function converting(body: Fn, convert: (result: unknown) => unknown): Fn {
  if (isAsyncFunction(body)) return body;
  return function (this: unknown) {
    return convert(Reflect.apply(body, this, arguments));
  };
}
