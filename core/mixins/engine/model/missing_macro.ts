// "host.beforeCreate is not a function" names neither the mixin that made the call, nor the remedy.

import { quote } from "../../../support/messages.ts";
import { lookUp } from "../../../support/reflect.ts";
import { isBuiltIn } from "../../../support/values.ts";

/**
 * A fuller error, if `error` says that a static member was used which `cls` lacks. Any other stays as it
 * is. Only the engine's message tells which name that was.
 */
export function explained(error: unknown, action: string, cls: object, remedy: string): unknown {
  if (!isBuiltIn(error, "Error") || error.name !== "TypeError") return error;
  const name = /^[\w$]+\.([\w$]+) is not (a function|iterable)/.exec(error.message)?.[1];
  if (name === undefined || lookUp(cls, name)) return error;
  const reason = `${error.message}; if that is a static member, the class has no ${quote(name)}`;
  return new TypeError(`Cannot ${action}: ${reason}, so ${remedy}`, { cause: error });
}
