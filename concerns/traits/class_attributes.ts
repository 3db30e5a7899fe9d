import { type AnyClass, type Mixin, mixin, reversible } from "@hookmix/core";
import { show } from "../support/checks.ts";
import { checkDefaults, type Defaulted } from "../support/defaults.ts";
import { declared, generate, type Member } from "../support/generate.ts";
import { checkReceiver, superclassOf } from "../support/lineage.ts";

/** What one class holds for one attribute. */
interface Entry {
  readonly value: unknown;
  /** On a copy of the parent's list: the items when it was copied. */
  copied?: unknown[];
  /** Once the assignment is undone: what it had replaced. */
  undone?: { readonly to: Entry | undefined };
}

/**
 * A mixin with settings that a subclass inherits until it sets its own, and that instances can read.
 * A function as the default is a factory, which runs once for each host.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { classAttributes } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Job extends mix(classAttributes({ retries: 3, tags: () => ["job"] })) {}
 * class Backup extends Job {}
 * Backup.tags.push("nightly");
 * assertEquals([new Backup().retries, Backup.tags, Job.tags], [3, ["job", "nightly"], ["job"]]);
 * ```
 */
export function classAttributes<Defaults extends object>(
  defaults: Defaults,
): Mixin<Readonly<Defaulted<Defaults>>, Defaulted<Defaults>> {
  const factories = checkDefaults("declare class attributes", defaults);
  const name = `classAttributes(${factories.map(([key]) => key).join(", ")})`;
  const statics = factories.map(([key, initial]) =>
    classAccessor(key, () => typeof initial === "function" ? initial() : initial)
  );
  const members = factories.map(([key]): Member => [key, {
    get() {
      return this.constructor[key];
    },
  }]);
  return declared(mixin(
    name,
    (Base) => generate(`declare ${name}`, { members, statics }, class extends Base {}),
  ));
}

function same(a: unknown, b: unknown): boolean {
  return Array.isArray(a) && Array.isArray(b) && a.length === b.length &&
    a.every((item, at) => Object.is(item, b[at]));
}

function classAccessor(name: string, initial: () => unknown): Member {
  const entries = new WeakMap<AnyClass, Entry | undefined>();

  function read(cls: AnyClass): unknown {
    const parent = superclassOf(cls);
    const own = entries.get(cls);
    if (own && !(own.copied && same(own.value, own.copied))) return own.value;
    if (!parent || !(name in parent)) return entries.set(cls, { value: initial() }).get(cls)!.value;
    const value = read(parent);
    if (!Array.isArray(value) || Object.isFrozen(value)) return value;
    // A subclass gets a copy of a list, which follows the parent's until the subclass changes it.
    if (own && same(own.copied, value)) return own.value;
    return entries.set(cls, { value: [...value], copied: [...value] }).get(cls)!.value;
  }

  function write(cls: AnyClass, value: unknown): void {
    checkReceiver(`set ${show(name)} on ${show(cls)}`, cls);
    const [previous, entry]: [Entry | undefined, Entry] = [entries.get(cls), { value }];
    entries.set(cls, entry);
    // An assignment by a plugin, or by a mixin's callback, goes when that does, in any order.
    reversible((onUndo) =>
      onUndo(() => {
        entry.undone = { to: previous };
        while (entries.get(cls)?.undone) entries.set(cls, entries.get(cls)!.undone!.to);
      })
    );
  }

  return [name, {
    get() {
      return read(this);
    },
    set(value) {
      write(this, value);
    },
  }];
}
