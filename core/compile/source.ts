// Writes out the general path of hooks/run.ts for one plan. A call starts with a small record that
// engines can remove. When something unusual happens, that is completed to a `Run`, and the general
// path goes on with it.
//
// The text is made of the plan's shape alone. Names, hooks and bodies reach the code as values.

import type { Hook } from "../hooks/planning/hook.ts";
import type { Plan } from "../hooks/planning/plan.ts";

/** What the code is for. */
export interface Shape {
  /** How many arguments a method gets. A chain has none, and gets its body with each call. */
  readonly count: number | "chain";
  /** Whether it hands other counts, and all calls once it is out of date, to `other`. */
  readonly guarded?: boolean;
  /** Whether the body is a method of `holder`'s prototype. */
  readonly inherited?: boolean;
}

/** An around hook of a chain without its wrapper, which is written out too. */
export function bareOf(hook: Hook): unknown {
  return (hook.run as { bare?: unknown }).bare;
}

const RUN = "complete(run, self)";
const WHOLE_RUN = "withArgs(run, self, args)";
const promised = (name: string): string => `typeof ${name} === "object" && isPromise(${name})`;

/** The body of a function that takes `tools` and `values`, and gives the wrapper or the runner. */
export function sourceOf(plan: Plan, shape: Shape): string {
  const { count } = shape;
  const names = Array.from({ length: count === "chain" ? 0 : count }, (_, at) => `a${at}`);
  const given = names.join();
  const fields = plan.front.map((hook, at) =>
    hook.kind === "around"
      ? `inner${at}: undefined, ${bareOf(hook) ? `shown${at}: undefined,` : ""}`
      : ""
  );
  // JavaScriptCore removes this array when it is unused, but not a literal.
  const call = `const args = new Array(${names.length});
    ${names.map((name, at) => `args[${at}] = ${name};`).join("")}
    const run = { halted: false, gavePromise: undefined, ${fields.join("")} ${
    count === "chain" ? "body" : ""
  } };
    try {
      const result = enter0(run, self, args, ${given});
      if (${promised("result")}) return later(run, self, args, result);
      if (run.halted || run.gavePromise !== false) return leave(${WHOLE_RUN}, result);
      ${afters(plan, false)}
    } catch (error) {
      return fail(${failed(plan, shape)}, error);
    }`;
  const guard =
    `if (site.current !== hooked || arguments.length !== ${count}) return other.apply(this, arguments);`;
  return `"use strict";
    const { asFailure, asResult, close, enter, fail, interrupts, isPromise, leave, list, noting, pause, resume, stand } = tools;
    const { plan, isAsync, front, afters, site, other, body, holder, key } = values, { method } = plan;
    const { getPrototypeOf } = Object;
    ${plan.front.map((_hook, at) => `const front${at} = front[${at}];`).join("")}
    ${plan.afters.map((_hook, at) => `const after${at} = afters[${at}];`).join("")}
    const complete = (run, self) => (run.plan = plan, run.self = self, run.body ??= body, run.isAsync = isAsync, run);
    const withArgs = (run, self, args) => (${RUN}.args = args, run);
    ${front(plan, shape, given)}
    ${later(plan)}
    ${
    count === "chain"
      ? `return (self, body) => { ${call} };`
      : `const { hooked } = { hooked(${given}) { ${
        shape.guarded ? guard : ""
      } const self = this; ${call} } };
    return hooked;`
  }`;
}

// JavaScriptCore makes whatever a `catch` mentions, so it mentions no more than `fail` will read.
function failed({ front, errors }: Plan, { count }: Shape): string {
  if (errors.length) return WHOLE_RUN;
  if (front.some((hook) => hook.kind === "around")) return RUN;
  return `complete({ ${count === "chain" ? "body" : ""} }, self)`;
}

// One function from the start and one from behind each around, as `enter` would run them. V8 removes
// `proceed` only if no `try` lies around the place that makes it.
function front({ front }: Plan, shape: Shape, given: string): string {
  const open = (at: number): string =>
    `const enter${at} = (run, self, args, ${given}) => {
    const call = { method, args };
    let value;`;
  const steps = front.map((hook, at) =>
    hook.kind === "around"
      ? `${around(hook, at, at + 1 < front.length ? "args" : "null", given)} }; ${open(at + 1)}`
      : `if (typeof (value = front${at}(self, call)) === "object" && interrupts(value)) {
        return resume(${RUN}, ${at}, [${given}], args, value);
      }`
  );
  const body = shape.count === "chain"
    ? "run.body"
    : shape.inherited
    ? `(typeof (value = getPrototypeOf(holder)[key]) === "function" ? value : body)`
    : "body";
  return `${open(0)} ${steps.join("\n")}
    value = ${body}.call(self, ${given});
    run.gavePromise = ${promised("value")};
    return value;
  };`;
}

function around(hook: Hook, at: number, args: string, given: string): string {
  const [inner, shown] = [`run.inner${at}`, `run.shown${at}`];
  const stands = !!bareOf(hook);
  const unusual = hook.options.async ? "true" : `typeof value === "object" && interrupts(value)`;
  return `value = front${at}(self, (...others) => {
      run.halted = false;
      ${stands ? `${inner} = ${shown} = undefined;` : ""}
      let result;
      try {
        result = others.length
          ? enter(${RUN}, ${at + 1}, others, list.apply(undefined, others))
          : enter${at + 1}(run, self, ${args}, ${given});
        if (run.gavePromise !== false) result = asResult(${RUN}, result);
      } catch (error) {
        result = asFailure(${RUN}, error);
      }
      ${inner} = result;
      return ${stands ? `${shown} = ${promised("result")} ? noting(result) : result` : "result"};
    }, call);
    ${
    stands
      ? `value = value === undefined || value === ${shown} ? ${inner} : stand(value, () => [${inner}, ${shown}]);`
      : ""
  }
    return ${unusual} && value !== ${inner} ? close(${RUN}, ${at}, value) : value;`;
}

function afters({ afters }: Plan, waiting: boolean): string {
  const steps = afters.map((_hook, at) =>
    `if (typeof (value = after${at}(self, call)) === "object" && isPromise(value)) {
      return pause(${WHOLE_RUN}, ${at}, result, value, ${waiting});
    }`
  );
  return `const call = { method, args, result }; let value; ${steps.join("\n")} return result;`;
}

/** What follows a promise. With error hooks, the general path has nothing to spare. */
function later(plan: Plan): string {
  const rest = plan.errors.length
    ? `leave(${WHOLE_RUN}, pending)`
    : !plan.afters.length
    ? "pending"
    : `pending.then((result) => {
      if (run.halted) return result;
      ${afters(plan, true)}
    })`;
  return `const later = (run, self, args, pending) => ${rest};`;
}
