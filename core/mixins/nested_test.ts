// Law 5, for the mixins that people have: a factory works as it would under a deduplicating helper.

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  ancestors,
  before,
  clashesOf,
  exclude,
  extend,
  hostsOf,
  include,
  membersOf,
  mix,
  mixin,
  ownersOf,
  partOf,
  prepend,
  reversible,
} from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";
import { inspect } from "node:util";
import type { Loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

/** The reference. */
function dedupe(_name: string, factory: Loose): Loose {
  const made = new WeakSet();
  return (Base: Loose) => {
    for (let cls = Base; cls; cls = Object.getPrototypeOf(cls)) if (made.has(cls)) return Base;
    // The extra class keeps a `Base` that comes back unchanged from being marked.
    const cls = class extends factory(Base) {};
    made.add(cls);
    return cls;
  };
}

const shape = fc.record({
  kind: fc.constantFrom("mixin", "mixin", "mixin", "plain", "adds nothing"),
  inner: fc.array(fc.nat(), { maxLength: 3 }),
  /** It applies nothing to a base that has this one. */
  unless: fc.option(fc.nat(5), { freq: 2 }),
});
type Shape = typeof shape extends fc.Arbitrary<infer Value> ? Value : never;

function factoriesOf(shapes: Shape[], define: Loose, built: string[]): Loose[] {
  const made: Loose[] = [];
  for (const [at, { kind, inner, unless }] of shapes.entries()) {
    const name = `M${at}`;
    const factory = (Base: Loose) => {
      const isSkipped = at === 0 || Base.prototype.trace?.().includes(`M${unless}`);
      const Inner = (isSkipped ? [] : inner).reduce((cls, each) => made[each % at](cls), Base);
      if (kind === "adds nothing") return Inner;
      return class extends tracedClass(name, Inner) {
        constructor() {
          super();
          built.push(name);
        }
      };
    };
    made.push(kind === "plain" ? factory : define(name, factory));
  }
  return made;
}

const ROUTES: Record<string, (Base: Loose, given: Loose[]) => Loose> = {
  mix: (Base, given) => new (class extends mix(Base, ...given) {})(),
  include: (Base, given) => new (include(class extends Base {}, ...given))(),
  "include, one by one": (Base, given) =>
    new (given.reduce((cls, each) => include(cls, each), class extends Base {}))(),
  prepend: (Base, given) => new (prepend(class extends Base {}, ...given))(),
  extend: (Base, given) => given.reduce((object, each) => extend(object, each), new Base()),
};

const picks = fc.array(fc.nat(5), { maxLength: 3 });
const shapes = fc.array(shape, { minLength: 6, maxLength: 6 });

for (const [route, apply] of Object.entries(ROUTES)) {
  Deno.test(`by ${route}, nested factories run in the order of a deduplicating helper`, () => {
    const property = fc.property(shapes, picks, picks, (shapes, inBase, inHost) => {
      // Ruby prepends a mixin that the class has included too.
      if (route === "prepend") inBase = [];
      const observe = (define: Loose, stack: Loose, construct: typeof apply) => {
        const built: string[] = [];
        const made = factoriesOf(shapes, define, built);
        // Handed to a call, a plain factory is one mixin.
        const given = made.map((each, at) =>
          define === dedupe && shapes[at]!.kind === "plain" ? dedupe("", each) : each
        );
        const pick = (list: number[]) => list.map((at) => given[at]);
        const object = construct(stack(tracedClass("Root"), pick(inBase)), pick(inHost));
        return [built, object.trace(), route === "extend" || object.constructor.trace()];
      };
      const byHand = (Base: Loose, given: Loose[]) => given.reduce((cls, each) => each(cls), Base);
      assertEquals(
        observe(
          mixin,
          (Base: Loose, given: Loose[]) => class extends mix(Base, ...given) {},
          apply,
        ),
        observe(dedupe, byHand, (Base, given) => new (byHand(Base, given))()),
      );
    });
    fc.assert(property, { seed: 35, numRuns: 300 });
  });
}

const nesting = (name: string, ...inner: Loose[]): Loose =>
  mixin(name, (Base: Loose) => tracedClass(name, inner.reduce((cls, each) => each(cls), Base)));
const Plain = (Base: Loose) => tracedClass("Plain", Base);

Deno.test("introspection shows a nested mixin where super finds it", () => {
  const Inner = traced("Inner");
  const Outer = nesting("Outer", Plain, Inner);
  const Host = tracedClass("Host", mix(Outer, Inner));
  assertEquals(new Host().trace(), ["Host", "Outer", "Inner", "Plain"]);
  assertEquals(names(Host), ["Host", "Outer", "Inner"]);
  assertEquals(ownersOf(Host, "trace"), [Host, Outer, Inner, Outer]);
  assertEquals([hostsOf(Inner), clashesOf(Host), membersOf(Outer)], [[Host], [], ["trace"]]);
  assertStringIncludes(explain(Host, "trace"), "Inner");
});

for (const verb of [include, prepend, extend] as Loose[]) {
  Deno.test(`${verb.name} tells a nested mixin of its host, and it goes with the last that needs it`, () => {
    const log: string[] = [];
    const Inner = mixin("Inner", (Base: Loose) =>
      class extends Base {
        #count = 0;
        next() {
          return ++this.#count;
        }
      }, {
      requires: ["run"],
      included: () => log.push("arrived"),
      prepended: () => log.push("arrived"),
      extended: () => log.push("arrived"),
      excluded: () => log.push("left"),
    });
    const [A, B] = [nesting("A", Plain, Inner), nesting("B", Inner)];
    const hostOf = (cls: Loose) => verb === extend ? new cls() : cls;
    const lacking = hostOf(class {});
    assertThrows(() => verb(lacking, A), TypeError, "Inner");
    assertEquals(names(lacking).slice(0, -1), []);

    log.length = 0;
    class Host extends mix() {
      run() {}
    }
    const host = verb(hostOf(Host), A, B);
    const live = verb === extend ? host : new host();
    assertEquals([live.next(), log], [1, ["arrived"]]);
    assertThrows(() => exclude(host, Inner), TypeError, "needs Inner");
    exclude(host, A);
    assertEquals([live.next(), live.trace(), log], [2, ["B"], ["arrived"]]);
    exclude(host, B);
    assertEquals([live instanceof Inner, log], [false, ["arrived", "left"]]);
  });
}

Deno.test("a subclass takes over an outer mixin with all that its factory has stacked", () => {
  const Outer = nesting("Outer", Plain, traced("Inner"));
  const Parent = tracedClass("Parent", mix());
  const included = reversible(() => include(Parent, Outer));
  const children = ["A", "B"].map((name) => include(tracedClass(name, Parent), Outer));
  const object = extend(new Parent(), Outer);
  included.remove();
  for (const each of [...children.map((cls) => new cls()), object]) {
    assertEquals(each.trace().slice(-4), ["Outer", "Inner", "Plain", "Parent"]);
  }
  assertEquals(new Parent().trace(), ["Parent"]);
});

Deno.test("the hooks of a nested mixin's callback are the host's, and come off with it", () => {
  const log: string[] = [];
  const Inner = traced("Inner", {
    included: (host: Loose) => before(host, "trace", () => log.push(host.name)),
  });
  const Outer = nesting("Outer", Inner);
  const Host = tracedClass("Host", mix(Outer));
  new Host().trace();
  exclude(Host, Outer);
  assertEquals([new Host().trace(), log], [["Host"], ["Host"]]);
});

Deno.test("a mixin with callbacks is refused where no host would get it whole", () => {
  const Inner = traced("Inner", { included() {} });
  const Aside = mixin("Aside", (Base) => (Inner(Base), class extends Base {}));
  for (const each of [Aside, partOf(nesting("Outer", Inner), {})]) {
    assertThrows(() => mix(each), TypeError, 'list it in "includes"');
  }
});

Deno.test("a plain factory is one mixin, named after it, wherever it is given", async () => {
  function Declared(Base: Loose) {
    return class extends tracedClass("Declared", Base) {};
  }
  const Same = (Base: Loose) => Base;
  const Host = tracedClass("Host", mix(Plain, Declared, Same, traced("M", { includes: [Plain] })));
  include(Host, Declared);
  assertEquals(names(Host), ["Host", "M", "Same", "Declared", "Plain"]);
  assertEquals(new Host().trace(), ["Host", "M", "Declared", "Plain"]);
  assert(hostsOf(Plain).includes(Host));
  assertEquals(new (exclude(Host, Declared))().trace(), ["Host", "M", "Plain"]);
  const [warning] = await warningsOf(() => mix(Declared));
  assertStringIncludes(warning!, "write mix(mix(), Declared)");
});

Deno.test("a class or an object of methods is refused, with the factory to write", () => {
  function Compiled() {}
  Compiled.prototype.run = () => {};
  for (const value of [class {}, Compiled, { run() {} }] as Loose[]) {
    assertThrows(() => mix(Object, value), TypeError, "(Base) => class extends Base {");
  }
});

Deno.test("a mixin prints as its name, and a mixed class shows no helper", () => {
  const print = (globalThis as Loose).Bun?.inspect ?? (globalThis as Loose).Deno.inspect ?? inspect;
  const [A, B] = [traced("A"), traced("B")];
  class Post extends mix(A) {}
  const text = print(ancestors(Post)) + print(include(Post, B));
  assert(/\bA\b/.test(text) && !/hookmix|Gate/.test(text), text);
});

Deno.test("a factory that keeps its class for each base serves several hosts", () => {
  const classes = new Map();
  const Cached = (Base: Loose) => {
    if (!classes.has(Base)) classes.set(Base, tracedClass("Cached", Base));
    return classes.get(Base);
  };
  const Base = tracedClass("Base");
  const [A, B] = ["A", "B"].map((name) => tracedClass(name, mix(Base, Cached)));
  exclude(A, Cached);
  assertEquals([new A().trace(), new B().trace()], [["A", "Base"], ["B", "Cached", "Base"]]);
});
