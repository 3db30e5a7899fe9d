// An event may give its callbacks options beyond those of hooks. It declares here how they are read.

import type { ChainCall, HookOptions } from "@hookmix/core";
import { listOfNames } from "../support/checks.ts";
import { callBack } from "../support/conditions.ts";

/** Turns the options of a callback into those of a hook. */
export type OptionReader = (action: string, options: object) => object;

const READERS: ReadonlyMap<string, OptionReader> = /* @__PURE__ */ new Map([
  ["validation", inContexts],
]);

export function optionReaderOf(event: string): OptionReader {
  return READERS.get(event) ?? ((_action, options) => options);
}

interface ValidationCall extends ChainCall {
  readonly context?: string;
  readonly contexts?: readonly string[];
}

/** Turns the `on` of a validation callback into a condition. */
function inContexts(
  action: string,
  { on, ...options }: HookOptions<object, ValidationCall> & { on?: unknown },
): object {
  if (on === undefined) return options;
  const contexts = listOfNames(action, on);
  const applies: typeof options.if = (self, call) => {
    const given = call.contexts ?? [call.context];
    if (!contexts.some((each) => given.includes(each))) return false;
    return !options.if || callBack(options.if, self, call);
  };
  return { ...options, if: applies };
}
