import { type AnyClass, type Mixin, mixin } from "@hookmix/core";
import { placeNow } from "@hookmix/core/authoring";
import { show } from "../support/checks.ts";
import { checkDefaults, type Defaulted } from "../support/defaults.ts";
import { declared, generate, type Member } from "../support/generate.ts";
import { checkReceiver, superclassOf } from "../support/lineage.ts";
import { settings } from "../support/settings.ts";
import { undoneBy } from "../support/undo.ts";

/** What one class holds for one attribute. */
interface Entry {
  readonly value: unknown;
  /** On a copy of the parent's list: the items when it was copied. */
  copied?: unknown[];
  /** For an assignment: when it was made. */
  readonly place?: number;
  /** What comes back if the assignment is undone. */
  beneath?: Entry | undefined;
  isUndone?: boolean;
}

/**
 * A mixin with settings that a subclass inherits until it sets its own, and that instances can read.
 * A function as the default is a factory, which runs once for each host.
 *
 * @throws {TypeError} If a default is a mutable object, which all classes would share.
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

function isUnchangedCopy({ value, copied }: Entry): boolean {
  return copied !== undefined && same(value, copied);
}

function classAccessor(name: string, initial: () => unknown): Member {
  /** By the prototype of each class. */
  const entries = new WeakMap<object, Entry | undefined>();

  function store(cls: AnyClass, entry: Entry): unknown {
    entries.set(cls.prototype, entry);
    return entry.value;
  }

  function read(cls: AnyClass): unknown {
    // First, because it makes core see the class, whose mixins may then set the attribute.
    const parent = superclassOf(cls);
    const own = entries.get(cls.prototype);
    if (own && !isUnchangedCopy(own)) return own.value;
    if (!parent || !(name in parent)) return store(cls, { value: initial() });

    const inherited = read(parent);
    if (!Array.isArray(inherited) || Object.isFrozen(inherited)) return inherited;
    // A subclass gets a copy of a list, which follows the parent's until the subclass changes it.
    if (own && same(own.copied, inherited)) return own.value;
    return store(cls, { value: [...inherited], copied: [...inherited] });
  }

  function write(cls: AnyClass, value: unknown): void {
    checkReceiver(`set ${show(name)} on ${show(cls)}`, cls);
    const place = placeNow();
    settings.writes++;
    const entry: Entry = { value, place, beneath: entries.get(cls.prototype) };
    // A plugin that is set up again assigns beneath those who came after it.
    let above: Entry | undefined;
    while (entry.beneath && (entry.beneath.place ?? 0) > place) {
      above = entry.beneath;
      entry.beneath = above.beneath;
    }
    if (above) above.beneath = entry;
    else entries.set(cls.prototype, entry);

    // An assignment by a plugin, or by a mixin's callback, goes when that does, in any order.
    undoneBy(() => {
      entry.isUndone = true;
      let current = entries.get(cls.prototype);
      while (current?.isUndone) current = current.beneath;
      entries.set(cls.prototype, current);
    });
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
