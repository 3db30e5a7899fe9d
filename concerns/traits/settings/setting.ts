// One class attribute, as one run of its mixin's factory has declared it.

import type { AnyClass } from "@hookmix/core";
import { beneathWrappers, findMember } from "../../support/find_member.ts";
import type { Origin } from "../../support/origin.ts";

export class Setting {
  readonly name: string;
  /** The default, or a factory. */
  readonly initial: unknown;
  readonly origin: Origin;
  #first: { readonly value: unknown; readonly untouched: unknown } | undefined;
  #isTaken = false;

  constructor(name: string, initial: unknown, origin: Origin) {
    this.name = name;
    this.initial = initial;
    this.origin = origin;
  }

  /** The default of the first host, for the classes of its mixins. A list is without that host's changes. */
  firstDefault(): unknown {
    return this.#madeFirst().untouched;
  }

  /** The default for one more host. Those that share a `mix` result don't share a default. */
  nextDefault(): unknown {
    const value = this.#isTaken ? this.#makeDefault() : this.#madeFirst().value;
    this.#isTaken = true;
    return value;
  }

  #madeFirst(): { readonly value: unknown; readonly untouched: unknown } {
    if (this.#first) return this.#first;
    const value = this.#makeDefault();
    const canChange = Array.isArray(value) && !Object.isFrozen(value);
    this.#first = { value, untouched: canChange ? [...value] : value };
    return this.#first;
  }

  #makeDefault(): unknown {
    const { initial } = this;
    return typeof initial === "function" ? initial() : initial;
  }
}

const byGetter = /* @__PURE__ */ new WeakMap<object, Setting>();

export function noteGetter(getter: object, setting: Setting): void {
  byGetter.set(getter, setting);
}

/** The class attribute that a static member of `cls` is. */
export function settingOf(cls: AnyClass, name: string): Setting | undefined {
  const getter = findMember(cls, name)?.[1].get;
  return getter && byGetter.get(beneathWrappers(getter));
}
