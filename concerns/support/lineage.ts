import { ancestors, type AnyClass, type Handle, reversible } from "@hookmix/core";
import { isClass } from "@hookmix/core/authoring";
import { refuse, show } from "./checks.ts";
import { internals } from "./internals.ts";
import { undoneBy } from "./undo.ts";

const lineages = /* @__PURE__ */ new WeakMap<object, readonly AnyClass[]>();

/**
 * The class and its superclasses, nearest first, without the classes of mixins. Asking makes core
 * see the class, so what its mixins declare in `included` comes before what the class declares.
 */
export function lineageOf(cls: AnyClass): readonly AnyClass[] {
  let lineage = lineages.get(cls);
  if (!lineage) {
    lineage = ancestors(cls).filter(isClass);
    lineages.set(cls, lineage);
  }
  return lineage;
}

/** The user's class that `cls` inherits from. */
export function superclassOf(cls: AnyClass): AnyClass | undefined {
  // A class decorator may have put a proxy in the class's place. So here, and wherever something is kept
  // for a class, its prototype stands for it.
  return internals().declarersOf(cls)
    .find((each) => each.kind === "class" && each.cls.prototype !== cls.prototype)?.cls;
}

/** Refuses a class macro whose `this` can keep no declaration. */
export function checkReceiver(action: string, cls: unknown): void {
  if (!isClass(cls)) refuse(action, `"this" is ${show(cls)}; call it as a method of the class`);
  if (internals().isMixinClass(action, cls)) return;
  if (lineageOf(cls)[0]?.prototype !== cls.prototype) {
    refuse(action, "it is the bare result of mix(); call it on the class that extends it");
  }
}

/** Applies a macro to `cls`, or if that is a mixin's class, to each host that gets the mixin. */
export function applyToHosts(
  action: string,
  cls: AnyClass,
  apply: (host: AnyClass) => void,
): Handle {
  if (internals().isMixinClass(action, cls)) return internals().holdMacro(cls, apply);
  return reversible(() => apply(cls));
}

/** What a class macro has declared, by class. */
export class Declarations<Each> {
  readonly #byPrototype = new WeakMap<
    object,
    Set<{ readonly each: Each; readonly place: number }>
  >();

  /** `changed` runs now, and again when the declaration is taken back. */
  add(cls: AnyClass, each: Each, changed: () => void): Handle {
    const own = this.#byPrototype.get(cls.prototype) ?? new Set();
    this.#byPrototype.set(cls.prototype, own);
    // In a box, so that the same thing can be declared twice and taken back once.
    const entry = { each, place: internals().orderNow() };
    own.add(entry);
    changed();
    const handle = undoneBy(() => {
      own.delete(entry);
      changed();
    });
    return internals().keptWithClass(cls, handle);
  }

  /** Those that hold for an instance, its farthest superclass's first. */
  of({ constructor: cls }: object): Each[] {
    if (!isClass(cls)) return [];
    const prototypes = internals().declarersOf(cls).map((each) => each.cls.prototype);
    const farthestFirst = [...new Set(prototypes)].reverse();
    const entries = farthestFirst.flatMap((link) =>
      [...this.#byPrototype.get(link) ?? []].sort((a, b) => a.place - b.place)
    );
    return entries.map(({ each }) => each);
  }
}

/** Whether `self` is a prototype, or an instance that has no mixin of its own. */
export function isOfClass(self: object): boolean {
  const prototype = self.constructor?.prototype;
  return self === prototype || Object.getPrototypeOf(self) === prototype;
}
