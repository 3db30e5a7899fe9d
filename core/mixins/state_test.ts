import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import {
  around,
  type Constructor,
  exclude,
  extend,
  include,
  mix,
  mixin,
  prepend,
  reversible,
} from "@hookmix/core";
import { names, snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type TracedClass = Constructor<{ trace(): string[] }>;

const Counter = mixin("Counter", (Base) =>
  class extends Base {
    #count = 0;
    next() {
      return ++this.#count;
    }
  });

Deno.test("private state, constructor arguments and a Map base are the language's own", () => {
  class Index extends mix(Map<string, number>, Counter) {}
  const [a, b] = [new Index([["x", 1]]), new Index()];
  assertEquals([a.next(), a.next(), b.next(), a.get("x")], [1, 2, 1, 1]);
  assert(a instanceof Map && a instanceof Counter && !(new Map() instanceof Counter));
});

Deno.test("a diamond's shared dependency is built and constructed once for each host", () => {
  let built = 0, constructed = 0;
  const Top = mixin("Top", (Base) => (built++,
    class extends Base {
      id = constructed++;
    }));
  const [Left, Right] = ["Left", "Right"].map((name) => traced(name, { includes: [Top] }));
  const Host = tracedClass("Host", mix(Left, Right));
  new Host();
  assertEquals([names(Host), built, constructed], [["Host", "Right", "Left", "Top"], 1, 1]);
});

Deno.test("include and prepend give state to new instances of a derived class", () => {
  for (const add of [include, prepend]) {
    class Ticket extends Map {
      declare next: () => number;
      first = (this as Partial<Ticket>).next?.();
    }
    const old = new Ticket();
    add(Ticket, Counter);
    assertEquals(new class extends Ticket {}().next(), 2);
    assertThrows(() => old.next(), TypeError);
  }
});

Deno.test("a class with no extends refuses every kind of state, with the remedy", () => {
  const kinds = [
    Counter,
    mixin("Field", (Base) =>
      class extends Base {
        field = 1;
      }),
    mixin("Secret", (Base) =>
      class extends Base {
        #secret() {}
        tell = this.#secret;
      }),
    mixin("Built", (Base) =>
      class extends Base {
        constructor(...args: unknown[]) {
          super(...args);
          throw new Error("never run");
        }
      }),
  ];
  class Plain {}
  const original = snapshot(Plain);
  for (const add of [include, prepend]) {
    for (const kind of kinds) {
      assertThrows(() => add(Plain, kind), TypeError, 'write "class Plain extends mix()"');
    }
  }
  assertEquals(snapshot(Plain), original);
});

Deno.test("instances keep their private state when a mixin goes off and on", () => {
  class Ticket extends mix(Counter) {}
  const ticket = new Ticket();
  ticket.next();
  exclude(Ticket, Counter);
  assert(!("next" in Ticket.prototype));
  include(Ticket, Counter);
  assertEquals(ticket.next(), 2);
});

Deno.test("extend gives one object state, again after exclude, and keeps its class", () => {
  const Named = mixin("Named", (Base) =>
    class extends Base {
      name = "extended";
      extra = true;
    });
  class Point {
    name = "own";
  }
  const point = new Point();
  const original = snapshot(point);
  for (let round = 0; round < 2; round++) {
    const extended = extend(point, Counter, Named);
    assertEquals([extended.next(), extended.name], [1, "extended"]);
    assertStrictEquals(point.constructor, Point);
    exclude(point, Counter, Named);
    assertEquals(snapshot(point), original);
  }
  assertEquals(extend(Object.create(null), Counter).next(), 1);
});

Deno.test("extend on a class gives class methods with super and state", () => {
  const Child = tracedClass("Child", tracedClass("Parent"));
  const M = traced("M");
  extend(Child, M, Counter);
  assertEquals([Child.trace(), Child.next()], [["Child", "M", "Parent"], 1]);
  assertEquals(new Child().trace(), ["Child", "Parent"]);
  assert(Child instanceof M && !(new Child() instanceof M));
});

Deno.test("hooks stay outside prepends, whichever came first", () => {
  for (const hookFirst of [true, false]) {
    const Host: TracedClass = tracedClass("Host");
    const M = traced("M");
    const hook = () => around(Host, "trace", (_host, go) => ["hook", ...go()]);
    const handle = hookFirst ? hook() : undefined;
    prepend(Host, M);
    const last = handle ?? hook();
    assertEquals(new Host().trace(), ["hook", "M", "Host"]);
    exclude(Host, M);
    assertEquals(new Host().trace(), ["hook", "Host"]);
    last.remove();
    assertEquals(new Host().trace(), ["Host"]);
  }
});

Deno.test("a prepended accessor reaches the class's own, and a hook on it stays", () => {
  class Label {
    #text = "";
    get text() {
      return this.#text;
    }
    set text(text) {
      this.#text = text;
    }
  }
  const Shout = mixin("Shout", (Base: typeof Label) =>
    class extends Base {
      override get text() {
        return `${super.text}!`;
      }
      override set text(text) {
        super.text = text.toUpperCase();
      }
    });
  around(Label, "text=", (_label, proceed, { args }) => proceed(`${args[0]}x`));
  prepend(Label, Shout);
  assertEquals(Object.assign(new Label(), { text: "a" }).text, "AX!");
});

Deno.test("a hook on a mixin's method rests while the mixin is off", () => {
  class Ticket extends mix(Counter) {}
  around(Ticket, "next", (_ticket, proceed) => proceed() * 10);
  exclude(Ticket, Counter);
  assert(!("next" in Ticket.prototype));
  include(Ticket, Counter);
  assertEquals(new Ticket().next(), 10);
});

Deno.test("a chain of 200 mixins works, and one past 500 is refused", () => {
  const many = Array.from({ length: 501 }, (_, at) => traced(`M${at}`));
  const Host = tracedClass("Host", mix(Object, ...many.slice(0, 200)));
  assertEquals(new Host().trace().length, 201);
  assertThrows(() => mix(Object, ...many), TypeError, "the limit is 500");
  assertThrows(() => include(Host, ...many), TypeError, "the limit is 500");
  assertThrows(() => traced("All", { includes: many }), TypeError, "the limit is 500");
});

Deno.test("classes that share one mix result are each a host, and can't change it for the other", () => {
  const hosts: string[] = [];
  const M = traced("M", { included: (host: Constructor) => hosts.push(host.name) });
  const Base = mix(M);
  const [A, B] = [tracedClass("A", Base), tracedClass("B", Base)];
  include(A, traced("N"));
  assertEquals([new A().trace(), new B().trace(), hosts], [["A", "N", "M"], ["B", "M"], [
    "A",
    "B",
  ]]);
  assertThrows(() => exclude(A, M), TypeError, "other classes share its base mix(M)");

  const Lone = mix(M);
  exclude(tracedClass("First", Lone), M);
  assertThrows(() => new (tracedClass("Late", Lone))(), TypeError, "First shares that base");
});

Deno.test("mix takes another mix result as its base", () => {
  const [M, N] = [traced("M"), traced("N")];
  const Host = tracedClass("Host", mix(mix(M), N));
  assertEquals([names(Host), new Host().trace()], [["Host", "N", "M"], ["Host", "N", "M"]]);
  exclude(Host, M);
  assertEquals(new Host().trace(), ["Host", "N"]);
});

Deno.test("an exclude that is undone, or whose block fails, gives an object its fields back", () => {
  const Named = mixin("Named", (Base) =>
    class extends Base {
      name = "named";
      visits = 0;
    });
  const Titled = mixin("Titled", (Base) =>
    class extends Base {
      name = "titled";
    });
  const page = extend({ name: "own" }, Named, Titled);
  page.visits = 3;

  const removal = reversible(() => exclude(page, Named, Titled));
  assertEquals(Object.entries(page), [["name", "own"]]);
  removal.remove();
  assertEquals([page.name, page.visits], ["titled", 3]);

  const failing = () => {
    exclude(page, Named, Titled);
    throw new RangeError("changed my mind");
  };
  assertThrows(() => reversible(failing), RangeError, "changed my mind");
  assertEquals([page.name, page.visits], ["titled", 3]);

  // Each mixin still knows what its field replaced.
  assertEquals(exclude(page, Titled).name, "named");
  assertEquals(Object.entries(exclude(page, Named)), [["name", "own"]]);
});

Deno.test("a prepended mixin may stack a class on a compiled one, which checks its instance", () => {
  const Stacked = mixin("Stacked", (Base) => {
    function Compiled(this: object) {
      if (!(this instanceof Compiled)) throw new TypeError("Cannot call a class as a function");
      return Object.assign(Reflect.construct(Object.getPrototypeOf(Compiled), [], new.target), {
        inner: 1,
      });
    }
    Object.setPrototypeOf(Compiled, Base);
    Object.setPrototypeOf(Compiled.prototype, Base.prototype);
    return class extends (Compiled as unknown as typeof Base) {
      outer = 2;
    };
  });
  class Host extends mix() {}
  prepend(Host, Stacked);
  assertEquals({ ...new Host() }, { inner: 1, outer: 2 });
});
