import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { inspect } from "node:util";
import { assertType, type IsExact } from "@std/testing/types";
import {
  ancestors,
  type AnyClass,
  clashesOf,
  descendantsOf,
  exclude,
  extend,
  finalize,
  hostsOf,
  include,
  isMixin,
  mix,
  type Mixin,
  mixin,
  ownersOf,
  prepend,
  undefineMethod,
} from "@hookmix/core";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

Deno.test("hosts, descendants and owners follow changes", () => {
  const [M, P, E] = ["M", "P", "E"].map((name) => traced(name));
  const A = tracedClass("A", mix(M));
  const B = prepend(tracedClass("B", A), P);
  const C = class extends B {};
  const object = extend(new C(), E);
  assertEquals([hostsOf(M), hostsOf(P), descendantsOf(A)], [[A], [B], [B, C]]);
  assertEquals(ownersOf(object, "trace"), [E, P, B, A, M]);
  exclude(A, M);
  undefineMethod(B, "trace");
  assertEquals([hostsOf(M), ownersOf(C, "trace")], [[], [P]]);
  assertEquals(ownersOf(C, "trace", { static: true }), [P, B, A]);
  assertEquals(names(traced("N", { includes: [M, P] })), ["N", "P", "M"]);
});

Deno.test("isMixin tells a mixin from a class, a factory and anything else, and narrows", () => {
  const M = traced("M");
  class Host extends mix(Map, M) {}
  const others = [Host, mix(M), new Host(), Object.create(M), () => Host, null, undefined, "M"];
  assertEquals([isMixin(M), others.filter(isMixin)], [true, []]);
  for (const each of ancestors(Host)) {
    if (isMixin(each)) assertType<IsExact<typeof each, Mixin>>(true);
    else assertType<IsExact<typeof each, AnyClass>>(true);
  }
});

Deno.test("the last mixin wins a clash, which is reported unless it is declared", () => {
  const [M, N, O] = [traced("M"), traced("N"), traced("O", { overrides: ["trace"] })];
  const Host = tracedClass("Host", mix(M, N, O));
  assertEquals(clashesOf(Host), [
    { name: "trace", static: false, winner: N, hidden: M },
    { name: "trace", static: true, winner: N, hidden: M },
  ]);
  assertThrows(() => finalize(Host, { strict: true }), TypeError, '"trace" of N hides that of M');
  assertEquals(new Host().trace(), ["Host", "O", "N", "M"]);
});

Deno.test("strict mode holds for later changes and for subclasses", () => {
  const Host = finalize(tracedClass("Host", mix(traced("M"))), { strict: true });
  assertThrows(() => include(Host, traced("N")), TypeError, "of N hides that of M");
  assertThrows(() => new (tracedClass("Sub", mix(Host, traced("N"))))(), TypeError, "that of Host");
  assertEquals(names(include(Host, traced("O", { overrides: ["trace"] }))), ["Host", "O", "M"]);
});

Deno.test("stack traces and console.log show the user's names", () => {
  const Fragile = mixin("Fragile", (Base) =>
    class extends Base {
      stack: string;
      constructor(...args: unknown[]) {
        super(...args);
        this.stack = new Error().stack!;
      }
    });
  class Vase extends mix(Fragile) {}
  const vase = extend(new Vase(), traced("Extra"));
  for (const name of ["new Fragile", "new Vase"]) {
    // Bun reads a frame's name from the source, not from the class's `name`.
    if (name === "new Vase" || !("Bun" in globalThis)) assertStringIncludes(vase.stack, name);
  }
  assertStringIncludes(inspect(vase), "Vase {");
  assertStringIncludes(inspect(Vase), "Vase");
});
