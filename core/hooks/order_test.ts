import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { after, around, before, following, halt, onError } from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

function setUp() {
  const log: unknown[] = [];
  class Till {
    add(a: number, b = 0) {
      log.push("body");
      if (a < 0) throw a;
      return a + b;
    }
  }
  return { log, Till, till: new Till() };
}

Deno.test("a hook sees the object, the method, the arguments and the result", () => {
  const { Till, till } = setUp();
  const hook = spy();
  before(Till, "add", hook);
  following(Till, "add", hook);
  assertEquals(till.add(1, 2), 3);
  assertStrictEquals(following, after);
  assertEquals(hook.calls.map((call) => call.args), [
    [till, { method: "add", args: [1, 2] }],
    [till, { method: "add", args: [1, 2], result: 3 }],
  ]);
});

Deno.test("a halt skips what has not begun, and open arounds finish with its value", () => {
  const { log, Till, till } = setUp();
  after(Till, "add", () => log.push("after"));
  around(Till, "add", (_till, proceed) => proceed() * 2);
  before(Till, "add", () => halt(21));
  before(Till, "add", () => log.push("later"));
  assertEquals([till.add(1), log], [42, []]);
});

Deno.test("false, and a halt from an after hook, are ignored", () => {
  const { Till, till } = setUp();
  before(Till, "add", () => false);
  after(Till, "add", loose(() => halt(9)));
  assertEquals(till.add(1), 1);
});

Deno.test("proceed replaces the arguments for inner hooks and the body alone", () => {
  const { log, Till, till } = setUp();
  after(Till, "add", (_till, { args }) => log.push(args));
  around(Till, "add", (_till, proceed) => proceed(10, 20));
  before(Till, "add", (_till, { args }) => log.push(args));
  assertEquals([till.add(1), log], [30, [[10, 20], "body", [1]]]);
});

Deno.test("a second proceed forgets that the first was halted", () => {
  const { log, Till, till } = setUp();
  around(Till, "add", (_till, proceed) => proceed() || proceed());
  before(Till, "add", () => halt(0), { once: true });
  after(Till, "add", () => log.push("after"));
  assertEquals([till.add(5), log], [5, ["body", "after"]]);
});

Deno.test("whatever is thrown passes unchanged, and an error hook sees it once", () => {
  const { log, Till, till } = setUp();
  around(Till, "add", (_till, proceed) => proceed());
  around(Till, "add", (_till, proceed) => proceed());
  onError(Till, "add", (_till, { error }) => log.push(error));
  assertEquals([assertThrows(() => till.add(-1)), log], [-1, ["body", -1]]);
  onError(Till, "add", () => halt(0));
  assertEquals(till.add(-1), 0);
});

Deno.test("recursive calls keep their own arguments and halts", () => {
  const math = { factorial: (n: number): number => n * math.factorial(n - 1) };
  const seen: number[][] = [];
  before(math, "factorial", (_math, { args: [n] }) => n === 0 && halt(1));
  after(math, "factorial", (_math, { args, result }) => seen.push([...args, result]));
  assertEquals([math.factorial(3), seen], [6, [[1, 1], [2, 2], [3, 6]]]);
});

Deno.test("once waits for its condition, and holds under recursion and across names", () => {
  const tree = { walk: (n: number): number => n && tree.walk(n - 1), prune() {} };
  const hook = spy();
  after(tree, ["walk", "prune"], hook, { once: true, if: (_tree, { args }) => args[0] !== 0 });
  tree.walk(3);
  tree.prune();
  assertEquals(hook.calls.map((call) => call.args[1]), [{ method: "walk", args: [1], result: 0 }]);
});

Deno.test("a signal and a using block each remove a hook", () => {
  const { Till, till } = setUp();
  const hook = spy();
  const controller = new AbortController();
  before(Till, "add", hook, { signal: controller.signal });
  before(Till, "add", hook, { signal: AbortSignal.abort() });
  {
    using _hook = before(Till, "add", hook);
    till.add(1);
  }
  controller.abort();
  till.add(1);
  assertSpyCalls(hook, 2);
});
