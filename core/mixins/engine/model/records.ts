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
  place?: number;
  readonly statics?: Stretch | undefined;
  readonly protos?: Stretch | undefined;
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
  stateful?: boolean;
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
  /** One entry each time that a call named a mixin. A layer stays while it is named or needed. */
  readonly asked: readonly Ask[];
  /** What calls have named for which the host has no layer of its own. An older copy of core keeps none. */
  readonly wants?: readonly Want[] | undefined;
}

/** A mixin that a call named. If the host loses it because someone else's goes, it gets it again. */
export interface Want {
  readonly mixin: Mixin;
  readonly verb: Verb;
  readonly place: Moment;
  /** The mixins that only the later arguments of that call brought. */
  readonly nearer: readonly Mixin[];
}

/** One naming of a mixin in a call. Undoing that call takes this very entry away. */
export interface Ask {
  readonly layer: Layer;
  readonly want?: Want | undefined;
  /** Whether that call was on another host, or by another verb, and only leans on this layer. */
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
  readonly moment: Moment;
}

/** What a mixin's class has declared in its body. Only a class that made a call of ours has one. */
export interface ClassBody {
  readonly macros: Set<HeldMacro>;
  readonly checks: Set<Check>;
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
