// The records that core keeps. All copies of core in a program share them, so fields never change
// their name or meaning. docs/architecture.md defines the words.

import type { AnyClass, Key } from "../../../support/reflect.ts";
import {
  type MixinRecords,
  type Moment,
  type RunningFactory,
  shared,
} from "../../../support/shared.ts";
import type { WeakList } from "../../../support/weak_list.ts";
import type { Mixin } from "./types.ts";

export type Verb = "include" | "prepend" | "extend";
/** Which members of a class. An object has only the first kind. */
export type Side = "instance" | "static";
export type Members = Map<Key, PropertyDescriptor>;

/** A piece of a host's chain of constructors, of its chain of prototypes, or of both. */
export interface Link {
  readonly mixin?: Mixin;
  /** When it was added in place. See support/places.ts. */
  place?: number | undefined;
  readonly statics?: Stretch | undefined;
  readonly protos?: Stretch | undefined;
  /** Runs when the members of a superclass may have changed. */
  readonly refresh?: () => void;
}

/** The objects that a link has in one chain. */
export interface Stretch {
  readonly top: object;
  /** Each of these points at whatever comes next. */
  readonly ends: readonly object[];
}

/** One run of a mixin's factory. */
export interface Layer extends Link {
  readonly mixin: Mixin;
  /** Nearest first. A factory may stack several. */
  readonly classes: readonly AnyClass[];
  /** The request that it is there for. An older copy of core sets none. */
  request?: Request | undefined;
  /** What its factory has applied, or found on its base, nearest first. See model/nested.ts. */
  readonly nested?: readonly Mixin[] | undefined;
  /** The layers of its factory's own classes that lie beneath a nested mixin. They go where it goes. */
  pieces?: readonly Layer[];
  /** The mixins in whose factories it was made, innermost first. */
  madeIn?: readonly Mixin[];
  stateful?: boolean;
  hasHiddenState?: boolean;
  /** Set once something that its factory did to others has been undone. Only a new run does that again. */
  isSpent?: boolean;
  readonly fallbacks?: readonly Fallback[];
  /** The properties that an extension set on its host, with what each replaced. */
  fields?: [key: Key, replaced: PropertyDescriptor | undefined][];
}

/** A member that gives way to one beneath it. */
export type Fallback = [holder: object, key: Key, member: PropertyDescriptor];

/** What a host holds, nearest first. It is replaced as a whole, never changed. */
export interface Lists {
  readonly prepend: readonly Layer[];
  readonly extend: readonly Layer[];
  /** Layers, and the gates that `mix` returned, which have no mixin. */
  readonly include: readonly Link[];
  readonly floor: readonly Link[];
  /** The requests that the first three lists follow from. Read them with `requestsOf`. */
  readonly log?: Log | undefined;
  /** The same for older copies of core, which keep no log. See older_copies.ts. */
  readonly asked: readonly OlderAsk[];
  readonly wants?: readonly OlderWant[] | undefined;
}

/** It is out of date if the lists have another `asked` or `wants`, as an older copy has then made a change. */
export interface Log extends Pick<Lists, "asked" | "wants"> {
  /** Oldest first. */
  readonly requests: readonly Request[];
}

/** One call that added mixins, at its moment. */
export interface Call extends Moment {
  isUndone?: boolean;
}

/** One call of `exclude`. */
export interface Exclusion {
  readonly mixins: readonly Mixin[];
  isUndone?: boolean;
}

/** One mixin that one call has named. */
export interface Request extends OlderWant {
  /** Its call. Older copies of core read it by this name. */
  readonly place: Call;
  /** Which of the call's arguments it was. */
  readonly rank: number;
  /** For a request of `mix`, the gate that it returned. */
  readonly gate?: Link | undefined;
  /** The later exclusions of the mixin, or of one of its dependencies. */
  readonly exclusions: readonly Exclusion[];
  /** Once it has ended: the mixins that stay where it put them, because others need them. */
  readonly kept?: readonly Mixin[] | undefined;
  /** Whether it holds the place of a layer that is there, even if the host inherits the mixin too. */
  readonly isPinned?: boolean;
  /** Its dependencies that any layer in reach may serve, for as long as the request that gave them has ended. */
  readonly substituted?: readonly { readonly mixin: Mixin; readonly ended: Request }[];
  /** The mixins whose layers it takes back from subclasses, which then count as having inherited them. */
  readonly reclaimed?: readonly Mixin[];
  /** What an older copy of core has recorded of it, if that made the call. */
  readonly older?: { readonly ask?: OlderAsk; readonly want?: OlderWant | undefined };
}

/** To an older copy, a request for which the host has no layer of its own. */
export interface OlderWant {
  readonly mixin: Mixin;
  readonly verb: Verb;
  readonly place: Moment;
  readonly nearer: readonly Mixin[];
}

/** To an older copy, a request with its layer. */
export interface OlderAsk {
  readonly layer: Layer;
  readonly want?: OlderWant | undefined;
  readonly leans?: boolean;
}

