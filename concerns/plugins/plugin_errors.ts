// Errors that say which plugin they are about, also to code.

import { failure, isObject, show } from "../support/checks.ts";

const culprits = /* @__PURE__ */ new WeakMap<object, string>();

/** The error for a step of a plugin, such as `"load"`, that failed because of `cause`. */
export function pluginFailure(verb: string, name: string, cause: unknown): TypeError {
  return blaming(name, failure(`${verb} plugin ${show(name)}`, cause));
}

export function blaming<Each extends Error>(name: string, error: Each): Each {
  culprits.set(error, name);
  return error;
}

export function culpritOf(error: unknown): string | undefined {
  return isObject(error) ? culprits.get(error) : undefined;
}
