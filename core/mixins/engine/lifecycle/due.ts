// Lists the callbacks that are due for a host, from its lists and flags alone.

import { describe, refuse } from "../../../support/messages.ts";
import { inPlace } from "../../../support/places.ts";
import type { AnyClass } from "../../../support/reflect.ts";
import { type Moment, shared } from "../../../support/shared.ts";
import { bodiesOf } from "../model/bodies.ts";
import { layersOf, lineOf, mixinsInLine, sideOf } from "../model/hosts.ts";
import { explained } from "../model/missing_macro.ts";
import { specOf } from "../model/order.ts";
import type { Host, Layer, Verb } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { momentOfBody, noteArrival } from "./arrival_order.ts";
import { checksOf } from "./checks.ts";
import { watchIncluded } from "./late_included.ts";
import { tellOfAll } from "./listeners.ts";
import { missingStatics } from "./verify.ts";

/** Something to run once for a host. It is known by its source and event, in every copy of core. */
export interface Due {
  /** A mixin, a check or a held macro. */
  readonly source: object;
  readonly event: string;
  /** The mixin that has brought a check or a macro. */
  readonly mixin?: Mixin | undefined;
  readonly run: () => void;
}

type Callback = "inherited" | "included" | "prepended" | "extended" | "finalized";

export const ARRIVALS = { include: "included", prepend: "prepended", extend: "extended" } as const;

export function dueOnSight(host: Host, except?: ReadonlySet<Layer>): Due[] {
  if (!host.seen) return [];
  const due: Due[] = [];
  if (host.isClass) {
    for (const mixin of mixinsInLine(host.parent)) due.push(...callback(host, mixin, "inherited"));
  }
  for (const verb of ["include", "prepend", "extend"] as const) {
    due.push(...arrivals(host, verb, except));
  }
  if (host.isClass) {
    for (const mixin of mixinsInLine(host)) {
      if (!specOf(mixin).methodAdded) continue;
      due.push({ source: mixin, event: "methodAdded", run: () => tellOfAll(host, mixin) });
    }
  }
  return due;
}

export function dueAtEnd(host: Host): Due[] {
  if (!host.finalized) return [];
  const due: Due[] = [];
  for (const { check, from } of lineOf(host).reverse().flatMap(checksOf)) {
    const run = (): void => {
      from?.body.hosts.add(host);
      check.run?.(host.target as never);
    };
    due.push({ source: check, event: "check", mixin: from?.mixin, run });
  }
  for (const mixin of mixinsInLine(host)) due.push(...callback(host, mixin, "finalized", "end"));
  return due;
}

/** What each layer brings, farthest first: its decorators, the macros of its body, and its callback. */
function arrivals(host: Host, verb: Verb, except: ReadonlySet<Layer> | undefined): Due[] {
  let due: Due[] = [];
  for (const layer of layersOf(host, verb).reverse()) {
    if (except?.has(layer)) continue;
    const count = due.length;
    due.push(...decorators(host, layer, verb));
    for (const body of bodiesOf(layer)) {
      for (const macro of body.macros) {
        const run = (): void => {
          body.hosts.add(host);
          macro.apply(host.target as AnyClass);
        };
        due.push({ source: macro, event: verb, mixin: layer.mixin, run });
      }
      // A superclass would have run its macros, and so all before them, when it was defined.
      const moment = body.macros.size > 0 && momentOfBody(host, layer);
      if (moment) due = due.map((each) => atMoment(moment, each));
    }
    due.push(...callback(host, layer.mixin, ARRIVALS[verb]));
    if (due.length > count) due.push(withArrivalNoted(host, layer, due.pop()!));
  }
  return due;
}

/** The last thing that is due for a layer also notes when that was. */
function withArrivalNoted(host: Host, layer: Layer, due: Due): Due {
  function run(): void {
    due.run();
    noteArrival(host, layer);
  }
  return { ...due, run };
}

/** Has it run in that place of the order, unless it has an earlier one. */
function atMoment(moment: Moment, due: Due & { readonly moment?: Moment }): typeof due {
  return due.moment ? due : { ...due, moment, run: () => inPlace({ ...moment }, due.run) };
}

/** The decorators in a layer's classes, which are meant for the host. */
function decorators(host: Host, layer: Layer, verb: Verb): Due[] {
  const { declare } = shared();
  if (!declare) return [];
  const asStatics = sideOf(host, verb) === "static";
  const run = (): void => {
    for (const cls of [...layer.classes].reverse()) declare(cls, host.target, asStatics);
  };
  return [{ source: layer.mixin, event: verb, run }];
}

/** The mixin's callback of that name, if it has one. */
function callback(host: Host, mixin: Mixin, name: Callback, event: string = name): Due[] {
  if (!specOf(mixin)[name]) return [];
  const call = (): void => runCallback(host, mixin, name);
  const run = name === "included" ? () => watchIncluded(host, mixin, call) : call;
  return [{ source: mixin, event, run }];
}

function runCallback(host: Host, mixin: Mixin, name: Callback): void {
  try {
    specOf(mixin)[name]!(host.target as never);
  } catch (error) {
    if (!host.isClass) throw error;
    const action = `run ${name} of ${mixin.name}`;
    const remedy = 'list the mixin that gives it in "includes", or its name in "requiresStatic"';
    const fuller = explained(error, action, host.target, remedy);
    const missing = fuller === error ? [] : missingStatics(host, mixin);
    if (missing.length === 0) throw fuller;
    refuse(
      action,
      `${describe(host.target)} lacks ${missing.join(", ")}, which ${mixin.name} lists in ` +
        '"requiresStatic"; give the class the mixin or the base that has it',
    );
  }
}
