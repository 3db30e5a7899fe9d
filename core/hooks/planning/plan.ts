import type { Key } from "../../support/reflect.ts";
import { byPlace, type Hook } from "./hook.ts";
import type { HookKind } from "./options.ts";
import { arrange } from "./order.ts";
import { joinParallel } from "./parallel.ts";

type Phase = "front" | "afters" | "errors";

/** When each kind of hook runs. The hooks of one phase are ordered together. */
const PHASES: Readonly<Record<HookKind, Phase>> = {
  before: "front",
  around: "front",
  after: "afters",
  error: "errors",
};

/** The kinds of hook that are steps of a call. */
export const KINDS = /* @__PURE__ */ Object.keys(PHASES) as readonly HookKind[];

/** The options that have done their work once a hook is built and ordered. No path reads them. */
const SETTLED_OPTIONS: readonly string[] = [
  "static",
  "name",
  "if",
  "unless",
  "once",
  "signal",
  "stage",
  "parallel",
  "prepend",
  "before",
  "after",
];

/** What a plan is for: a method, or a hook chain. */
export interface Subject {
  /** The name that hooks see. */
  readonly method: Key;
  /** Names it in an error. */
  readonly title: string;
  readonly chain?: object | undefined;
}

/** The hooks of one subject in running order. It never changes, so a call can keep it. */
export interface Plan extends Subject {
  /** Before and around hooks. */
  readonly front: readonly Hook[];
  readonly afters: readonly Hook[];
  readonly errors: readonly Hook[];
  /** All of those, in that order. */
  readonly hooks: readonly Hook[];
  /** Whether a hook declares, by `async: true`, that the method returns a promise. */
  readonly promised: boolean;
}

/** Orders `added`, which come oldest first. It refuses a cycle of `before` and `after` options. */
export function createPlan({ method, title, chain }: Subject, added: readonly Hook[]): Plan {
  const placed = byPlace(added);
  const ordered = [
    ...placed.filter((hook) => hook.options.prepend).reverse(),
    ...placed.filter((hook) => !hook.options.prepend),
  ].sort(byStage);
  const inPhase = (phase: Phase): readonly Hook[] => {
    const hooks = ordered.filter(({ kind }) => kind !== "body" && PHASES[kind] === phase);
    return joinParallel(title, arrange(title, hooks));
  };
  const phases: Record<Phase, readonly Hook[]> = {
    front: inPhase("front"),
    afters: inPhase("afters"),
    errors: inPhase("errors"),
  };
  const hooks = Object.values(phases).flat();
  const promised = hooks.some((hook) => hook.options.async);
  return { method, title, chain, hooks, promised, ...phases };
}

function byStage(a: Hook, b: Hook): number {
  return (a.options.stage ?? 0) - (b.options.stage ?? 0);
}

/** The kinds and options of hook that a path can run. */
export interface Knowledge {
  readonly kinds: readonly Hook["kind"][];
  readonly options: readonly string[];
}

/** Whether a path knows all that is in the plan. So whatever is new falls to the general path. */
export function isKnown({ hooks }: Plan, known: Knowledge): boolean {
  const knowsOption = (name: string): boolean =>
    SETTLED_OPTIONS.includes(name) || known.options.includes(name);
  return hooks.every(({ kind, options }) =>
    known.kinds.includes(kind) && Object.keys(options).every(knowsOption)
  );
}
