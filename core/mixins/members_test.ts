import { assertEquals, assertThrows } from "@std/assert";
import {
  aliasMethod,
  around,
  before,
  type Constructor,
  defineMethod,
  exclude,
  include,
  mix,
  mixin,
  type MixinOptions,
  prepend,
  removeMethod,
  undefineMethod,
} from "@hookmix/core";
import { snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type Traced = { trace(): string[] };
type TracedClass = Constructor<Traced> & Traced;

Deno.test("hooks and prepends keep working as a method is defined, removed and undefined", () => {
  for (const options of [{ static: false }, { static: true }]) {
    const Host: TracedClass = tracedClass("Host", tracedClass("Parent"));
    const trace = () => (options.static ? Host : new Host()).trace?.();
    const P = traced("P");
    around(Host, "trace", (_host, go) => ["hook", ...go()], options);
    prepend(Host, P);
    defineMethod(Host, "trace", () => ["new"], options);
    assertEquals(trace(), ["hook", "P", "new"]);
    removeMethod(Host, "trace", options);
    assertEquals(trace(), ["hook", "P", "Parent"]);
    undefineMethod(Host, "trace", options);
    assertEquals(trace(), ["hook", "P"]);
    exclude(Host, P);
    assertEquals(trace(), undefined);
    defineMethod(Host, "trace", () => ["back"], options);
    assertEquals(trace(), ["hook", "back"]);
  }
});

Deno.test("both hooks of an accessor follow its redefinition and removal", () => {
  const log: unknown[] = [];
  const accessor = (name: string) => ({ get: () => name, set: () => void log.push(name) });
  const Host: Constructor<{ size: unknown }> = tracedClass("Host", tracedClass("Parent"));
  defineMethod(Object.getPrototypeOf(Host), "size", accessor("parent"));
  defineMethod(Host, "size", accessor("own"));
  const original = snapshot(Host);
  const hook = before(Host, ["size", "size="], (_host, call) => log.push(call.method));
  const removal = removeMethod(Host, "size");
  const host = new Host();
  host.size = 1;
  assertEquals([host.size, log], ["parent", ["size=", "parent", "size"]]);
  removal.remove();
  hook.remove();
  assertEquals(snapshot(Host), original);
});

Deno.test("an alias keeps the definition of its time, without hooks or prepends", () => {
  const Host: Constructor<Traced & { plain(): string[] }> = prepend(
    tracedClass("Host"),
    traced("P"),
  );
  around(Host, "trace", () => ["hook"]);
  aliasMethod(Host, "plain", "trace");
  defineMethod(Host, "trace", () => []);
  assertEquals(new Host().plain(), ["Host"]);
  assertThrows(() => aliasMethod(Host, "x", "trac"), TypeError, 'did you mean "trace"?');
  assertThrows(() => removeMethod(Host, "toString"), TypeError, "hide it with undefineMethod");
});

Deno.test("methodAdded fires once for each present and later method, and methodRemoved on removal", () => {
  const log: string[] = [];
  const M = traced(
    "M",
    {
      methodAdded: (host, name) => log.push(`+${host.name}.${String(name)}`),
      methodRemoved: (host, name) => log.push(`-${host.name}.${String(name)}`),
    } satisfies MixinOptions,
  );
  const A = tracedClass("A", mix(M));
  const B = tracedClass("B", A);
  defineMethod(B, "later", () => {});
  aliasMethod(A, "again", "trace");
  removeMethod(A, "again");
  undefineMethod(B, "trace");
  new B();
  assertEquals(log, ["+A.trace", "+B.trace", "+B.later", "+A.again", "-A.again", "-B.trace"]);
});

Deno.test("a listener may define methods, and exclude takes them away", () => {
  const heard: string[] = [];
  const M = traced("M", {
    methodAdded(host: Constructor, name: string) {
      heard.push(name);
      if (name.endsWith("Twice")) return;
      const original = host.prototype[name];
      defineMethod(host, name, () => original.call(host.prototype).length);
      defineMethod(host, `${name}Twice`, () => 2);
    },
  });
  const Host = tracedClass("Host");
  defineMethod(include(Host, M), "more", () => "abc");
  assertEquals(heard, ["trace", "traceTwice", "more", "moreTwice"]);
  assertEquals([new Host().more(), new Host().moreTwice()], [3, 2]);
  exclude(Host, M);
  assertEquals([new Host().more(), "moreTwice" in new Host()], ["abc", false]);
});

Deno.test("a listener that throws or never stops leaves the class as it was", () => {
  const Host = tracedClass("Host");
  const original = snapshot(Host);
  const methodAdded = (host: Constructor, name: string) => defineMethod(host, `${name}X`, () => {});
  assertThrows(() => include(Host, traced("M", { methodAdded })), TypeError, "without end");
  assertEquals(snapshot(Host), original);
  include(
    Host,
    traced("N", {
      methodAdded: (_host: Constructor, name: string) => JSON.parse(name > "t" ? "1" : ""),
    }),
  );
  assertThrows(() => defineMethod(Host, "bad", () => {}), SyntaxError);
  assertEquals("bad" in new Host(), false);
});

Deno.test("removing a definition's handle leaves a later definition in place", () => {
  class Page {
    title() {
      return "own";
    }
  }
  const first = defineMethod(Page, "title", () => "first");
  defineMethod(Page, "title", () => "second");
  first.remove();
  assertEquals(new Page().title(), "second");

  const third = defineMethod(Page, "title", () => "third");
  Page.prototype.title = () => "assigned";
  third.remove();
  assertEquals(new Page().title(), "assigned");
});

Deno.test("methodAdded and methodRemoved hear of no static member", () => {
  const log: string[] = [];
  const Listening = mixin("Listening", (Base) => class extends Base {}, {
    methodAdded: (_host, name) => log.push(`+${String(name)}`),
    methodRemoved: (_host, name) => log.push(`-${String(name)}`),
  });
  class Post extends mix(Listening) {
    static find() {}
    save() {}
  }
  defineMethod(Post, "create", () => {}, { static: true });
  aliasMethod(Post, "build", "create", { static: true });
  removeMethod(Post, "create", { static: true });
  undefineMethod(Post, "find", { static: true });
  defineMethod(Post, "destroy", () => {});
  assertEquals(log, ["+save", "+destroy"]);
});
