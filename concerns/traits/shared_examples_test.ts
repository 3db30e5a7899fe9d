import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { sharedExamples } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

const likeAStore = sharedExamples<{ size: number; clear(): void }>("a store", {
  "can be cleared": (store) => assertEquals((store.clear(), store.size), 0),
  "starts with one item": async (store) => assertEquals(await store.size, 1),
});

// On Node and Bun, this registers with node:test and bun:test.
likeAStore(Deno.test, Set, () => new Set([1]));
likeAStore(Deno.test, "a late Map", () => Promise.resolve(new Map([[1, 2]])));

Deno.test("a host that breaks an example fails it", async () => {
  const tests = new Map<string, () => Promise<void>>();
  likeAStore((name, run) => tests.set(name, run), Set, () => new Set());
  await assertRejects(tests.get("Set as a store: starts with one item")!);
});

Deno.test("bad examples and bad hosts are refused", () => {
  assertThrows(() => sharedExamples("x", {}), TypeError, "no names");
  assertThrows(() => sharedExamples("x", loose({ a: 1 })), TypeError, "expected a function");
  assertThrows(() => likeAStore(Deno.test, Set, loose(new Set())), TypeError, "makes a subject");
});
