import { assert, assertEquals, assertThrows } from "@std/assert";
import { exclude, finalize, hostsOf, mix } from "@hookmix/core";
import { callbacks, concern } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

const Labelled = concern("Labelled", (Base, label: string) =>
  class extends Base {
    #label = label;
    labels(): string[] {
      const beneath: { labels?(): string[] } = Base.prototype;
      return [...beneath.labels?.call(this) ?? [], this.#label];
    }
  });

Deno.test("instanceof holds for any arguments, and a concern can be used twice", () => {
  class Box extends mix(Labelled("fragile"), Labelled("heavy")) {}
  assertEquals(new Box().labels(), ["fragile", "heavy"]);
  assert(new Box() instanceof Labelled);
  assert(!({} instanceof Labelled));
  assert(hostsOf(Labelled).includes(Box));
});

Deno.test("the macro applies a concern to the class that calls it, and can be undone", () => {
  class Item extends mix(Labelled) {}
  class Vase extends Item {
    static {
      this.labelled("fragile");
    }
  }
  const handle = Vase.labelled("old");
  assertEquals(new Vase().labels(), ["fragile", "old"]);
  assert(!("labels" in new Item()));
  handle.remove();
  assertEquals(new Vase().labels(), ["fragile"]);
});

Deno.test("callbacks get the arguments, and their work goes with that use", () => {
  const log: string[] = [];
  const Noted = concern("Noted", (Base, _note: string) => class extends Base {}, {
    includes: [callbacks("save")],
    requires: ["id"],
    included: (host, note) => host.beforeSave(() => log.push(note)),
  });
  const First = Noted("first");
  class Page extends mix(First, Noted("second")) {
    id() {}
  }
  new Page().runCallbacks("save");
  exclude(Page, First);
  new Page().runCallbacks("save");
  assertEquals(log, ["first", "second", "second"]);
  assertThrows(() => finalize(class extends mix(Noted("x")) {}), TypeError, 'lacks "id"');
});

Deno.test("a bad concern is refused when it is defined", () => {
  assertThrows(() => concern("A", loose(1)), TypeError, "expected a factory");
  assertThrows(() => concern("A", (B) => B, loose({ include: [] })), TypeError, "unknown option");
  class Taken {
    static labelled() {}
  }
  assertThrows(() => mix(Taken, Labelled), TypeError, 'overwrite static "labelled"');
});
