import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { inspect } from "node:util";
import { include, methodMissing, mix } from "@hookmix/core";
import { names, snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

Deno.test("a handler gets the real object, and in tells the truth", () => {
  class Settings extends Map<string, number> {
    #reads = 0;
    declare readX: (n: number) => unknown[];
    declare other: unknown;
    static {
      methodMissing(this, /^read/, (self, { method, args }) => [method, ...args, ++self.#reads]);
    }
  }
  const settings = new Settings([["a", 1]]);
  assertEquals([settings.readX(5), settings.get("a"), settings.size], [["readX", 5, 1], 1, 1]);
  assertEquals(["readX" in settings, "other" in settings, "readX" in new Map()], [
    true,
    false,
    false,
  ]);
  assertEquals(settings.other, undefined);
});

Deno.test("handlers chain from the newest and nearest, and real members come first", () => {
  for (const options of [{ static: false }, { static: true }]) {
    const A = tracedClass("A");
    const B = tracedClass("B", A);
    const original = [snapshot(A), snapshot(B)];
    const handles = [
      methodMissing(A, /^[abc]/, () => "parent", options),
      methodMissing(B, /^[ab]|trace/, () => "older", options),
      methodMissing(B, (name) => name === "a", () => "newer", options),
    ];
    const self = options.static ? B : new B();
    assertEquals([self.a(), self.b(), self.c(), self.d], ["newer", "older", "parent", undefined]);
    assertEquals([self.trace(), names(B), new B() instanceof A], [["B", "A"], ["B", "A"], true]);
    for (const handle of handles) handle.remove();
    assertEquals([snapshot(A), snapshot(B)], original);
  }
});

Deno.test("await, JSON.stringify, String and console.log never reach a handler", async () => {
  const reached: string[] = [];
  class Ghost extends mix() {
    id = 1;
  }
  methodMissing(Ghost, () => true, (_ghost, { method }) => reached.push(method));
  const ghost = new Ghost();
  assertStrictEquals(await ghost, ghost);
  assertEquals([JSON.stringify(ghost), String(ghost)], ['{"id":1}', "[object Object]"]);
  assert(inspect(ghost).startsWith("Ghost {"));
  assertEquals(reached, []);
});

Deno.test("own, mixed and inherited methods are found without asking, and stay live", () => {
  const asked: string[] = [];
  const Parent = tracedClass("Parent");
  Parent.prototype.inherited = () => "old";
  const Host = tracedClass("Host", Parent);
  methodMissing(Host, (name) => !asked.push(name), () => {});
  include(Host, traced("M"));
  const host: { trace(): string[]; inherited(): string } = new Host();
  asked.length = 0;
  Parent.prototype.inherited = () => "new";
  assertEquals([host.trace(), host.inherited(), asked], [["Host", "M", "Parent"], "new", []]);
});

Deno.test("a global or sticky pattern gives the same answer every time", () => {
  for (const pattern of [/^find/g, /find/y]) {
    const finder: { findPost?(): string } = {};
    methodMissing(finder, pattern, (_finder, { method }) => method);
    assertEquals([finder.findPost?.(), finder.findPost?.()], ["findPost", "findPost"]);
    assertEquals(pattern.lastIndex, 0);
  }
});
