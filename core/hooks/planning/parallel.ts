// Makes one hook of neighbours that have `parallel: true`, so no path needs to know of the option.

import { isPromise } from "../../support/values.ts";
import { isHalt } from "./halt.ts";
import { type Hook, labelOf } from "./hook.ts";
import { type CallParts, noteIgnored } from "./ignored.ts";

export function joinParallel(title: string, hooks: readonly Hook[]): readonly Hook[] {
  const groups: Hook[][] = [];
  for (const hook of hooks) {
    const last = groups.at(-1);
    if (hook.options.parallel && last?.[0]?.options.parallel) last.push(hook);
    else groups.push([hook]);
  }
  return groups.map((members) => members.length > 1 ? together(title, members) : members[0]!);
}

/** How a hook has ended: calling it gives the hook's value, or throws its error. */
type Outcome = () => unknown;

function together(title: string, members: readonly Hook[]): Hook {
  const { kind } = members[0]!;

  /** The first error or halt, in the hooks' order. An after hook can't halt. */
  function conclude(self: unknown, call: unknown, outcomes: readonly Outcome[]): unknown {
    for (const [at, outcome] of outcomes.entries()) {
      const value = outcome();
      if (kind === "before" && isHalt(value)) return value;
      noteIgnored(title, members[at]!, self, call as CallParts, value);
    }
    return undefined;
  }

  function run(self: unknown, call: unknown): unknown {
    const started = members.map((hook) => start(hook, self, call));
    if (!started.some(isPromise)) return conclude(self, call, started as Outcome[]);
    return Promise.all(started).then((outcomes) => conclude(self, call, outcomes));
  }

  const name = members.map(labelOf).join(" and ");
  const async = members.some((hook) => hook.options.async);
  return { kind, run, source: run, name, options: { async }, members };
}

/** A promise that it gives never rejects. */
function start({ run }: Hook, self: unknown, call: unknown): Outcome | Promise<Outcome> {
  try {
    const value = run(self, call);
    return isPromise(value) ? value.then(giving, throwing) : giving(value);
  } catch (error) {
    return throwing(error);
  }
}

function giving(value: unknown): Outcome {
  return () => value;
}

function throwing(error: unknown): Outcome {
  return () => {
    throw error;
  };
}
