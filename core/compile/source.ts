// Writes out the general path of hooks/running/general.ts for one plan. A call starts with a small
// record that engines can remove. When a hook halts, waits or throws, that is completed to a `Run`,
// and the general path goes on with it.
//
// The text is made of the plan's shape alone. Names, hooks and bodies reach the code as values.

import type { Hook } from "../hooks/planning/hook.ts";
import type { Knowledge, Plan } from "../hooks/planning/plan.ts";
import { bareOf } from "../hooks/running/around_result.ts";
import type { Timing } from "../hooks/running/general.ts";

export const KNOWN: Knowledge = {
  kinds: ["before", "around", "after", "error"],
  options: ["async"],
};

/** What the code is for. */
export interface Shape {
  /** How many arguments the body gets. */
  readonly count: number;
  /** The holder's own function, a method that it inherits, or what each run of a chain is given. */
  readonly body: "own" | "inherited" | "given";
  /** Whether it hands other counts, and all calls once it is out of date, to `other`. */
  readonly guarded?: boolean;
  /** Whether a promise from the call can only be that of an `async` function, which has no members. */
  readonly plainPromise?: boolean;
}

const RUN = "complete(run, self)";
const RUN_WITH_ARGS = "withArgs(run, self, args)";

/** The body of a function that takes `tools` and `values`, and gives the wrapper or the runner. */
export function sourceOf(plan: Plan, shape: Shape): string {
  return `"use strict";
    const { asFailure, asResult, close, enter, fail, follow, interrupts, isPromise } = tools;
    const { leave, list, trackCatch, pause, resume, resultOfAround } = tools;
    const { plan, isAsync, front, afters, site, other, body, holder, key } = values;
    const { method } = plan;
    const { getPrototypeOf } = Object;
    ${each(plan.front, (_hook, at) => `const front${at} = front[${at}];`)}
    ${each(plan.afters, (_hook, at) => `const after${at} = afters[${at}];`)}
    const complete = (run, self) => {
      run.plan = plan;
      run.self = self;
      run.body ??= body;
      run.isAsync = isAsync;
      return run;
    };
    const withArgs = (run, self, args) => {
      run.args = args;
      return ${RUN};
    };
    ${front(plan, shape)}
    const later = (run, self, args, pending) => ${later(plan, shape)};
    ${shape.body === "given" ? runner(plan, shape) : wrapper(plan, shape)}`;
}

function each<Item>(items: readonly Item[], write: (item: Item, at: number) => string): string {
  return items.map(write).join("\n");
}

function parametersOf({ count }: Shape): string[] {
  return Array.from({ length: count }, (_, at) => `a${at}`);
}

/** What the functions of one call hand to one another. No engine inlines a body held in `run`. */
function handedOn(shape: Shape): string {
  return shape.body === "given" ? "body" : parametersOf(shape).join();
}

function promised(name: string): string {
  return `typeof ${name} === "object" && isPromise(${name})`;
}

function runner(plan: Plan, shape: Shape): string {
  return `return (self, body) => { ${wholeCall(plan, shape)} };`;
}

function wrapper(plan: Plan, shape: Shape): string {
  const guard = `if (site.current !== hooked || arguments.length !== ${shape.count}) {
    return other.apply(this, arguments);
  }`;
  return `const { hooked } = {
    hooked(${parametersOf(shape).join()}) {
      ${shape.guarded ? guard : ""}
      const self = this;
      ${wholeCall(plan, shape)}
    },
  };
  return hooked;`;
}

// JavaScriptCore removes `args` when it is unused, but not if it is a literal.
function wholeCall(plan: Plan, shape: Shape): string {
  const parameters = parametersOf(shape);
  const body = shape.body === "given" ? "body" : "";
  return `const args = new Array(${shape.count});
    ${each(parameters, (name, at) => `args[${at}] = ${name};`)}
    const run = { halted: false, gavePromise: undefined, ${each(plan.front, fieldsOf)} ${body} };
    try {
      const result = enter0(run, self, args, ${handedOn(shape)});
      if (${promised("result")}) return later(run, self, args, result);
      if (run.halted || run.gavePromise !== false) return leave(${RUN_WITH_ARGS}, result);
      ${afters(plan, "sync")}
    } catch (error) {
      return fail(${failedRun(plan, body)}, error);
    }`;
}

