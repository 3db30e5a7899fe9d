// Writes out the general path of hooks/run.ts for one plan. Whatever is unusual leaves into that path
// with the same `Run`; until then the record stays local, and engines remove it.
//
// The text is made of the plan's shape alone. Names, hooks and bodies reach the code as values.

import type { Plan } from "../hooks/plan.ts";

/** An around hook of a chain, whose wrapper is written out too. */
export function bareOf(hook: Plan["front"][number]): unknown {
  return (hook.run as { bare?: unknown }).bare;
}

/**
 * The body of a function that gives a chain's runner, or a method's wrapper for `count` arguments. A
 * `guarded` wrapper hands other counts, and all calls once it is out of date, to `other`.
 */
export function sourceOf(plan: Plan, count: number | "chain", guarded: boolean): string {
  const names = Array.from({ length: count === "chain" ? 0 : count }, (_, at) => `a${at}`);
  const given = names.join();
  // JavaScriptCore removes this array when it is unused, but not a literal.
  const start = `const args = new Array(${names.length});
    ${names.map((name, at) => `args[${at}] = ${name};`).join("")}
    const run = { plan, self, args, body, isAsync, halted: false, gavePromise: undefined };
    try {
      const result = enter0(run, self, args, body, ${given});
      if (typeof result === "object" && isPromise(result)) return later(run, result);
      ${afters(plan, (at) => `asResult(run, pause(run, ${at}, result, value, false))`)}
      return run.gavePromise === false ? result : asResult(run, result);
    } catch (error) {
      return fail(run, error);
    }`;
  const entry = count === "chain"
    ? `return (self, body) => { ${start} };`
    : `const { hooked } = { hooked(${given}) {
      ${
      guarded
        ? `if (site.current !== hooked || arguments.length !== ${count}) return other.apply(this, arguments);`
        : ""
    }
      const self = this;
      ${start}
    } };
    return hooked;`;
  return `"use strict";
    const { asFailure, asResult, close, enter, fail, interrupts, isPromise, leave, list, noting, pause, resume, stand } = tools;
    const { plan, isAsync, front, afters, site, other, body } = values, { method } = plan;
    ${plan.front.map((_hook, at) => `const front${at} = front[${at}];`).join("")}
    ${plan.afters.map((_hook, at) => `const after${at} = afters[${at}];`).join("")}
    ${segments(plan, given)}
    ${later(plan)}
    ${entry}`;
}

/** One function from the start, and one from behind each around, as `enter` would run them. */
function segments({ front }: Plan, given: string): string {
  const open = (at: number): string =>
    `const enter${at} = (run, self, args, body, ${given}) => {
    const call = { method, args };
    let value;`;
  const steps = front.map((hook, at) =>
    hook.kind === "around"
      ? `${around(hook, at, given)} }; ${open(at + 1)}`
      : `if (typeof (value = front${at}(self, call)) === "object" && interrupts(value)) {
        return resume(run, ${at}, [${given}], args, value);
      }`
  );
  return `${open(0)} ${steps.join("\n")}
    value = body.call(self, ${given});
    run.gavePromise = typeof value === "object" && isPromise(value);
    return value;
  };`;
}

function around(hook: Plan["front"][number], at: number, given: string): string {
  const stands = !!bareOf(hook);
  const usual = hook.options.async ? "false" : `(typeof value !== "object" || !interrupts(value))`;
  return `let inner, shown;
    value = front${at}(self, function () {
      run.halted = false;
      ${stands ? "inner = shown = undefined;" : ""}
      try {
        const result = arguments.length
          ? enter(run, ${
    at + 1
  }, list.apply(undefined, arguments), list.apply(undefined, arguments))
          : enter${at + 1}(run, self, args, body, ${given});
        inner = run.gavePromise === false ? result : asResult(run, result);
      } catch (error) {
        inner = asFailure(run, error);
      }
      return ${
    stands
      ? `shown = typeof inner === "object" && isPromise(inner) ? noting(inner) : inner`
      : "inner"
  };
    }, call);
    ${
    stands
      ? "value = value === undefined || value === shown ? inner : stand(value, () => [inner, shown]);"
      : ""
  }
    return value === inner || ${usual} ? value : close(run, ${at}, value);`;
}

function afters({ afters }: Plan, paused: (at: number) => string): string {
  const steps = afters.map((_hook, at) =>
    `if (!run.halted && typeof (value = after${at}(self, call)) === "object" && isPromise(value)) {
      return ${paused(at)};
    }`
  );
  return `const call = { method, args, result }; let value; ${steps.join("\n")}`;
}

/** What follows a promise. With error hooks, the general path has nothing to spare. */
function later(plan: Plan): string {
  if (plan.errors.length || !plan.afters.length) return "const later = leave;";
  return `const later = (run, pending) => pending.then((result) => {
    const { self, args } = run;
    ${afters(plan, (at) => `pause(run, ${at}, result, value, true)`)}
    return result;
  });`;
}
