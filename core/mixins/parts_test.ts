import { assertEquals, assertThrows } from "@std/assert";
import { callOn, functionsOf, membersOf, mix, mixin, partOf } from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

const Maths = mixin("Maths", (Base) =>
  class extends Base {
    double(n: number) {
      return n * 2;
    }
    quadruple(n: number) {
      return this.double(this.double(n));
    }
    get pi() {
      return 3;
    }
    static version = 1;
  });

Deno.test("a part has only, all but, or renamed members, and spares the whole", () => {
  assertEquals(membersOf(partOf(Maths, { only: ["pi"] })), ["pi"]);
  assertEquals(membersOf(partOf(Maths, { except: ["pi"] })), ["double", "quadruple"]);
  class Host extends mix(partOf(Maths, { rename: { pi: "three" } })) {}
  assertEquals([new Host().three, "pi" in new Host(), Host.version], [3, false, 1]);
  assertEquals(membersOf(Maths), ["double", "quadruple", "pi"]);
  assertEquals(membersOf(Maths, { static: true }), ["version"]);
});

Deno.test("a part refuses unknown members and two of one name", () => {
  assertThrows(
    () => partOf(Maths, { only: loose(["duble"]) }),
    TypeError,
    'did you mean "double"?',
  );
  assertThrows(() => partOf(Maths, { rename: { pi: "double" } }), TypeError, "two members");
});

Deno.test("a method can be called on any object, or as a plain function", () => {
  assertEquals(callOn({ double: (n: number) => n + 1 }, Maths, "quadruple", 1), 3);
  assertThrows(() => loose(callOn)({}, Maths, "pi"), TypeError, 'it has "double", "quadruple"');
  const { quadruple } = functionsOf(Maths);
  assertEquals(quadruple(2), 8);
  const Stateful = mixin("Stateful", (Base) =>
    class extends Base {
      n = 0;
    });
  assertThrows(() => functionsOf(Stateful), TypeError, "use extend({}, Stateful)");
});
