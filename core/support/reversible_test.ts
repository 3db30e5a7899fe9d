import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { before, reversible } from "@hookmix/core";

Deno.test("reversible undoes nested work last first, once, even if a step throws", () => {
  const log: number[] = [];
  const handle = reversible((onUndo) => {
    onUndo(() => log.push(1));
    onUndo(() => JSON.parse("{"));
    reversible((onUndo) => onUndo(() => log.push(2)));
  });
  assertThrows(handle.remove, SyntaxError);
  handle.remove();
  assertEquals(log, [2, 1]);
});

Deno.test("work that throws or returns a promise is rolled back", () => {
  const api = { go() {} };
  const original = api.go;
  const hook = () => before(api, "go", () => {});
  assertThrows(() => reversible(() => (hook(), JSON.parse("{"))), SyntaxError);
  assertThrows(() => reversible(() => Promise.resolve(hook())), TypeError, "await first");
  assertStrictEquals(api.go, original);
});
