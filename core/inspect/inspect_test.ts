import { assertEquals, assertThrows } from "@std/assert";
import { after, around, before, type Constructor, mix, onError, prepend } from "@hookmix/core";
import { explain, mermaid } from "@hookmix/core/inspect";
import { traced, tracedClass } from "../../tests/helpers/mixins.ts";

type TracedClass = Constructor<{ trace(): string[] }>;

Deno.test("explain lists hooks, prepends and owners in running order", () => {
  const Model: TracedClass = tracedClass("Model");
  const Post: TracedClass = prepend(
    tracedClass("Post", mix(Model, traced("Tags"))),
    traced("Cache"),
  );
  after(Post, "trace", function notify() {});
  before(Post, "trace", () => {}, { name: "check", if: () => true });
  around(Post, "trace", (_post, proceed) => proceed(), { name: "lock" });
  onError(Model, "trace", () => {});
  assertEquals(explain(Post, "trace").split("\n"), [
    "Post#trace",
    "  before check [if]",
    "  around lock",
    "    Cache (prepended)",
    "    Post",
    "    Tags (included)",
    "    Model",
    "    onError (anonymous)",
    "  after notify",
  ]);
  assertThrows(() => explain(Post, "trac"), TypeError, 'did you mean "trace"?');
});

Deno.test("explain knows setters and statics", () => {
  class Window {
    set text(_text: string) {}
    static open() {}
  }
  after(Window, "text=", function redraw() {});
  assertEquals(explain(Window, "text="), "Window#text=\n  Window\n  after redraw");
  assertEquals(explain(Window, "open", { static: true }), "Window.open\n  Window");
});

Deno.test("mermaid draws the ancestry, and a name stays text", () => {
  const Post = tracedClass("Post", mix(traced('"]\n<b>')));
  assertEquals(mermaid(Post).split("\n"), [
    "flowchart TD",
    '  n0["Post"]',
    '  n0 --> n1(["#34;#93;#10;#60;b#62;"])',
  ]);
});
