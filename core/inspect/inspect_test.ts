import { assertEquals, assertThrows } from "@std/assert";
import { after, around, before, mix, onError, prepend } from "@hookmix/core";
import { explain, mermaid } from "@hookmix/core/inspect";
import { type Loose, loose } from "../../tools/testing/loose.ts";
import { traced, tracedClass } from "../../tools/testing/mixins.ts";

Deno.test("explain lists hooks, prepends and owners in running order", () => {
  const Model = tracedClass("Model");
  const Post = prepend(tracedClass("Post", mix(Model, traced("Tags"))), traced("Cache"));
  loose(after)(Post, "trace", function notify() {});
  loose(before)(Post, "trace", () => {}, { name: "check", if: () => true });
  loose(around)(Post, "trace", (_: Loose, proceed: Loose) => proceed(), { name: "lock" });
  loose(onError)(Model, "trace", () => {});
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
