import {
  type AnyClass,
  type Handle,
  type Mixin,
  mixin,
  ownersOf,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { perClass } from "@hookmix/core/authoring";
import { checkChoice, checkKeys, expect, refuse, show } from "../../../support/checks.ts";
import { type Bag, declared, type OpenClass } from "../../../support/dynamic.ts";
import { beneathWrappers, isAsDeclared, noteDeclared } from "../../../support/find_member.ts";
import { withFallbacks } from "../../../support/generate.ts";
import { asSharedDependency, internals } from "../../../support/internals.ts";
import { checkReceiver, Declarations } from "../../../support/lineage.ts";
import type { HasAttributes } from "../storing/shapes.ts";
import { tableOf } from "../storing/slots.ts";
import { jsonOf } from "../storing/store.ts";
import { watchedForCycles } from "./cycles.ts";
import { HIDES, PRINT, printoutOf } from "./printing.ts";

/** What the `Serializable` mixin gives instances, unless they have a `toJSON` of their own. */
export interface Serializable {
  /** The attributes by name, or what `serializes` has chosen. `JSON.stringify` calls it. */
  toJSON(): Record<string, unknown>;
}

/** What the `Serializable` mixin gives classes, unless they have a `serializes` of their own. */
export interface SerializableStatics {
  /**
   * Chooses what `toJSON` shows, in this class and its subclasses. By default that is every attribute.
   * `only` lists the attributes to show, `except` those to hide, and `methods` adds the results of methods
   * and getters. A subclass can't show what its parent has hidden.
   *
   * @throws {TypeError} If a name is unknown, or a base class has a `toJSON` of its own.
   */
  serializes<Class extends AnyClass, All>(
    this: Class & { prototype: HasAttributes<All> },
    choice: {
      readonly only?: readonly (keyof NoInfer<All>)[];
      readonly except?: readonly (keyof InstanceType<Class>)[];
      readonly methods?: readonly (keyof InstanceType<Class>)[];
    },
  ): Handle;
}

interface Choice {
  readonly only?: readonly string[] | undefined;
  readonly methods: readonly string[];
  /** What no subclass can show again. */
  readonly hidden: readonly string[];
}

const choices = /* @__PURE__ */ new Declarations<Choice>();

const shown = /* @__PURE__ */ perClass((self) => {
  const all = choices.of(self);
  // An `only` also leaves out what a subclass adds, until that has an `only` of its own.
  const only = all.filter((each) => each.only).at(-1)?.only;
  const hidden = all.flatMap((each) => each.hidden);
  const visible = (name: string): boolean => !hidden.includes(name);
  return {
    shows: (name: string) => (!only || only.includes(name)) && visible(name),
    hidden,
    methods: all.flatMap((each) => each.methods).filter(visible),
  };
});

function choose(cls: AnyClass, given: Partial<Record<string, string[]>>): Handle {
  const action = `choose the JSON of ${show(cls)}`;
  checkReceiver(action, cls);
  checkKeys(action, "option", given, ["only", "except", "methods"]);
  for (const list of Object.values(given)) {
    expect(action, Array.isArray(list ?? []), "an array of names", list);
  }
  if (!hasOurToJSON(action, cls)) {
    refuse(
      action,
      "a base class has a toJSON of its own, which would not obey; override or remove that",
    );
  }
  const { names } = tableOf(cls.prototype);
  const { only, except = [], methods = [] } = given;
  for (const name of only ?? []) checkChoice(action, "attribute", name, names);
  const known = [
    ...names,
    ...methods,
    ...choices.of(cls.prototype).flatMap((each) => each.methods),
  ];
  for (const name of except) checkChoice(action, "attribute", name, known);
  const hidden = [...except, ...names.filter((name) => only && !only.includes(name))];
  return reversible(() => {
    if (methods.length) requireMembers(cls, methods, { by: "serializes" });
    choices.add(cls, { only: only && [...only], methods: [...methods], hidden }, shown.clear);
  });
}

/** `Serializable` has none where it has given way to another. */
function hasOurToJSON(action: string, cls: AnyClass): boolean {
  if (!internals().isMixinClass(action, cls)) return ownersOf(cls, "toJSON").includes(Serializable);
  // A mixin's class has no ancestors to list, and nothing is prepended to it.
  for (let link = cls.prototype; link; link = Object.getPrototypeOf(link)) {
    const method = Object.getOwnPropertyDescriptor(link, "toJSON")?.value;
    if (isAsDeclared(beneathWrappers(method))) return true;
  }
  return false;
}

/** The value of a getter or a field, or the result of a method. */
export function resultOf(self: Bag, name: string): unknown {
  const member = self[name];
  return typeof member === "function" ? member.call(self) : member;
}

/** Whether the class has left out an attribute, or hidden a method. */
export function isHidden(self: object, name: string): boolean {
  const { shows, hidden } = shown.of(self);
  return tableOf(self).byName.has(name) ? !shows(name) : hidden.includes(name);
}

const FALLBACKS = ["toJSON", "serializes", PRINT];

/**
 * A mixin with `toJSON()`, made of a record's attributes, and the `serializes` macro.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes, Serializable } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ name: "root", password: "" }), Serializable) {
 *   static {
 *     this.serializes({ except: ["password"] });
 *   }
 * }
 * assertEquals(JSON.stringify(new User()), '{"name":"root"}');
 * ```
 */
export const Serializable: Mixin<
  { readonly "~fallbacks"?: Serializable },
  { readonly "~fallbacks"?: SerializableStatics }
> = /* @__PURE__ */ declared(
  /* @__PURE__ */ mixin(
    "Serializable",
    serializableOver,
    /* @__PURE__ */ asSharedDependency({ fallbacks: FALLBACKS }),
  ),
);

function serializableOver(Base: OpenClass): OpenClass {
  class Serializing extends Base {
    static serializes(choice: Record<string, string[]>): Handle {
      return choose(this, choice);
    }

    [HIDES](name: string): boolean {
      return isHidden(this, name);
    }

    [PRINT](): object {
      return printoutOf(this);
    }

    /** Only `JSON.stringify` gives a key. Any other caller, an override too, gets the records. */
    toJSON(key?: unknown): unknown {
      const { shows, methods } = shown.of(this);
      const json: Bag = {};
      for (const slot of tableOf(this).slots) {
        if (shows(slot.name)) json[slot.name] = jsonOf(slot, this[slot.name]);
      }
      for (const name of methods) json[name] = resultOf(this, name);
      const isForStringify = typeof key === "string" && isAsDeclared(this.toJSON);
      return isForStringify ? watchedForCycles(json, [this]) : json;
    }
  }
  noteDeclared(Serializing.prototype.toJSON);
  return withFallbacks(FALLBACKS, Serializing);
}
