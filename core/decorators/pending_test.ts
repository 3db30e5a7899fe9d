// When decorators that have to wait take effect, and on what. They are applied here as a compiler
// would apply them, so that no runtime has to compile the syntax.

import { assertEquals, assertThrows } from "@std/assert";
import { before, extend, finalize, include, mix, mixin, prepend, reversible } from "@hookmix/core";
import { macro } from "@hookmix/core/decorators";
import { decorate } from "../../tests/helpers/decorate.ts";
import { loose } from "../../tests/helpers/loose.ts";

function recorder() {
  const log: string[] = [];
  const note = (label: string) =>
    macro((cls, name, where) => {
      log.push(`${label} ${cls.name}${where.static ? "." : "#"}${name}`);
    });
  return { log, note };
}

Deno.test("a standard decorator waits for the first instance, and takes effect once", () => {
  const { log, note } = recorder();
  class Post {}
  const create = decorate(Post, [["save", note("a")]]);
  assertEquals(log, []);
  create();
  create();
  assertEquals(log, ["a Post#save"]);
});

Deno.test("a call on the class applies what waits, a parent's first", () => {
  const { log, note } = recorder();
  class Parent {
    save() {}
  }
  class Child extends Parent {}
  decorate(Child, [["save", note("child")]]);
  decorate(Parent, [["save", note("parent")]]);
  before(Child, "save", () => {});
  assertEquals(log, ["parent Parent#save", "child Child#save"]);
});

Deno.test("decorators take effect in the order written, whatever their members are", () => {
  const { log, note } = recorder();
  class Post {}
  decorate(Post, [["title", note("1"), "field"], ["save", note("2")], ["save", note("3")]])();
  assertEquals(log, ["1 Post#title", "2 Post#save", "3 Post#save"]);
});

Deno.test("a decorator that was made earlier stands where it is written", () => {
  const { log, note } = recorder();
  const kept = note("2");
  class Post {}
  decorate(Post, [["open", note("1")], ["save", kept], ["close", note("3")]])();
  assertEquals(log, ["1 Post#open", "2 Post#save", "3 Post#close"]);
});

Deno.test("a static member's decorator takes effect with the class, and the others wait", () => {
  const { log, note } = recorder();
  class Post {}
  decorate(Post, [["save", note("a")], ["find", note("b"), "static"]]);
  assertEquals(log, ["b Post.find"]);
});

Deno.test("a class's own decorators come after the callbacks of its mixins", () => {
  const { log, note } = recorder();
  const Audited = mixin("Audited", (Base) => class extends Base {}, {
    included(host) {
      before(host, "toString", () => {});
      log.push("included");
    },
  });
  class Post extends mix(Audited) {}
  decorate(Post, [["save", note("a")]]);
  finalize(Post);
  assertEquals(log, ["included", "a Post#save"]);
});

function decoratedMixin(note: ReturnType<typeof recorder>["note"]) {
  let create = (_cls: new () => object): object => ({});
  const Saving = mixin("Saving", (Base) => {
    class Layer extends Base {}
    create = decorate(Layer, [["save", note("a")], ["find", note("b"), "static"]]);
    return Layer;
  });
  return { Saving, create: (cls: new () => object) => create(cls) };
}

Deno.test("a decorator in a mixin's class takes effect on each host, and only there", () => {
  const { log, note } = recorder();
  const { Saving, create } = decoratedMixin(note);
  class Post extends mix(Saving) {}
  create(Post);
  include(class Tag {}, Saving);
  assertEquals(log, ["a Post#save", "b Post.find", "a Tag#save", "b Tag.find"]);
});

Deno.test("a decorator in a prepended mixin takes effect once, though its class is no ancestor", () => {
  const { log, note } = recorder();
  const { Saving, create } = decoratedMixin(note);
  class Post extends mix() {}
  prepend(Post, Saving);
  create(Post);
  assertEquals(log, ["a Post#save", "b Post.find"]);
});

Deno.test("decorators reach a class whose metadata a class decorator's wrapper has taken", () => {
  const { log, note } = recorder();
  class Post {}
  const createWrapper = decorate(class Wrapper {}, [["save", note("a")]]);
  createWrapper(Post);
  assertEquals(log, ["a Post#save"]);
});

Deno.test("an extension brings the decorators of its instance members as statics", () => {
  const { log, note } = recorder();
  extend(class Post {}, decoratedMixin(note).Saving);
  assertEquals(log, ["a Post.save"]);
});

Deno.test("an instance that a factory makes of another class applies that class's decorators", () => {
  const { log, note } = recorder();
  class Logger {}
  const createLogger = decorate(Logger, [["write", note("a")]]);
  mix(mixin("Logging", (Base) => {
    createLogger();
    return class extends Base {};
  }));
  assertEquals(log, ["a Logger#write"]);
});

Deno.test("a decorator that fails goes on waiting, and those before it are not applied again", () => {
  const { log, note } = recorder();
  let ready = false;
  class Post {}
  const create = decorate(Post, [
    ["open", note("1")],
    ["save", macro(() => ready ? log.push("2") : loose(null).fail)],
    ["close", note("3")],
  ]);
  assertThrows(() => create(), TypeError);
  ready = true;
  create();
  assertEquals(log, ["1 Post#open", "2", "3 Post#close"]);
});

Deno.test("a decorator may need a member that an include is about to add", () => {
  const log: string[] = [];
  class Post {}
  const create = decorate(Post, [
    ["check", macro((cls) => before(loose(cls), "save", () => void log.push("checked")))],
  ]);
  include(
    Post,
    mixin("Saving", (Base) =>
      class extends Base {
        save() {}
      }),
  );
  loose(create()).save();
  assertEquals(log, ["checked"]);
});

Deno.test("undoing the work that made the first instance leaves the class's decorators on", () => {
  const log: string[] = [];
  class Post {
    save() {}
  }
  const check = macro(() => before(Post, "save", () => void log.push("checked")));
  const create = decorate(Post, [["check", check]]);
  reversible(() => create()).remove();
  create().save();
  assertEquals(log, ["checked"]);
});
