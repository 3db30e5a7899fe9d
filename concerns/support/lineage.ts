import { ancestors, type AnyClass, type Handle } from "@hookmix/core";
import { isClass, placeNow } from "@hookmix/core/authoring";
import { refuse, show } from "./checks.ts";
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

// A class decorator may have put a proxy in the class's place. So here, and wherever something is kept
// for a class, its prototype stands for it.
function isFirstIn(lineage: readonly AnyClass[], cls: AnyClass): boolean {
  return lineage[0]?.prototype === cls.prototype;
}

export function superclassOf(cls: AnyClass): AnyClass | undefined {
  const lineage = lineageOf(cls);
  // The bare result of `mix()` is not in its own lineage.
  return isFirstIn(lineage, cls) ? lineage[1] : lineage[0];
}

/** Refuses a class macro whose `this` can keep no declaration. */
export function checkReceiver(action: string, cls: unknown): void {
  if (!isClass(cls)) refuse(action, `"this" is ${show(cls)}; call it as a method of the class`);
  if (!isFirstIn(lineageOf(cls), cls)) {
    refuse(action, "it is the bare result of mix(); call it on the class that extends it");
  }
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
    const entry = { each, place: placeNow() };
    own.add(entry);
    changed();
    return undoneBy(() => {
      own.delete(entry);
      changed();
    });
  }

  /** Those that hold for an instance, its farthest superclass's first. */
  of({ constructor: cls }: object): Each[] {
    if (!isClass(cls)) return [];
    const farthestFirst = [...new Set(lineageOf(cls).map(({ prototype }) => prototype))].reverse();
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
