import { ancestors, mixin } from "@hookmix/core";
import type { Loose } from "./loose.ts";

/** A mixin whose `trace` method, instance and static, gives its name and then what `super` gives. */
export function traced(name: string, options: Loose = {}): Loose {
  return mixin(name, (Base: Loose) => tracedClass(name, Base), options);
}

/** The same for a class. Without `Base` it has no `extends`. */
export function tracedClass(name: string, Base?: Loose): Loose {
  const cls = Base
    ? class extends Base {
      trace(): string[] {
        return [name, ...super.trace?.() ?? []];
      }
      static trace(): string[] {
        return [name, ...super.trace?.() ?? []];
      }
    }
    : class {
      trace(): string[] {
        // @ts-expect-error: JavaScript allows `super` in a class with no `extends`.
        return [name, ...super.trace?.() ?? []];
      }
      static trace(): string[] {
        // @ts-expect-error: as above.
        return [name, ...super.trace?.() ?? []];
      }
    };
  return Object.defineProperty(cls, "name", { value: name });
}

export function names(target: object, options?: Loose): string[] {
  return ancestors(target, options).map((each) => each.name);
}

/** All that reflection shows of a class or an object. */
export function snapshot(target: Loose): unknown[] {
  return [target, target.prototype ?? {}].flatMap((holder) => [
    Object.getPrototypeOf(holder),
    Object.getOwnPropertyDescriptors(holder),
  ]);
}