/** Where an around keeps what `proceed` last got, and what it showed the hook. */
function fieldsOf(hook: Hook, at: number): string {
  if (hook.kind !== "around") return "";
  return bareOf(hook) ? `inner${at}: undefined, shown${at}: undefined,` : `inner${at}: undefined,`;
}

// JavaScriptCore makes whatever a `catch` mentions, so it mentions no more than `fail` will read.
function failedRun({ front, errors }: Plan, body: string): string {
  if (errors.length > 0) return RUN_WITH_ARGS;
  if (front.some((hook) => hook.kind === "around")) return RUN;
  return `complete({ ${body} }, self)`;
}

// One function from the start and one from behind each around, as `enter` would run them. V8 removes
// `proceed` only if no `try` lies around the place that makes it.
function front({ front }: Plan, shape: Shape): string {
  const given = parametersOf(shape).join();
  const handed = handedOn(shape);
  const begin = (at: number): string =>
    `const enter${at} = (run, self, args, ${handed}) => {
      const call = { method, args };
      let value;`;
  const step = (hook: Hook, at: number): string => {
    if (hook.kind === "before") return before(at, given);
    const innerArgs = at + 1 < front.length ? "args" : "null";
    return `${around(hook, at, `${innerArgs}, ${handed}`)} }; ${begin(at + 1)}`;
  };
  return `${begin(0)}
    ${each(front, step)}
    value = ${bodyOf(shape)}.call(self, ${given});
    run.gavePromise = ${promised("value")};
    return value;
  };`;
}

function bodyOf({ body }: Shape): string {
  if (body !== "inherited") return "body";
  // If the parent no longer has it, `body` says so.
  return `(typeof (value = getPrototypeOf(holder)[key]) === "function" ? value : body)`;
}

function before(at: number, given: string): string {
  return `value = front${at}(self, call);
    if (typeof value === "object" && interrupts(value)) {
      return resume(${RUN}, ${at}, [${given}], args, value);
    }`;
}

function around(hook: Hook, at: number, innerArguments: string): string {
  const inner = `run.inner${at}`;
  const standing = bareOf(hook) ? standingResult(inner, `run.shown${at}`) : undefined;
  const unusual = hook.options.async ? "true" : `typeof value === "object" && interrupts(value)`;
  return `value = front${at}(self, (...others) => {
      run.halted = false;
      ${standing?.forget ?? ""}
      let result;
      try {
        result = others.length
          ? enter(${RUN}, ${at + 1}, others, list.apply(undefined, others))
          : enter${at + 1}(run, self, ${innerArguments});
        if (run.gavePromise !== false) result = asResult(${RUN}, result);
      } catch (error) {
        result = asFailure(${RUN}, error);
      }
      ${inner} = result;
      return ${standing?.show ?? "result"};
    }, call);
    ${standing?.conclude ?? ""}
    return ${unusual} && value !== ${inner} ? close(${RUN}, ${at}, value, ${inner}) : value;`;
}

/** The three steps of `withInnerResult`, which an around of a chain has besides. */
function standingResult(
  inner: string,
  shown: string,
): Record<"forget" | "show" | "conclude", string> {
  return {
    forget: `${inner} = ${shown} = undefined;`,
    show: `${shown} = ${promised("result")} ? trackCatch(result) : result`,
    conclude: `value = value === undefined || value === ${shown}
      ? ${inner}
      : resultOfAround(value, () => ({ inner: ${inner}, shown: ${shown} }));`,
  };
}

function afters({ afters }: Plan, timing: Timing): string {
  const step = (_hook: Hook, at: number): string =>
    `value = after${at}(self, call);
    if (typeof value === "object" && interrupts(value)) {
      return pause(${RUN_WITH_ARGS}, ${at}, result, value, "${timing}");
    }`;
  return `const call = { method, args, result };
    let value;
    ${each(afters, step)}
    return result;`;
}

/** What follows a promise. With error hooks, the general path has nothing to spare. */
function later(plan: Plan, shape: Shape): string {
  if (plan.errors.length > 0) return `leave(${RUN_WITH_ARGS}, pending)`;
  if (plan.afters.length === 0) return "pending";
  // Looking for a promise's members takes time.
  const then = shape.plainPromise ? "pending.then(" : "follow(pending, ";
  return `${then}(result) => {
    if (run.halted) return result;
    ${afters(plan, "async")}
  })`;
}
