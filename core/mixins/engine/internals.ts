// What `@hookmix/concerns` must know of a mixin's own class, and the public calls don't tell. It is no
// export: `ancestors` hands it over when given the symbol `INTERNAL`. Its members keep their meaning,
// since that package may be of another release.

import { type Handle, keptWithClass } from "../../support/handle.ts";
import { describe } from "../../support/messages.ts";
import { isMixinClass } from "../../support/mixin_classes.ts";
import { orderNow } from "../../support/places.ts";
import { type AnyClass, chainOf } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { codeOf } from "../../support/source_text.ts";
import { seenClass } from "./arguments.ts";
import { seeMixinClass } from "./lifecycle/callbacks.ts";
import { hostCopiedBy } from "./linking/overlay.ts";
import { classBodyOf, declaringClassesOf } from "./model/bodies.ts";
import { hostOf, layersOf, lineOf, superHost, VERBS } from "./model/hosts.ts";
import { withNested } from "./model/nested.ts";
import { isMixin, orderOf } from "./model/order.ts";
import { type Host, records } from "./model/records.ts";
import type { Mixin } from "./model/types.ts";
import { holdMacro, isOpenMixinClass } from "./static_block.ts";

/** A class that may have declared something. */
interface Declarer {
  readonly cls: AnyClass;
  readonly kind: "class" | "bare mix" | "mixin" | "prepended mixin";
  /** For the class of a mixin that was added in place, the place of that call. */
  readonly place?: number | undefined;
}

export interface Internals {
  /** Sees the class, and gives it and the classes that it inherits from, in lookup order. */
  declarersOf(cls: AnyClass): Declarer[];
  /** Whether it is a mixin's class. It refuses one on which a class macro could have no effect. */
  isMixinClass(action: string, cls: AnyClass): boolean;
  holdMacro(cls: AnyClass, apply: (host: AnyClass) => void): Handle;
  keptWithClass(cls: AnyClass, handle: Handle): Handle;
  /** As `placeNow`, but it also orders what is in one reserved place. */
  orderNow(): number;
  /** The source of a function without its strings and comments. */
  codeOf(fn: object): string;
  /** The mixins that these mixins or plain factories have brought to a class or an object. */
  mixinsBrought(target: object, given: readonly object[]): readonly Mixin[];
  /** Stands for the innermost `reversible`, if one may undo what is done now. */
  undoScope(): object | undefined;
}

export const INTERNALS: Internals = {
  declarersOf,
  isMixinClass: (action, cls) => isOpenMixinClass(action, cls, "class"),
  holdMacro,
  keptWithClass,
  orderNow,
  codeOf,
  mixinsBrought,
  undoScope: () => shared().undos,
};

function mixinsBrought(target: object, given: readonly object[]): readonly Mixin[] {
  const mixins = given.map((each) => records().ofFactories?.get(each) ?? each).filter(isMixin);
  return VERBS.flatMap((verb) => withNested(hostOf(target), verb, orderOf(mixins)));
}

function declarersOf(cls: AnyClass): Declarer[] {
  if (isMixinClass(cls)) return declarersOfMixinClass(cls);
  const host = seenClass(`list the ancestors of ${describe(cls)}`, cls);
  return lineOf(host).flatMap((each) => [...heldBy(each, "prepend"), ...fromOwnDown(each)]);
}

/** No host has it yet, so only its real chain tells. */
function declarersOfMixinClass(cls: AnyClass): Declarer[] {
  seeMixinClass(cls);
  const declarers: Declarer[] = [];
  for (const link of chainOf(cls) as AnyClass[]) {
    const prependedTo = hostCopiedBy(link);
    if (prependedTo) {
      const parent = prependedTo.parent?.target as AnyClass | undefined;
      return [...declarers, ...fromOwnDown(prependedTo), ...parent ? declarersOf(parent) : []];
    }
    if (link === cls || classBodyOf(link)) declarers.push({ cls: link, kind: "mixin" });
    else if (isUsersClass(link)) return [...declarers, ...declarersOf(link)];
  }
  return declarers;
}

function isUsersClass(link: AnyClass): boolean {
  if (isMixinClass(link) || records().hosts.get(link)?.mixed) return false;
  return superHost(link)?.target === link;
}

function fromOwnDown(host: Host): Declarer[] {
  const own: Declarer = { cls: host.target as AnyClass, kind: host.mixed ? "bare mix" : "class" };
  return [own, ...heldBy(host, "include")];
}

function heldBy(host: Host, verb: "include" | "prepend"): Declarer[] {
  const kind = verb === "prepend" ? "prepended mixin" : "mixin";
  return layersOf(host, verb).flatMap((layer) =>
    declaringClassesOf(layer).map((cls): Declarer => ({ cls, kind, place: layer.place }))
  );
}
