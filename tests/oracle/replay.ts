import { halt } from "@hookmix/core";
import type { Loose } from "../helpers/loose.ts";
import type { CallbackStep } from "./cases.ts";

/** The callback that a step describes. It logs to `self.log`. */
export function callbackFor(step: CallbackStep, async: boolean): Loose {
  const begin = (self: Loose): unknown => {
    self.log.push(step.kind === "around" ? `${step.id}<` : step.id);
    if (step.does === "throw") throw new Error(step.id);
    return step.does === "halt" && halt("halted");
  };
  const end = (self: Loose, result: unknown): unknown => (self.log.push(`${step.id}>`), result);
  if (step.kind !== "around") {
    return async ? (self: Loose) => Promise.resolve(self).then(begin) : begin;
  }
  return async
    ? async (self: Loose, proceed: Loose) => (await begin(self), end(self, await proceed()))
    : (self: Loose, proceed: Loose) => (begin(self), end(self, proceed()));
}

export function optionsFor(step: CallbackStep): Loose {
  const constant = (value?: boolean): unknown => value === undefined ? undefined : () => value;
  return { prepend: step.prepend, if: constant(step.if), unless: constant(step.unless) };
}

/** Saves a record and reports in the oracle's terms. Only an async save is awaited. */
export async function observe(
  record: Loose,
  async: boolean,
): Promise<{ log: string[]; outcome: string }> {
  record.log = [];
  try {
    const result = record.save();
    return { log: record.log, outcome: async ? await result.then() : result };
  } catch (error) {
    return { log: record.log, outcome: `threw ${(error as Error).message}` };
  }
}
