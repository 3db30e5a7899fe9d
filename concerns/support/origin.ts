// Two concerns may declare the same attribute. If they agree, that is one declaration.

import type { AnyClass } from "@hookmix/core";
import { isBuiltIn } from "@hookmix/core/authoring";
import { isPlainObject, refuse } from "./checks.ts";
import type { Member } from "./generate.ts";
import { internalOptions } from "./internals.ts";
import { isSchema } from "./schema.ts";
import { isSameFunction } from "./source_text.ts";

/** Who has declared something: a mixin of ours, and the concerns that list it in their `includes`. */
export class Origin {
  readonly #mixin: string;
  readonly #concerns = new Set<string>();
  readonly #repeated = new WeakMap<AnyClass, (string | symbol)[]>();

  constructor(mixin: string) {
    this.#mixin = mixin;
  }

  /** To be spread into the options of that mixin. */
  get options(): object {
    return internalOptions({
      includedBy: (name) => this.#concerns.add(name),
      fallbacksOf: (cls) => this.#repeated.get(cls) ?? [],
    });
  }

  /** Adds an accessor that another mixin has declared too. It stands in when that mixin goes. */
  addRepeated(cls: AnyClass, holder: object, [name, accessor]: Member): void {
    Object.defineProperty(holder, name, { ...accessor, configurable: true });
    this.#repeated.set(cls, [...this.#repeated.get(cls) ?? [], name]);
  }

  get isOfConcern(): boolean {
    return this.#concerns.size > 0;
  }

  get name(): string {
    return this.isOfConcern ? [...this.#concerns].join(" or ") : this.#mixin;
  }

  refuseToDiffer(member: string, other: Origin): never {
    refuse(
      `declare ${this.#mixin}`,
      `it would overwrite ${member}, which ${other.name} and ${this.name} declare differently; ` +
        "give both the same type and default, or have both include one mixin that declares it",
    );
  }
}

/** Whether two defaults, or the arguments of two types, say the same. */
export function isSameDeclaration(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isSchema(a) || isSchema(b)) return false;
  if (typeof a === "function" && typeof b === "function") return isSameFunction(a, b);
  if (isBuiltIn(a, "Date") && isBuiltIn(b, "Date")) return a.getTime() === b.getTime();
  if (isPlainObject(a) && isPlainObject(b)) return isSameDeclaration(entriesOf(a), entriesOf(b));
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length &&
    a.every((item, at) => isSameDeclaration(item, b[at]));
}

function entriesOf(object: Record<string, unknown>): unknown[] {
  return Object.keys(object).sort().map((key) => [key, object[key]]);
}
