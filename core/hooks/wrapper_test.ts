// What stands in a method's place passes for the method, whichever of our calls put it there.

import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { promisify } from "node:util";
import {
  after,
  around,
  before,
  type Handle,
  mixin,
  prepend,
  reversible,
  trace,
} from "@hookmix/core";
import { wrapBody } from "@hookmix/core/authoring";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

const Passing = mixin("Passing", (Base: Loose) =>
  class extends Base {
    go(...args: unknown[]) {
      return super.go(...args);
    }
  });

const WAYS: Record<string, (cls: Loose) => Handle> = {
  "a hook": (cls) => before(cls, "go", () => {}),
  "a trace": (cls) => trace(cls, () => {}),
  "a wrapped body": (cls) => wrapBody(cls, "go", (body) => body),
  "a prepended method": (cls) => reversible(() => prepend(cls, loose(Passing))),
};

function classWith(go: unknown): Loose {
  class Host {}
  loose(Host.prototype).go = go;
  return Host;
}

function read(done: (error: null, text: string) => void) {
  done(null, "text");
}

for (const [way, wrap] of Object.entries(WAYS)) {
  const setUp = () => {
    const original = Object.assign(() => original.limit, { limit: 1, label: "old" });
    const Host = classWith(original);
    const handle = wrap(Host);
    assert(Host.prototype.go !== original);
    return { original, handle, wrapper: Host.prototype.go };
  };

  Deno.test(`under ${way}, a function that takes a callback can be promisified`, async () => {
    const Host = classWith(read);
    wrap(Host);
    assertEquals(await promisify(Host.prototype.go).call(new Host()), "text");
  });

  Deno.test(`under ${way}, a copy of a function's properties is independent of it`, () => {
    const { original, wrapper } = setUp();
    const descriptors = Object.getOwnPropertyDescriptors(wrapper);
    assertEquals(descriptors.limit, Object.getOwnPropertyDescriptor(original, "limit"));
    const copy: Loose = Object.defineProperties(() => {}, descriptors);
    copy.limit = 2;
    wrapper.label = "new";
    assertEquals([original.limit, original.label, copy.label], [1, "new", "old"]);
  });

  Deno.test(`under ${way}, a property that is redefined or deleted stays so`, () => {
    const { original, wrapper, handle } = setUp();
    Object.defineProperty(wrapper, "limit", { value: 5 });
    assert(delete wrapper.label);
    assertEquals([wrapper(), "label" in wrapper, Object.keys(wrapper)], [5, false, ["limit"]]);
    handle.remove();
    assertEquals(Object.entries(original), [["limit", 5]]);
  });

  Deno.test(`under ${way}, a frozen function keeps its properties`, () => {
    const Host = classWith(Object.freeze(Object.assign(() => 1, { label: "kept" })));
    wrap(Host);
    assertEquals([new Host().go(), Host.prototype.go.label], [1, "kept"]);
  });
}

for (const attached of [{}, { origin: 0 }]) {
  const which = Object.keys(attached).length ? "with a static" : "without statics";
  Deno.test(`a hooked function ${which} can still be constructed and extended`, () => {
    function Point(this: Loose, x: number) {
      this.x = x;
    }
    const shapes: Loose = { Point: Object.assign(Point, attached) };
    const seen: unknown[] = [];
    const early = before(shapes, "Point", (_self, { args }) => void seen.push(...args));
    after(shapes, "Point", () => {});
    class Pixel extends shapes.Point {
      constructor() {
        super(2);
      }
    }
    const [point, pixel] = [new shapes.Point(1), loose(new Pixel())];
    assert(point instanceof Point && pixel instanceof Pixel && pixel instanceof shapes.Point);
    assertEquals([loose(point).x, loose(pixel).x, seen], [1, 2, [1, 2]]);
    early.remove();
    assertStrictEquals(shapes.Point.prototype, Point.prototype);
  });
}

Deno.test("a hooked method is no more a constructor than it was", () => {
  const door: Loose = { open() {} };
  before(door, "open", () => {});
  assertThrows(() => new door.open(), TypeError);
  assertEquals(Reflect.ownKeys(door.open).sort(), ["length", "name"]);
});

Deno.test("an accessor of a hooked function gets that function as this", () => {
  const counts = new WeakMap<object, number>();
  const go = Object.defineProperty(() => {}, "count", {
    get() {
      return counts.get(this);
    },
    set(count) {
      counts.set(this, count);
    },
  });
  const target: Loose = { go };
  before(target, "go", () => {});
  target.go.count = 3;
  assertEquals([target.go.count, counts.get(go)], [3, 3]);
});

Deno.test("a function with its own call and apply, or with none, is still the one that runs", () => {
  const wrong = () => "wrong";
  const kinds = [
    Object.assign((n: number) => n, { call: wrong, apply: wrong }),
    Object.setPrototypeOf((n: number) => n, null),
  ];
  for (const go of kinds) {
    for (const target of [{ go }, Object.create({ go })]) {
      around(target, "go", (_self, proceed) => proceed());
      const early = target.go;
      before(target, "go", () => {});
      assertEquals([target.go(1), early(2)], [1, 2]);
    }
  }
});

Deno.test("a prototype whose tag is a getter for its instances can be hooked", () => {
  class Statement {
    #text = "select";
    get [Symbol.toStringTag]() {
      return this.#text;
    }
    run() {
      return 1;
    }
  }
  around(Statement.prototype, "run", (_self, proceed) => proceed() + 1);
  assertEquals(new Statement().run(), 2);
});
