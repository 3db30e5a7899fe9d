import { assertEquals, assertThrows } from "@std/assert";
import * as namespace from "@hookmix/core";
import { HookChain } from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

const before = loose(namespace.before);
const hook = () => {};

class Post {
  title = "";
  onClick = () => {};
  save() {}
  get slug() {
    return "";
  }
  static find() {}
}
const pinned = Object.defineProperty({}, "go", { value: hook, writable: true });

const MISUSES: [string, unknown[]][] = [
  ['Cannot hook "sav" on Post: no such method; did you mean "save"?', [Post, "sav", hook]],
  ['did you mean "slug="?', [Post, "slugg=", hook]],
  ["if it is a class field, make it a method or an accessor", [Post, "onClick", hook]],
  ["no such setter; if it is a class field", [Post, "title=", hook]],
  ["it is a field; make it a method, or an accessor", [new Post(), "title=", hook]],
  ["it has no setter", [Post, "slug=", hook]],
  ['it is a method; leave out the "="', [Post, "save=", hook]],
  ["pass { static: true }", [Post, "find", hook]],
  ["it is a constructor", [Post, "constructor", hook]],
  ["it is a constructor", [globalThis, "Date", hook]],
  ["frozen", [Object.freeze({ go() {} }), "go", hook]],
  ["frozen", [Object.freeze(new Post()), "save", hook]],
  ["not configurable", [pinned, "go", hook]],
  ["module namespace", [namespace, "halt", hook]],
  ["found undefined; check for an import cycle", [undefined, "save", hook]],
  ["expected a string or a symbol as the name, found 3", [Post, 3, hook]],
  ["the list of names is empty", [Post, [], hook]],
  ['expected a function as the hook, found "save"', [Post, "save", "save"]],
  ['unknown option "onlyIf"; use static, if', [Post, "save", hook, { onlyIf: hook }]],
  ['option "if" is true; give it type function', [Post, "save", hook, { if: true }]],
  ["expected an AbortSignal", [Post, "save", hook, { signal: new AbortController() }]],
  ["expected options, found null", [Post, "save", hook, null]],
  ["{ static: true } needs a class", [new Post(), "save", hook, { static: true }]],
  ['"nothing" on Post', [Post, ["save", "nothing"], hook]],
];

Deno.test("misuse throws with the cause and the remedy, and hooks nothing", () => {
  const original = Object.getOwnPropertyDescriptors(Post.prototype);
  for (const [message, args] of MISUSES) assertThrows(() => before(...args), TypeError, message);
  assertEquals(Object.getOwnPropertyDescriptors(Post.prototype), original);
});

Deno.test("a chain names the method that a condition lacks", () => {
  const chain = new HookChain<{ isDue?(): boolean }>("go");
  chain.add("before", function audit() {}, { if: "isDue" });
  assertThrows(() => chain.run({}, () => {}), TypeError, 'audit: an object has no method "isDue"');
});
