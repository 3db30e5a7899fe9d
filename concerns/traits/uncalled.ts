// `mix(Timestamps)` without its `()` gives a class only the concern's macro, while the types show all its
// members. That form is released, so it can't be refused, and those members must stay undefined.

import { ancestors, type AnyClass, membersOf, type Mixin } from "@hookmix/core";
import { warnOnce } from "@hookmix/core/authoring";
import { show } from "../support/checks.ts";
import { findMember } from "../support/find_member.ts";
import { internalOptions } from "../support/internals.ts";

/** Warns of the classes that have one concern, and seem to have forgotten to call it. */
export class Uncalled {
  readonly #concern: string;
  readonly #macro: string;
  readonly #withoutArguments: () => Mixin;
  /** The mixins that calls of the concern have given. */
  readonly #uses = new WeakSet<object>();
  /** The holders of the macro where some class has called it. The others there may mean to go without. */
  readonly #offers = new WeakSet<object>();

  constructor(concern: string, macro: string, withoutArguments: () => Mixin) {
    this.#concern = concern;
    this.#macro = macro;
    this.#withoutArguments = withoutArguments;
  }

  noteUse(use: Mixin): void {
    this.#uses.add(use);
  }

  noteMacroCall(cls: AnyClass): void {
    const holder = findMember(cls, this.#macro)?.[0];
    if (holder) this.#offers.add(holder);
  }

  /** To be spread into the options of the concern's own mixin. */
  get options(): object {
    return {
      // No instance can miss a member before this.
      finalized: (cls: AnyClass) => {
        const holder = findMember(cls, this.#macro)?.[0];
        if (holder && !this.#offers.has(holder) && !this.#isCalledOn(cls)) this.#warn(holder, cls);
      },
      ...internalOptions({
        staticMissed: (cls, key) => {
          if (!this.#isCalledOn(cls) && this.#hasStatic(key)) this.#warn(cls, cls);
        },
      }),
    };
  }

  #isCalledOn(cls: AnyClass): boolean {
    return ancestors(cls).some((each) => this.#uses.has(each));
  }

  #hasStatic(key: string): boolean {
    try {
      return membersOf(this.#withoutArguments(), { static: true }).includes(key);
    } catch {
      // The factory needs its arguments, so any missing static may be one of its own.
      return true;
    }
  }

  #warn(subject: object, cls: AnyClass): void {
    const concern = this.#concern;
    warnOnce(
      subject,
      `uncalled ${concern}`,
      `${
        show(cls)
      } has the concern ${concern} without a call of it, and so lacks its members and ` +
        `callbacks; write mix(${concern}(…)), or call this.${this.#macro}(…) in a static block`,
    );
  }
}
