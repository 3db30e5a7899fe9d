// Builds classes whose members come from data.

import { refuse, show } from "./checks.ts";
import type { Dynamic } from "./dynamic.ts";
import { beneathWrappers, findMember } from "./find_member.ts";

/** A generated method or accessor. */
export type Member = [name: string | symbol, PropertyDescriptor & ThisType<Dynamic>];

export interface Generated {
  readonly members?: readonly Member[];
  readonly statics?: readonly Member[];
  /** Instance members that give way to any other of their name. */
  readonly fallbacks?: readonly Member[];
}

/** @internal `in_review` as `InReview`. */
export type Pascal<Name extends string> = Name extends `${infer Head}_${infer Rest}`
  ? `${Pascal<Head>}${Pascal<Rest>}`
  : Name extends `${infer Head}-${infer Rest}` ? `${Pascal<Head>}${Pascal<Rest>}`
  : Name extends `${infer Head} ${infer Rest}` ? `${Pascal<Head>}${Pascal<Rest>}`
  : Capitalize<Name>;

export function pascal(name: string): string {
  return name.split(/[-_ ]/).map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

export function method(
  name: string | symbol,
  value: (this: Dynamic, ...args: Dynamic[]) => unknown,
): Member {
  Object.defineProperty(value, "name", { value: String(name) });
  return [name, { value, writable: true }];
}

const fallbacks = /* @__PURE__ */ new WeakSet<object>();

/** Notes the members of a mixin's class that it lists as `fallbacks`, which others may overwrite. */
export function withFallbacks<Class>(names: readonly (string | symbol)[], cls: Class): Class {
  for (const holder of [cls, (cls as Dynamic).prototype]) {
    for (const name of names) {
      const member = Object.getOwnPropertyDescriptor(holder, name);
      if (member) fallbacks.add(member.value ?? member.get);
    }
  }
  return cls;
}

function isFallback(holder: object, name: string | symbol): boolean {
  const member = findMember(holder, name)?.[1];
  return fallbacks.has(member?.value ?? member?.get);
}

/** Adds members to a mixin's class, unless one would overwrite another. */
export function generate<Class>(
  action: string,
  { members = [], statics = [], fallbacks = [] }: Generated,
  cls: Class,
): Class {
  const { prototype } = cls as Dynamic;
  for (const [name, descriptor] of fallbacks) {
    Object.defineProperty(prototype, name, { ...descriptor, configurable: true });
  }
  withFallbacks(fallbacks.map(([name]) => name), cls);
  addMembers(action, prototype, members, "instance");
  addMembers(action, cls as object, statics, "static");
  return cls;
}

/** Whether the member beneath comes from the same mixin, which `prepend` adds a second time. */
function isOurs(
  holder: object,
  name: string | symbol,
  { value, get }: PropertyDescriptor,
): boolean {
  const [owner, member] = findMember(holder, name) ?? [];
  if (!member || owner === holder) return false;
  return get ? beneathWrappers(member.get) === get : beneathWrappers(member.value) === value;
}

function addMembers(
  action: string,
  holder: object,
  members: readonly Member[],
  side: "instance" | "static",
): void {
  for (const [name, descriptor] of members) {
    if (name in holder && !isFallback(holder, name) && !isOurs(holder, name, descriptor)) {
      const what = side === "static" ? `static ${show(name)}` : show(name);
      refuse(action, `it would overwrite ${what}; choose a name that the class does not have`);
    }
    Object.defineProperty(holder, name, { ...descriptor, configurable: true });
  }
}
