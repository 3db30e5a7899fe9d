import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { after, clashesOf, exclude, mix, mixin } from "@hookmix/core";
import { attributes, classAttributes, concern, PluginRegistry } from "@hookmix/concerns";
import { choice, date, day, integer, list, text } from "@hookmix/concerns/types";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

function declaring(name: string, declaration: Loose): Loose {
  return mixin(name, (Base) => class extends Base {}, { includes: [declaration] });
}

const counting = (start: number) => () => start++;

Deno.test("two concerns that declare an attribute alike declare one", () => {
  const declarations = [
    () => date(),
    () => integer({ default: 1 }),
    () => date({ default: () => new Date(0) }),
    () => list(choice(["a", "b"])),
    () => () => ({ tags: [], seen: new Set() }),
    () => "",
  ];
  for (const declare of declarations) {
    const [A, B] = ["A", "B"].map((name) => declaring(name, attributes({ value: declare() })));
    const Post: Loose = class extends mix(A, B) {};
    assertEquals([Post.attributeNames(), new Post().changes()], [["value"], {}]);
    assert(!clashesOf(Post).some(({ name }) => name === "value"));
  }
});

Deno.test("where two declarations differ, the error names both concerns", () => {
  const pairs = [
    [date(), day()],
    [date(), null],
    [text(), text({ blank: null })],
    [integer({ default: 1 }), integer({ default: 2 })],
    [list(choice(["a"])), list(choice(["b"]))],
    [counting(1), counting(2)],
  ];
  for (const [one, other] of pairs) {
    const parts = [
      declaring("Touch", attributes({ at: one })),
      declaring("Stamp", attributes({ at: other })),
    ];
    assertThrows(
      () => mix(...parts as []),
      TypeError,
      '"at", which Touch and Stamp declare differently',
    );
  }
  const [Few, Many] = [10, 50].map((perPage) =>
    declaring(`Of${perPage}`, classAttributes({ perPage }))
  );
  assertThrows(() => mix(Few, Many), TypeError, "Of10 and Of50 declare differently");
});

Deno.test("the attribute stays, with its hooks and normalizers, whichever of the two goes", () => {
  for (const leaving of ["a", "b"]) {
    const Post: Loose = class extends mix() {};
    const plugins = new PluginRegistry(Post);
    plugins.load(...["a", "b"].map((name) => ({
      name,
      includes: [attributes({ title: text() }), classAttributes({ tags: () => [] })],
    })));
    let writes = 0;
    after(Post, "title=", () => writes++);
    Post.normalizes("title", (title: string) => title.trim());
    Post.tags.push("news");
    const post = Post.build({ title: " a " });
    plugins.unload(leaving);
    assertEquals([post.title, post.assign({ title: " b " }).title, writes], ["a", "b", 2]);
    assertEquals(post.tags, ["news"]);
  }
});

Deno.test("a concern repeats what the superclass has, and the hooks there still run", () => {
  class Model extends mix(attributes({ title: "" }), classAttributes({ perPage: 10 })) {}
  let writes = 0;
  after(Model, "title=", () => writes++);
  Model.perPage = 20;
  const Titled = mixin("Titled", (Base) => class extends Base {}, {
    includes: [attributes({ title: "" }), classAttributes({ perPage: 10 })],
  });
  class Post extends mix(Model, Titled) {}
  assertEquals([Post.build({ title: "a" }).title, writes, Post.perPage], ["a", 1, 20]);
  assertEquals(exclude(Post, Titled).perPage, 20);
});

const Timestamps = concern("Timestamps", (Base) =>
  class extends Base {
    static recent(): void {}
    touch(): void {}
  });

Deno.test("a concern that was not called is named before one of its members is missed", async () => {
  const uses = [(cls: Loose) => new cls().touch(), (cls: Loose) => cls.recent()];
  for (const use of uses) {
    class Post extends mix(Timestamps) {}
    const warnings = await warningsOf(() =>
      [1, 2].map(() => assertThrows(() => use(Post), TypeError))
    );
    assertEquals(warnings.length, 1);
    assertMatch(
      warnings[0]!,
      /Post has the concern Timestamps.*mix\(Timestamps\(…\)\).*timestamps/,
    );
  }
});

Deno.test("a base that offers a concern's macro is not warned of", async () => {
  const warnings = await warningsOf(() => {
    class Model extends mix(Timestamps) {}
    class Post extends Model {
      static {
        this.timestamps();
      }
    }
    return [
      loose(Model).other,
      new Post(),
      new (class extends Model {})(),
      new (mix(Timestamps()))(),
    ];
  });
  assertEquals(warnings, []);
});
