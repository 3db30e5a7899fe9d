// Mixins as real programs use them: called, spied on, and on classes that are not quite classes.

import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { EventEmitter } from "node:events";
import {
  after,
  ancestors,
  clashesOf,
  type Constructor,
  defineMethod,
  exclude,
  finalizeHosts,
  include,
  membersOf,
  mix,
  type Mixin,
  mixin,
  type MixinOptions,
  prepend,
} from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type Traced = { trace(): string[] };
type TracedClass = Constructor<Traced> & Traced;

const Counted = mixin("Counted", (Base) =>
  class extends Base {
    count = 0;
  });

Deno.test("a mixin is a function that nests with plain factories, and is added once", () => {
  const M: Mixin<Traced, Traced> = traced("M");
  const Host = tracedClass("Host", M(tracedClass("Plain", M(tracedClass("Base")))));
  assertEquals([new Host().trace(), names(Host)], [["Host", "Plain", "M", "Base"], [
    "Host",
    "Plain",
    "M",
    "Base",
  ]]);
  assertThrows(() => M(loose(undefined)), TypeError, "import cycle");

  const Outer = mixin("Outer", (Base): TracedClass => tracedClass("Outer", M(Base)));
  assertEquals(new (mix(M, Outer))().trace(), ["Outer", "M"]);
  assert(new (mix(Outer))() instanceof M);
  const Needy = traced("Needy", { requires: ["run"] });
  const Lacking = mix(mixin("Nesting", (Base) => class extends Needy(Base) {}));
  assertThrows(() => new Lacking(), TypeError, '"run", which Needy requires');
});

Deno.test("a class method that a callback defines is there at its first use", () => {
  const define = (name: string) => (cls: Constructor) =>
    defineMethod(cls, name, () => cls.name, { static: true });
  const Parent = tracedClass(
    "Parent",
    mix(traced("M", { included: define("find"), inherited: define("child") })),
  );
  assertEquals([Parent.find(), Parent.missing], ["Parent", undefined]);
  new Parent();
  assertEquals(tracedClass("Late", Parent).child(), "Late");

  const Shared = mix(traced("N", { included: define("find") }));
  assertEquals([tracedClass("A", Shared).find(), tracedClass("B", Shared).find()], ["A", "B"]);
});

Deno.test("text in a comment, a string or a nested class is no state, but a bare constructor is", () => {
  const Talks = mixin("Talks", (Base) =>
    class extends Base {
      // call from the constructor (or later)
      setUp() {
        return [
          /[{"]/,
          "; constructor(",
          class {
            constructor() {}
          },
        ].length;
      }
    });
  assertEquals(new (include(class {}, Talks))().setUp(), 3);

  const all: object[] = [];
  const Listed = mixin("Listed", (Base) =>
    class extends Base {
      pattern() {
        return /[{]/;
      }
      constructor(...args: unknown[]) {
        super(...args);
        all.push(this);
      }
    });
  assertThrows(() => include(class {}, Listed), TypeError, "never calls super()");
});

Deno.test("a constructor that calls its parent by name refuses state, and takes methods", () => {
  function Parent(this: { ready?: boolean }) {
    this.ready = true;
  }
  function Server(this: { ready?: boolean }) {
    Parent.call(this);
  }
  Object.setPrototypeOf(Server, Parent);
  Object.setPrototypeOf(Server.prototype, Parent.prototype);
  // TypeScript takes no function for a constructor.
  const ServerClass = Server as unknown as Constructor;
  for (const add of [include, prepend]) {
    assertThrows(
      () => add(ServerClass, Counted),
      TypeError,
      "class extends mix(Server, Counted)",
    );
  }
  include(ServerClass, traced("M"));
  assertEquals(new (mix(ServerClass, Counted))().count, 0);
  assertEquals(new (include(class extends EventEmitter {}, Counted))().count, 0);
});

Deno.test("a spy on a prepended method sees the mixin go, and another come", () => {
  const [Host, M, N] = [tracedClass("Host"), traced("M"), traced("N")];
  prepend(Host, M);
  const wrapped = Host.prototype.trace;
  Host.prototype.trace = function () {
    return ["spy", ...wrapped.call(this)];
  };
  prepend(Host, N);
  assertEquals(new Host().trace(), ["spy", "N", "M", "Host"]);
  exclude(Host, M, N);
  assertEquals(new Host().trace(), ["spy", "Host"]);
  Host.prototype.trace = wrapped;
  assertEquals(new Host().trace(), ["Host"]);
});

Deno.test("a prepended method shows what was attached to the method, and loses nothing", () => {
  const [Host, M] = [tracedClass("Host"), traced("M")];
  const own = Object.assign(Host.prototype.trace, { route: "/" });
  prepend(Host, M);
  Host.prototype.trace.guard = "admin";
  assertEquals([Host.prototype.trace.route, Host.prototype.trace.name], ["/", "trace"]);
  exclude(Host, M);
  assertStrictEquals(Host.prototype.trace, own);
  assertEquals(own.guard, "admin");
});

Deno.test("what methodAdded did for a method is done once, however often that is defined", () => {
  const log: (string | symbol)[] = [];
  const Audited = traced(
    "Audited",
    {
      methodAdded: (host, name) => after(host, name, () => log.push(name)),
    } satisfies MixinOptions,
  );
  class Post extends mix(Audited) {
    save() {}
  }
  const change = defineMethod(Post, "save", () => {});
  new Post().save();
  change.remove();
  new Post().save();
  exclude(Post, Audited);
  new Post().save();
  assertEquals(log, ["save", "save"]);
});

Deno.test("a fallback gives way to a member above or beneath, also to one that comes later", () => {
  const Polite = mixin("Polite", (Base): TracedClass => tracedClass("Polite", Base), {
    fallbacks: ["trace"],
  });
  const M = traced("M");
  class Base extends mix() {}
  class Host extends mix(Base, Polite) {}
  assertEquals([new Host().trace(), membersOf(Polite)], [["Polite"], ["trace"]]);
  include(Base, M);
  assertEquals([new Host().trace(), Host.trace()], [["M"], ["M"]]);
  exclude(Base, M);
  assertEquals(new Host().trace(), ["Polite"]);
  assertEquals(clashesOf(class extends mix(Polite, M) {}), []);
});

Deno.test("finalizeHosts with all fails while a mix result has no class seen on it", () => {
  const Job = mixin("Job", (Base) => class extends Base {}, { requires: ["run"] });
  class Backup extends mix(Map, Job) {
    run() {}
  }
  finalizeHosts(Job);
  assertThrows(
    () => finalizeHosts(Job, { all: true }),
    AggregateError,
    "seen on mix(Map, Job); search for",
  );
  assertEquals(ancestors(Backup), [Backup, Job, Map]);
  finalizeHosts(Job, { all: true });
  assertThrows(() => finalizeHosts(Job, loose({ every: true })), TypeError, "use all");
});
