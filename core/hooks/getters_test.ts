// Functions that stand behind an object's own getter.

import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { after, before, halt, trace } from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

function lazyModule() {
  let double = Object.assign((n: number) => n * 2, { label: "double" });
  return {
    get double() {
      return double;
    },
    set double(given) {
      double = given;
    },
  };
}

Deno.test("a hook on a getter that gives a function runs at each call, and at no read", () => {
  const math = lazyModule();
  const seen: number[] = [];
  before(math, "double", function guard(_math, { args: [n] }) {
    seen.push(n);
    return n < 0 && halt(0);
  });
  const { double } = math;
  assertEquals([seen.length, double(2), double(-1), seen, double.label], [
    0,
    4,
    0,
    [2, -1],
    "double",
  ]);
  assertStrictEquals(math.double, double);
  assert(explain(math, "double").includes("before guard"));
});

Deno.test("after the last hook the getter is what it was, and a kept function is bare", () => {
  const math = lazyModule();
  const original = Object.getOwnPropertyDescriptors(math);
  const handle = before(math, "double", () => halt(0));
  const { double } = math;
  handle.remove();
  assertEquals(Object.getOwnPropertyDescriptors(math), original);
  assertEquals(double(2), 4);
});

Deno.test("a getter that replaces itself when it is read has its calls hooked", () => {
  const math: Loose = {
    get double() {
      return Object.defineProperty(this, "double", { value: (n: number) => n * 2 }).double;
    },
  };
  before(math, "double", () => halt(0));
  assertEquals(math.double(2), 0);
});

Deno.test("a getter that gives its function only later has the calls hooked from then on", () => {
  let loaded: ((n: number) => number) | undefined = undefined;
  const math: Loose = Object.defineProperty({}, "double", {
    get: () => loaded,
    configurable: true,
  });
  const seen: unknown[] = [];
  before(math, "double", (_math, { args }) => void seen.push(args));
  loaded = (n) => n * 2;
  assertEquals([math.double(1), math.double(2), seen], [2, 4, [[], [1], [2]]]);
});

Deno.test("each function that a getter makes anew is hooked", () => {
  const math = {
    get count(): (n: number) => number {
      return (n) => n > 0 ? math.count(n - 1) + 1 : 0;
    },
  };
  const seen: number[] = [];
  after(math, "count", (_math, { result }) => void seen.push(result));
  assertEquals([math.count(2), seen], [2, [0, 1, 2]]);
});

Deno.test("hooks run once around a wrapper that is assigned, and after it is restored", () => {
  const math = lazyModule();
  const log: string[] = [];
  before(math, "double", () => void log.push("hook"));
  const saved = math.double;
  math.double = loose((n: number) => log.push("spy") && saved(n));
  math.double(1);
  math.double = saved;
  math.double(1);
  assertEquals(log, ["hook", "spy", "hook"]);
});

Deno.test("getters of classes, and of other values, are hooked at their reads", () => {
  class Button {
    get onClick() {
      return () => {};
    }
    static get create() {
      return () => {};
    }
  }
  const settings = {
    get size() {
      return 1;
    },
    get broken(): () => void {
      throw new RangeError();
    },
  };
  const seen: unknown[] = [];
  const note = (_self: unknown, { method }: { method: string }) => void seen.push(method);
  before(Button, "onClick", note);
  before(Button.prototype, "onClick", note);
  before(Button, "create", note, { static: true });
  before(settings, ["size", "broken"], note);
  void [new Button().onClick, Button.create, settings.size];
  assertThrows(() => settings.broken, RangeError);
  assertEquals(seen, ["onClick", "onClick", "create", "size", "broken"]);
});

Deno.test("trace takes in a function behind a getter that its pattern matches", () => {
  const math = lazyModule();
  const seen: string[] = [];
  trace(math, ({ type, args }) => seen.push(`${type} ${args}`), { match: /double/ });
  math.double(3);
  assertEquals(seen, ["call 3", "result 3"]);
});

Deno.test("a guard on the runtime's setTimeout sees the arguments", () => {
  const delays: unknown[] = [];
  const handle = before(globalThis, "setTimeout", (_global, { args }) => void delays.push(args[1]));
  clearTimeout(setTimeout(() => {}, 1234));
  handle.remove();
  assertEquals(delays, [1234]);
});
