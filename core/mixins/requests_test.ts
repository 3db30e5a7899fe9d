// A chain is what the calls that still stand would have made.

import { assert, assertEquals } from "@std/assert";
import { exclude, extend, finalize, include, mix, mixin, prepend, reversible } from "@hookmix/core";
import type { Loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

const chainOf = (cls: Loose): string => new cls().trace().join(" ");

Deno.test("undoing an exclude leaves no second copy in a class that was mixed meanwhile", () => {
  const A = traced("A");
  const Parent = tracedClass("Parent", mix());
  include(Parent, A);
  const excluded = reversible(() => exclude(Parent, A));
  const Child = finalize(tracedClass("Child", mix(Parent, A)));
  excluded.remove();
  assertEquals(chainOf(Child), "Child Parent A");
});

Deno.test("undoing an include leaves no mixin without its dependency", () => {
  const A = traced("A");
  const B = traced("B", { includes: [A] });
  const Parent = tracedClass("Parent", mix());
  const Child = include(tracedClass("Child", Parent), A);
  const included = reversible(() => include(Parent, B));
  const Grandchild = finalize(
    tracedClass("Grandchild", mix(Child, traced("C", { includes: [B] }))),
  );
  included.remove();
  assertEquals([chainOf(Parent), new Grandchild() instanceof B], ["Parent B A", true]);
});

Deno.test("a mixin that is taken over stands where its own call would have put it", () => {
  const [A, B] = [traced("A"), traced("B")];
  const Parent = include(tracedClass("Parent", mix()), A);
  const Child = finalize(tracedClass("Child", mix(Parent, B)));
  include(Child, A, B);
  exclude(Parent, A);
  assertEquals(chainOf(Child), "Child A B Parent");
});

Deno.test("a mixin stays for a frozen subclass, which can take no layer", () => {
  const A = traced("A");
  const Parent = tracedClass("Parent", mix());
  const included = reversible(() => include(Parent, A));
  const Child = finalize(tracedClass("Child", mix(Parent, A)));
  Object.freeze(Child);
  Object.freeze(Child.prototype);
  included.remove();
  assertEquals(chainOf(Child), "Child Parent A");
});

Deno.test("a mixin that moves to a subclass is told of both hosts", () => {
  const log: string[] = [];
  const A = traced("A", {
    included: (host: Loose) => log.push(`included ${host.name}`),
    excluded: (host: Loose) => log.push(`excluded ${host.name}`),
  });
  const Parent = tracedClass("Parent", mix());
  const included = reversible(() => include(Parent, A));
  include(tracedClass("Child", Parent), A);
  included.remove();
  assertEquals(log, ["included Parent", "excluded Parent", "included Child"]);
});

const STATEFUL: Record<string, (Base: Loose) => Loose> = {
  "a WeakMap of its factory": (Base) => {
    const counts = new WeakMap<object, { count: number }>();
    return class extends Base {
      constructor() {
        super();
        counts.set(this, { count: 0 });
      }
      next() {
        return ++counts.get(this)!.count;
      }
    };
  },
  "a private name beyond ASCII": (Base) =>
    class extends Base {
      #été = 0;
      next() {
        return ++this.#été;
      }
    },
};

for (const [where, factory] of Object.entries(STATEFUL)) {
  for (const heirs of [1, 2]) {
    Deno.test(`state in ${where} outlives an undo, with ${heirs} subclass(es) asking`, () => {
      const Counter = mixin("Counter", factory);
      const Parent = tracedClass("Parent", mix());
      const included = reversible(() => include(Parent, Counter));
      const live = Array.from({ length: heirs }, () => {
        const Child = tracedClass("Child", Parent);
        prepend(Child, traced("Other"));
        include(Child, Counter);
        return new Child();
      });
      for (const each of live) each.next();
      included.remove();
      for (const each of live) assertEquals(each.next(), 2);
      // One layer can't move to two classes.
      assertEquals(new Parent() instanceof Counter, heirs > 1);
    });
  }

  Deno.test(`state in ${where} moves to the object that asked for the mixin`, () => {
    const Counter = mixin("Counter", factory);
    const Parent = tracedClass("Parent", mix());
    const included = reversible(() => include(Parent, Counter));
    const object: Loose = extend(new Parent(), Counter);
    object.next();
    included.remove();
    assertEquals([object.next(), object.constructor], [2, Parent]);
    assert(!(new Parent() instanceof Counter));
  });
}

Deno.test("a # in a string or a comment is no private state", () => {
  const Themed = mixin("Themed", (Base) =>
    class extends Base {
      color() {
        // #fff is white.
        return `#fff${"#abc"}`;
      }
    });
  const Parent = tracedClass("Parent", mix());
  const included = reversible(() => include(Parent, Themed));
  const children = ["A", "B"].map((name) => include(tracedClass(name, Parent), Themed));
  included.remove();
  assertEquals([Parent, ...children].map((each) => names(each).indexOf("Themed")), [-1, 1, 1]);
});
