// Prepending. A class's methods can't move down its chain, since their `super` would then find
// themselves. So copies of them go on a helper class, the prepended layers are built on that, and the
// layers' members are laid over the class. `super` is native in both.

import { isMethod } from "../../hooks/wrapping/address.ts";
import { readBeneath, writeBeneath } from "../../hooks/wrapping/beneath.ts";
import { PARTS } from "../../hooks/wrapping/site.ts";
import { describe } from "../../support/messages.ts";
import {
  type AnyClass,
  type Fn,
  type Key,
  lookUp,
  memberKeys,
  sameMember,
  setName,
  tagOf,
} from "../../support/reflect.ts";
import { handOver, resemble } from "../../support/wrapping.ts";
import { holderIn, mixinsOf } from "../model/hosts.ts";
import { type Host, type Members, records } from "../model/records.ts";
import { createFillingBase } from "./construct.ts";
import { layerMembers } from "./layer.ts";

/** The helper class that keeps the host's own members. */
export function overlayBase(host: Host): AnyClass {
  if (!host.overlay) {
    const Side = setName(createFillingBase(null, {}), describe(host.target));
    records().layers.add(Side);
    host.overlay = { Side, laid: [new Map(), new Map()] };
    copyOwn(host);
  }
  return host.overlay.Side;
}

function copiesIn({ overlay }: Host, statics: boolean): object {
  return statics ? overlay!.Side : overlay!.Side.prototype;
}

/** The host's own member, beneath its hooks and prepends. */
export function readOwn(host: Host, key: Key, statics: boolean): PropertyDescriptor | undefined {
  return host.overlay?.laid[+statics]?.has(key)
    ? Object.getOwnPropertyDescriptor(copiesIn(host, statics), key)
    : readBeneath(holderIn(host, statics), key);
}

/** Sets or deletes the host's own member, beneath its hooks and prepends. */
export function writeOwn(host: Host, key: Key, statics: boolean, own?: PropertyDescriptor): void {
  if (host.overlay) writeBeneath(copiesIn(host, statics), key, own);
  if (!host.overlay?.laid[+statics]?.has(key)) writeBeneath(holderIn(host, statics), key, own);
}

function copyOwn(host: Host): void {
  for (const statics of [false, true]) {
    const [holder, copies] = [holderIn(host, statics), copiesIn(host, statics)];
    Object.setPrototypeOf(copies, Object.getPrototypeOf(holder));
    for (const key of new Set([...memberKeys(copies), ...memberKeys(holder)])) {
      const own = readOwn(host, key, statics);
      writeBeneath(copies, key, own && { ...own, configurable: true });
    }
  }
}

/** What is laid in a prepended function's place. A spy may hold it longer than the mixin stays. */
const covers = /* @__PURE__ */ new WeakMap<Fn, { readonly fn: Fn; instead: Fn | null }>();

function cover(fn: Fn, beneath: unknown): Fn {
  const state = { fn, instead: null as Fn | null };
  const { prepended }: { prepended: Fn } = {
    prepended() {
      return state.instead
        ? state.instead.apply(this, arguments as never)
        : Reflect.apply(fn, this, arguments);
    },
  };
  handOver(fn, prepended);
  resemble(prepended, fn);
  // It shows what a framework attached to the method beneath, but stays its own kind of function.
  if (isMethod(beneath)) {
    Object.defineProperty(prepended, Symbol.toStringTag, { value: tagOf(fn) });
    Object.setPrototypeOf(prepended, beneath as Fn);
  }
  covers.set(prepended, state);
  return prepended;
}

/** Makes the class show the members of the layers that it has prepended now. */
export function layOver(host: Host): void {
  const layers = [...host.lists.prepend].reverse();
  copyOwn(host);
  records().marks.set(holderIn(host, false), mixinsOf(host, "prepend"));
  for (const statics of [false, true]) {
    const old = host.overlay!.laid[+statics]!;
    const next: Members = new Map(layers.flatMap((each) => [...layerMembers(each, statics, true)]));
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      exchange(host, key, statics, old.get(key), next.get(key));
    }
    host.overlay!.laid[+statics] = next;
  }
}

/** Lays `next` in the place of `old`, after putting covers for its functions into it. */
function exchange(
  host: Host,
  key: Key,
  statics: boolean,
  old: PropertyDescriptor | undefined,
  next: PropertyDescriptor | undefined,
): void {
  const holder = holderIn(host, statics);
  const own = readOwn(host, key, statics);
  for (const part of PARTS) {
    const [before, fn] = [covers.get(old?.[part]), next?.[part]];
    const beneath = (): Fn | undefined =>
      (own ?? lookUp(Object.getPrototypeOf(holder), key))?.[part];
    if (isMethod(fn)) next![part] = before?.fn === fn ? old![part] : cover(fn, beneath());
    if (!before || before.fn === fn) continue;
    before.instead = next?.[part] ?? function (...args) {
      return beneath()?.apply(this, args);
    };
    if (next || !own?.[part]) continue;
    // What was attached meanwhile stays with the class, and what came with the mixin goes.
    const reflect = Reflect as {
      getOwnMetadataKeys?(fn: Fn): unknown[];
      deleteMetadata?(key: unknown, fn: Fn): void;
    };
    for (const each of reflect.getOwnMetadataKeys?.(before.fn) ?? []) {
      reflect.deleteMetadata!(each, old![part]);
    }
    handOver(old![part], own[part]);
  }
  // A function that someone else put there may wrap the prepended one, so it stays.
  const current = readBeneath(holder, key);
  const replaced = old && typeof current?.value === "function" && !sameMember(current, old);
  if (!replaced && !sameMember(old, next)) writeBeneath(holder, key, next ?? own);
}
