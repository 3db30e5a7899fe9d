import { assertEquals } from "@std/assert";
import { isNative } from "./source_text.ts";

Deno.test("isNative knows built-in and bound functions, but not one that quotes their text", () => {
  const quoting = () => ["[native code]"].length;
  assertEquals([Map, Math.max, quoting.bind(null)].map(isNative), [true, true, true]);
  assertEquals([quoting, class {}].map(isNative), [false, false]);
});
