// Builds classes whose members come from data. The package's reflection, and its `any`, are here.

import { refuse, show } from "./checks.ts";

/** @internal A value whose shape is known only at run time. */
// deno-lint-ignore no-explicit-any
export type Dynamic = any;

/** A generated method or accessor. */
export type Member = [name: string | symbol, PropertyDescriptor & ThisType<Dynamic>];

export interface Generated {
  readonly members?: readonly Member[];
  readonly statics?: readonly Member[];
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

/** Adds members to a mixin's class, unless one would overwrite another. */
export function generate<Class>(
  action: string,
  { members = [], statics = [] }: Generated,
  cls: Class,
): Class {
  const sides = [[(cls as Dynamic).prototype, members], [cls, statics]] as const;
  for (const [holder, list] of sides) {
    for (const [name, descriptor] of list) {
      if (name in holder) {
        const what = `${holder === cls ? "static " : ""}${show(name)}`;
        refuse(action, `it would overwrite ${what}; choose a name that the class does not have`);
      }
      Object.defineProperty(holder, name, { ...descriptor, configurable: true });
    }
  }
  return cls;
}

/** Lets a function stand for an object, by giving it the object's properties. */
export function withPropertiesOf(source: object, fn: object): Dynamic {
  return Object.defineProperties(fn, Object.getOwnPropertyDescriptors(source));
}
