import { type AnyClass, type Mixin, mixin } from "@hookmix/core";
import { show } from "../support/checks.ts";
import { checkDefaults, type Defaulted, warnOfParameters } from "../support/defaults.ts";
import { declared, type OpenClass } from "../support/dynamic.ts";
import { generate, type Member } from "../support/generate.ts";
import { INTERNAL, internals } from "../support/internals.ts";
import { checkReceiver } from "../support/lineage.ts";
import { isSameDeclaration, Origin } from "../support/origin.ts";
import { noteGetter, Setting, settingOf } from "./settings/setting.ts";
import { assign, read } from "./settings/values.ts";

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
/* @__NO_SIDE_EFFECTS__ */
export function classAttributes<Defaults extends object>(
  defaults: Defaults,
): Mixin<Readonly<Defaulted<Defaults>>, Defaulted<Defaults>> {
  const action = "declare class attributes";
  const entries = checkDefaults(action, defaults);
  for (const [key, initial] of entries) warnOfParameters(action, key, initial);
  const keys = entries.map(([key]) => key);
  const name = `classAttributes(${keys.join(", ")})`;
  const origin = new Origin(name);

  function factory(Base: OpenClass): OpenClass {
    const all = entries.map(([key, initial]) => settingOver(Base, key, initial, origin));
    const fresh = all.filter((each) => !settingOf(Base, each.name));
    const cls = generate(
      `declare ${name}`,
      { members: fresh.map(instanceReader), statics: fresh.map(classAccessor) },
      class extends Base {},
    );
    for (const setting of all.filter((each) => !fresh.includes(each))) {
      origin.addRepeated(cls, cls, classAccessor(setting));
      origin.addRepeated(cls, cls.prototype, instanceReader(setting));
    }
    return cls;
  }
  return declared(mixin(name, factory, { overrides: keys, ...origin.options }));
}

/** A new setting, or the equal one that `Base` has. */
function settingOver(Base: AnyClass, name: string, initial: unknown, origin: Origin): Setting {
  const old = settingOf(Base, name);
  if (!old) return new Setting(name, initial, origin);
  if (!isSameDeclaration(old.initial, initial)) origin.refuseToDiffer(show(name), old.origin);
  return old;
}

function instanceReader({ name }: Setting): Member {
  return [name, {
    get() {
      return this.constructor[name];
    },
  }];
}

function classAccessor(setting: Setting): Member {
  const { name } = setting;
  function get(this: AnyClass): unknown {
    return read(this, setting);
  }
  function set(this: AnyClass, value: unknown): void {
    checkReceiver(`set ${show(name)} on ${show(this)}`, this);
    assign(this, setting, value, internals().undoScope());
  }
  /** Core calls this when it finds a static field of that name above the accessor. */
  function adoptField(cls: AnyClass): void {
    const value = Reflect.get(cls, name);
    // The class keeps an own property, and so its value, even if the mixin goes.
    if (!Reflect.defineProperty(cls, name, { get, set })) return;
    // Only a mixin's class that has made a call of ours is asked for its values.
    internals().isMixinClass(`set ${show(name)}`, cls);
    assign(cls, setting, value, undefined);
  }
  noteGetter(Object.assign(get, { [INTERNAL]: adoptField }), setting);
  return [name, { get, set }];
}
