// Prepending. A class's methods can't move down its chain, since their `super` would then find
// themselves. So copies of them go on a helper class, the prepended layers are built on that, and the
// layers' members are laid over the class. `super` is native in both.

import { writeBeneath } from "../../../hooks/wrapping/beneath.ts";
import { PARTS, readBeneath } from "../../../hooks/wrapping/own_member.ts";
import { describe } from "../../../support/messages.ts";
import {
  type AnyClass,
  type Fn,
  isMethod,
  type Key,
  lookUp,
  memberKeys,
  sameMember,
  setName,
} from "../../../support/reflect.ts";
import { copyMetadata, disguise, handOver } from "../../../support/wrapping.ts";
import { holderIn, mixinsOf, SIDES } from "../model/hosts.ts";
import { type Host, type Members, type Overlay, records, type Side } from "../model/records.ts";
import { createBaseForExisting } from "./construct.ts";
import { layerProperties } from "./layer.ts";

const copied = /* @__PURE__ */ new WeakMap<object, Host>();

/** The host whose members `cls` keeps, if it is such a helper class. */
export function hostCopiedBy(cls: object): Host | undefined {
  return copied.get(cls);
}

/** The helper class that keeps the host's own members. */
export function overlayBase(host: Host): AnyClass {
  if (!host.overlay) {
    const Copies = setName(createBaseForExisting(null, {}), describe(host.target));
    records().layers.add(Copies);
    copied.set(Copies, host);
    host.overlay = { Side: Copies, laid: [new Map(), new Map()] };
    copyOwn(host, host.overlay);
  }
  return host.overlay.Side;
}

function copiesIn(overlay: Overlay, side: Side): object {
  return side === "static" ? overlay.Side : overlay.Side.prototype;
}

/** Where each side is in an overlay's `laid`. */
const PLACE = { instance: 0, static: 1 } as const;

/** Whether a prepended member lies over the host's own. */
export function isOverlaid(host: Host, key: Key, side: Side): host is Host & { overlay: Overlay } {
  return host.overlay?.laid[PLACE[side]].has(key) ?? false;
}

/** The host's own member, beneath its hooks and prepends. */
export function readOwn(host: Host, key: Key, side: Side): PropertyDescriptor | undefined {
  return isOverlaid(host, key, side)
    ? Object.getOwnPropertyDescriptor(copiesIn(host.overlay, side), key)
    : readBeneath(holderIn(host, side), key);
}

/** Sets or deletes the host's own member, beneath its hooks and prepends. */
export function writeOwn(host: Host, key: Key, side: Side, own?: PropertyDescriptor): void {
  if (host.overlay) writeBeneath(copiesIn(host.overlay, side), key, own);
  if (!isOverlaid(host, key, side)) writeBeneath(holderIn(host, side), key, own);
}

function copyOwn(host: Host, overlay: Overlay): void {
  for (const side of SIDES) {
    const holder = holderIn(host, side);
    const copies = copiesIn(overlay, side);
    Object.setPrototypeOf(copies, Object.getPrototypeOf(holder));
    for (const key of new Set([...memberKeys(copies), ...memberKeys(holder)])) {
      const own = readOwn(host, key, side);
      writeBeneath(copies, key, own && { ...own, configurable: true });
    }
  }
}

/** What a cover stands for. A spy may hold the cover longer than the mixin stays. */
interface Covered {
  /** The prepended function. */
  readonly fn: Fn;
  /** The properties that it came with. */
  readonly keys: readonly Key[];
  /** What runs once `fn` has gone. */
  instead: Fn | null;
}

const covers = /* @__PURE__ */ new WeakMap<Fn, Covered>();

/** Makes what is laid on the class in the place of the prepended `fn`. */
function createForwarder(fn: Fn, beneath: Fn | undefined): Fn {
  const covered: Covered = { fn, keys: Reflect.ownKeys(fn), instead: null };
  // Written as a method, so that it is no constructor.
  const { prepended }: { prepended: Fn } = {
    prepended() {
      if (covered.instead) return Reflect.apply(covered.instead, this, arguments);
      return Reflect.apply(fn, this, arguments);
    },
  };
  const cover = disguise(prepended, fn, isMethod(beneath) ? beneath : fn);
  copyMetadata(fn, cover);
  covers.set(cover, covered);
  return cover;
}

/** Makes the class show the members of the layers that it has prepended now. */
export function layOver(host: Host, overlay: Overlay): void {
  const layers = [...host.lists.prepend].reverse();
  copyOwn(host, overlay);
  records().marks.set(holderIn(host, "instance"), mixinsOf(host, "prepend"));
  for (const side of SIDES) {
    const old = overlay.laid[PLACE[side]];
    const next: Members = new Map(layers.flatMap((layer) => [...layerProperties(layer, side)]));
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      exchange(host, key, side, old.get(key), next.get(key));
    }
    overlay.laid[PLACE[side]] = next;
  }
}

/** Lays `next` in the place of `old`, after putting covers for its functions into it. */
function exchange(
  host: Host,
  key: Key,
  side: Side,
  old: PropertyDescriptor | undefined,
  next: PropertyDescriptor | undefined,
): void {
  const holder = holderIn(host, side);
  const own = readOwn(host, key, side);
  for (const part of PARTS) {
    const oldCover = old?.[part];
    const covered = covers.get(oldCover);
    if (next && covered && covered.fn === next[part]) {
      next[part] = oldCover;
      continue;
    }
    const beneath = (): Fn | undefined => {
      const member = own ?? lookUp(Object.getPrototypeOf(holder), key);
      return member?.[part];
    };
    if (next && isMethod(next[part])) next[part] = createForwarder(next[part], beneath());
    if (!covered) continue;
    covered.instead = next?.[part] ?? function (...args) {
      const found = beneath();
      return found && Reflect.apply(found, this, args);
    };
    if (!next && own?.[part]) handBack(oldCover, covered, own[part]);
  }
  if (sameMember(old, next)) return;
  // A function that someone else put there may wrap the prepended one, so it stays.
  const current = readBeneath(holder, key);
  const isReplaced = old && typeof current?.value === "function" && !sameMember(current, old);
  if (!isReplaced) writeBeneath(holder, key, next ?? own);
}

/** What reflect-metadata adds to `Reflect`, in a program that has loaded it. */
interface MetadataReflect {
  getOwnMetadataKeys?(target: object): unknown[];
  deleteMetadata?(key: unknown, target: object): void;
}

/** What was attached to a cover stays with the class's own method, unless it came with the mixin's. */
function handBack(cover: Fn, { fn, keys }: Covered, own: Fn): void {
  const reflect = Reflect as MetadataReflect;
  for (const key of reflect.getOwnMetadataKeys?.(fn) ?? []) {
    reflect.deleteMetadata?.(key, cover);
  }
  handOver(cover, own, keys);
}
