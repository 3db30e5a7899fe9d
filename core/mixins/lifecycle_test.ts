import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import {
  after,
  before,
  type Constructor,
  exclude,
  extend,
  finalize,
  finalizeHosts,
  include,
  mix,
  type Mixin,
  mixin,
  type MixinOptions,
  onFinalize,
  prepend,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { names, snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type TracedClass = Constructor<{ trace(): string[] }>;

function logged(name: string, log: string[], options: MixinOptions = {}) {
  const events = ["included", "prepended", "extended", "excluded", "inherited", "finalized"];
  const callbacks = events.map((
    event,
  ) => [event, (host: Constructor) => log.push(`${name} ${event} ${host.name}`)]);
  return traced(name, { ...Object.fromEntries(callbacks), ...options });
}

Deno.test("the first new runs included, inherited and finalized, dependencies and parents first", () => {
  const log: string[] = [];
  const M = logged("M", log, { includes: [logged("D", log)] });
  const C = tracedClass("C", tracedClass("B", tracedClass("A", mix(M))));
  assertEquals(log, []);
  new C();
  new C();
  assertEquals(log, [
    "D included A",
    "M included A",
    "D inherited B",
    "M inherited B",
    "D inherited C",
    "M inherited C",
    "D finalized C",
    "M finalized C",
  ]);
});

Deno.test("any call on a class counts as seeing it, and each verb has its callback", () => {
  const log: string[] = [];
  const [M, P, E] = ["M", "P", "E"].map((name) => logged(name, log));
  const A: TracedClass = tracedClass("A", mix(M));
  before(A, "trace", () => {});
  assertEquals(log, ["M included A"]);
  exclude(extend(prepend(A, P), E), P);
  assertEquals(log.slice(1), ["P prepended A", "E extended A", "P excluded A"]);
});

Deno.test("exclude takes off the hooks and mixins that callbacks attached, on subclasses too", () => {
  let calls = 0;
  const Extra = traced("Extra");
  const count = (cls: TracedClass) => void after(cls, "trace", () => calls++);
  const M = traced(
    "M",
    {
      included: (host) => count(include(host, Extra)),
      inherited: count,
      finalized: count,
    } satisfies MixinOptions<TracedClass>,
  );
  const A = tracedClass("A", Object);
  const B = tracedClass("B", A);
  const original = [snapshot(A), snapshot(B)];
  include(A, M);
  new B().trace();
  exclude(A, M);
  assertEquals([new B().trace(), calls], [["B", "A"], 3]);
  assertEquals([snapshot(A), snapshot(B)], original);
});

Deno.test("mixins that a callback adds at the first new give state to that very instance", () => {
  const field = (name: string) =>
    mixin(name, (Base) =>
      class extends Base {
        declare made?: string[];
        constructor(...args: unknown[]) {
          super(...args);
          (this.made ??= []).push(name);
        }
      });
  const M = traced(
    "M",
    {
      included: (host) => include(host, field("included")),
      inherited: (subclass) => prepend(subclass, field("prepended")),
    } satisfies MixinOptions,
  );
  const B = tracedClass("B", tracedClass("A", mix(M)));
  assertEquals([new B().made, new B().made], Array(2).fill(["included", "prepended"]));
});

Deno.test("a failed check names the class, the mixin and all that is missing, every time", () => {
  const M = traced("M", { requires: ["save", "id"], requiresStatic: ["table"] });
  const Post = tracedClass("Post", mix(M));
  const message = 'Post lacks "save", "id", static "table", which M requires';
  assertThrows(() => new Post(), TypeError, message);
  assertThrows(() => new Post(), TypeError, message);
  assertThrows(() => finalize(Post), TypeError, message);
  class Complete extends Post {
    static table = "posts";
    save() {}
    get id() {
      return 1;
    }
  }
  assertEquals(new Complete().id, 1);
});

Deno.test("a mixin that wraps a member does not meet its own requirement", () => {
  class Empty extends mix(traced("M", { requires: ["trace"] })) {}
  assertThrows(() => finalize(Empty), TypeError, 'lacks "trace"');
});

Deno.test("hosts with no first new to come are checked at the call", () => {
  const M = traced("M", { requires: ["save"] });
  const finished = finalize(tracedClass("Finished", Object));
  assertThrows(() => include(finished, M), TypeError, 'Finished lacks "save"');
  assertThrows(() => extend({}, M), TypeError, 'lacks "save"');
  assertThrows(() => include(class Plain {}, M), TypeError, "or extend mix()");
  assertEquals(names(finished), ["Finished"]);
  assertEquals(names(include(finalize(class Abstract {}, { abstract: true }), M)), [
    "Abstract",
    "M",
  ]);
});

Deno.test("a class macro adds requirements and checks, wherever the method stands", () => {
  const checked: string[] = [];
  class Plugin extends mix() {
    static consumes(method: string) {
      requireMembers(this, method, { by: "consumes" });
      onFinalize(this, (cls) => checked.push(cls.name));
    }
  }
  class Good extends Plugin {
    above() {}
    static {
      this.consumes("above");
      this.consumes("below");
      finalize(this);
    }
    below() {}
  }
  class Bad extends Plugin {
    static {
      this.consumes("run");
    }
  }
  new Good();
  assertThrows(() => new Bad(), TypeError, 'Bad lacks "run", which consumes requires');
  assertEquals(checked, ["Good", "Good"]);
});

Deno.test("finalizeHosts reports every failing host and subclass, but no abstract one", () => {
  const M = traced("M", { requires: ["run"] });
  const Abstract = finalize(tracedClass("Abstract", mix(M)), { abstract: true });
  const classes = [tracedClass("One", Abstract), tracedClass("Two", mix(M))];
  classes.forEach((cls) => names(cls));
  const error = assertThrows(() => finalizeHosts(M), AggregateError);
  assertEquals(error.errors.length, 2);
  for (const { name } of classes) assertStringIncludes(error.message, `${name} lacks "run"`);
  for (const cls of classes) cls.prototype.run = () => {};
  finalizeHosts(M);
});

Deno.test("a callback that throws leaves the host as it was", () => {
  let calls = 0;
  const count = (host: TracedClass) => void before(host, "trace", () => calls++);
  const veto = (host: TracedClass) => {
    count(host);
    throw new RangeError("not this one");
  };
  const D = traced("D", { included: count, prepended: count });
  const M = traced("M", { includes: [D], included: veto, prepended: veto, extended: veto });
  const Host = tracedClass("Host", Object);
  const original = snapshot(Host);
  const verbs: ((host: TracedClass, mixin: Mixin) => unknown)[] = [include, prepend, extend];
  for (const add of verbs) {
    assertThrows(() => add(Host, M), RangeError, "not this one");
    assertEquals([snapshot(Host), names(Host)], [original, ["Host"]]);
  }

  const Mixed = tracedClass("Mixed", mix(M));
  for (let round = 0; round < 2; round++) assertThrows(() => new Mixed(), RangeError);
  Mixed.prototype.trace();

  const Stuck = traced("Stuck", { excluded: veto });
  assertThrows(() => exclude(include(Host, Stuck), Stuck), RangeError);
  assertEquals([new Host().trace(), calls], [["Host", "Stuck"], 0]);
});

Deno.test("exclude keeps what others need, and refuses to break them", () => {
  const D = traced("D");
  const [M, N] = ["M", "N"].map((name) => traced(name, { includes: [D] }));
  const A = tracedClass("A", mix(M));
  const B = tracedClass("B", mix(A, N));
  assertThrows(() => exclude(A, D), TypeError, "M on A needs D; exclude M too");
  assertThrows(() => exclude(B, M), TypeError, "A holds M; exclude it there");
  assertThrows(() => exclude(A, N), TypeError, "it does not have N");
  assertEquals(names(exclude(A, M)), ["A", "D"]);
  assertEquals(names(exclude(B, N)), ["B", "A"]);

  class Needy
    extends mix(D, mixin("Needs", (Base) => class extends Base {}, { requires: ["trace"] })) {}
  const needy = new Needy();
  assertThrows(() => exclude(Needy, D), TypeError, 'Needy lacks "trace", which Needs requires');
  assert(needy instanceof D);
});

Deno.test("a mixin that two reversible changes brought stays until both are removed", () => {
  const [M, Host] = [traced("M"), tracedClass("Host")];
  const [first, second] = [0, 1].map(() => reversible(() => include(Host, M)));
  first!.remove();
  assertEquals(names(Host), ["Host", "M"]);
  second!.remove();
  assertEquals(names(Host), ["Host"]);
});

Deno.test("exclude undoes what callbacks did last first, within a callback and across mixins", () => {
  const undone: string[] = [];
  const effect = (name: string) => reversible((onUndo) => onUndo(() => undone.push(name)));
  const Stored = mixin("Stored", (Base) => class extends Base {}, {
    included: () => effect("dependency"),
  });
  const Audited = mixin("Audited", (Base) => class extends Base {}, {
    includes: [Stored],
    included() {
      effect("included 1");
      effect("included 2");
    },
    methodAdded: (_host, name) => effect(String(name)),
    finalized: () => effect("finalized"),
  });
  class Post extends mix(Audited) {
    load() {}
    save() {}
  }
  exclude(finalize(Post), Audited);
  assertEquals(undone, ["finalized", "save", "load", "included 2", "included 1", "dependency"]);
});

Deno.test("exclude refuses to take a class's mixin that an object's extension needs", () => {
  const Stored = mixin("Stored", (Base) => class extends Base {});
  const Cached = mixin("Cached", (Base) => class extends Base {}, { includes: [Stored] });
  class Post extends mix(Stored) {}
  const post = extend(new Post(), Cached);
  assertThrows(() => exclude(Post, Stored), TypeError, "needs Stored; exclude Cached too");
  assert(post instanceof Stored);
  exclude(post, Cached);
  assertEquals(names(exclude(Post, Stored)), ["Post"]);
});

Deno.test("excluded does not run for a mixin that was refused", () => {
  const log: string[] = [];
  const Saving = mixin("Saving", (Base) => class extends Base {}, {
    requires: ["save"],
    excluded: () => log.push("excluded"),
  });
  const Post = finalize(class extends mix() {});
  assertThrows(() => include(Post, Saving), TypeError, 'lacks "save"');
  assertThrows(() => extend({}, Saving), TypeError, 'lacks "save"');
  assertEquals(log, []);
});

Deno.test("an extended object meets a static requirement through its class", () => {
  const Stored = mixin("Stored", (Base) => class extends Base {}, { requiresStatic: ["table"] });
  class Post {
    static table = "posts";
  }
  assert(extend(new Post(), Stored) instanceof Stored);
  assertThrows(() => extend({ table: "posts" }, Stored), TypeError, 'lacks static "table"');
});

Deno.test("a mixin keeps the lists that it was defined with", () => {
  const requires = ["save"];
  const Saving = mixin("Saving", (Base) => class extends Base {}, { requires });
  requires[0] = "load";
  assert(extend({ save() {} }, Saving) instanceof Saving);
  assertThrows(() => extend({ load() {} }, Saving), TypeError, 'lacks "save"');
});