/** A check that a class macro added. */
export interface Check {
  readonly run?: (cls: never) => void;
  readonly by?: string;
  readonly names?: readonly Key[];
  readonly static?: boolean | undefined;
}

/** A macro that was called on a mixin's class, and is applied to each host. */
export interface HeldMacro {
  readonly apply: (host: AnyClass) => void;
}

/** What a mixin's class has declared in its body. Only a class that made a call of ours has one. */
export interface ClassBody {
  readonly macros: Set<HeldMacro>;
  readonly checks: Set<Check>;
  /** Whether it has used a macro or a setting, which an object can't have. */
  needsClass?: boolean;
  /** The hosts that any of those has been applied to. */
  readonly hosts: WeakList<Host>;
}

/** A factory that is running. */
export interface FactoryRun extends RunningFactory {
  readonly mixin: Mixin;
  readonly Base: AnyClass;
  /** What lies beneath this factory, and beneath any that has called it on its own `Base`. */
  readonly outermostBase: AnyClass;
  /** Whether `extend` is applying it, or such a factory. */
  readonly isExtension: boolean;
  /** The classes on its `Base` that have made a call of ours. */
  readonly declaring: Set<AnyClass>;
  /** The calls of `mix` that it has made on its `Base`. An older copy of core keeps none. */
  readonly nestedCalls?: NestedCall[];
}

export interface NestedCall {
  readonly Base: AnyClass;
  /** What it returned. */
  readonly top: AnyClass;
  /** The mixins that it named, with their dependencies, nearest first. */
  readonly mixins: readonly Mixin[];
  /** The layers of those that `Base` lacked. */
  readonly layers: readonly Layer[];
}

/** What a class has once something has been prepended to it. */
export interface Overlay {
  /** The helper class that keeps copies of the host's own members. */
  readonly Side: AnyClass;
  /** What covers the own members. */
  readonly laid: [onPrototype: Members, onClass: Members];
}

export interface Host {
  readonly target: object;
  readonly isClass: boolean;
  /** The superclass, or the class of an object. */
  readonly parent: Host | undefined;
  readonly ground: { readonly statics: object | null; readonly protos: object | null };
  lists: Lists;
  children?: WeakList<Host>;
  /** Set on the record of a class that `mix` returned. */
  mixed?: {
    users: number;
    changedBy?: string | undefined;
    userSeen?: boolean;
    /** Whether a factory made it on its `Base`, so that it is part of that factory's layer. */
    isNested?: boolean;
  };
  gate?: Link | undefined;
  overlay?: Overlay;
  /** Layers that were excluded. Existing instances get their private state back with them. */
  retired?: Partial<Record<Verb, WeakMap<Mixin, Layer>>>;
  /** The mixins whose layers have moved from here to a subclass or an object, with their hidden state. */
  lent?: WeakSet<Mixin>;
  /** The number in the order at which it was seen. */
  seenAt?: number;
  /** For each call, the number at which the callbacks of each mixin had run. `mix` counts as one call. */
  arrivedAt?: WeakMap<object, Map<Mixin, number>>;
  /** The undo of each callback that has run for this host, by its source and event. */
  effects?: Map<object, Map<string, () => void>>;
  checks?: Set<Check>;
  /** These two are "begun" while their callbacks run. */
  seen?: boolean | "begun";
  finalized?: boolean | "begun";
  callsParentByName?: boolean;
  abstract?: boolean | undefined;
  strict?: boolean | undefined;
}

interface Records extends MixinRecords {
  readonly hosts: WeakMap<object, Host>;
  /** The mixins that a prototype stands for, where it has no symbol to say so. */
  readonly marks: WeakMap<object, readonly Mixin[]>;
  /** The classes and `mix` results that have held a mixin. */
  readonly hostsByMixin: WeakMap<Mixin, WeakList<Host>>;
  /** The mixin that each plain factory stands for. */
  ofFactories?: WeakMap<object, Mixin>;
  building?: AnyClass | undefined;
  bodies?: WeakMap<object, ClassBody>;
  /** Set by the first strict `finalize`, so that other programs need not bundle it. */
  refuseClashes?: (action: string, host: Host) => void;
  /** The existing object that constructors are running on. */
  filling?: object | undefined;
}

export function records(): Records {
  const state = shared();
  state.mixins ??= createRecords();
  return state.mixins as Records;
}

export function runningFactory(): FactoryRun | undefined {
  return shared().factory as FactoryRun | undefined;
}

function createRecords(): Records {
  return {
    hosts: new WeakMap(),
    marks: new WeakMap(),
    hostsByMixin: new WeakMap(),
    layers: new WeakSet(),
  };
}

/** How many links at the near end of a list were added after `place`. */
export function countNewer(links: readonly Link[], place: number): number {
  const firstOlder = links.findIndex((link) => (link.place ?? 0) <= place);
  return firstOlder < 0 ? links.length : firstOlder;
}
