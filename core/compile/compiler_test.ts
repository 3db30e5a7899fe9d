import { assert, assertEquals, assertThrows } from "@std/assert";
import { after, around, before, halt, HookChain } from "@hookmix/core";
import { compileHooks } from "@hookmix/core/compile";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

/** Runs `work` with `Function` replaced, and gives the texts that were compiled. */
function watching(work: () => void, refuses = (): boolean => false): string[] {
  const [real, texts] = [Function, [] as string[]];
  globalThis.Function = new Proxy(real, {
    construct(_real, args) {
      if (refuses()) throw new EvalError("refused");
      const made = new real(...args);
      texts.push(args.join());
      return made;
    },
  });
  try {
    work();
  } finally {
    globalThis.Function = real;
  }
  return texts;
}

// One of the suites runs with code generation off.
const allowed = compileHooks();
const GENERATES = allowed.active;
allowed.remove();

Deno.test("hooks from before and after are compiled at their first call, and go back", () => {
  const target = { add: (...terms: number[]) => terms.reduce((a, b) => a + b, 0), idle() {} };
  const original = Object.getOwnPropertyDescriptors(target);
  const hooks = [
    around(target, "add", (_self, proceed) => proceed() * 2),
    before(target, "idle", () => {}),
  ];
  const held = target.add;
  const compiled = compileHooks();
  assertEquals(watching(() => hooks.push(after(target, "add", () => {}))), []);
  const texts = watching(() =>
    assertEquals([target.add(1), target.add(2), target.add(1, 2), held(3)], [2, 4, 6, 6])
  );
  assertEquals([texts.length, compiled.active], [GENERATES ? 2 : 0, GENERATES]);
  assertEquals(target.add(...Array(50).fill(1)), 100);

  const generated = target.add;
  compiled.remove();
  assertEquals([
    watching(() => assertEquals([target.add(1), generated(1)], [2, 2])),
    compiled.active,
  ], [[], false]);
  for (const hook of hooks) hook.remove();
  assertEquals([generated(1), Object.getOwnPropertyDescriptors(target)], [1, original]);
});

Deno.test("a compiled method gets a plain wrapper again when the compiler stops", () => {
  const target = { run: () => 1 };
  const compiled = compileHooks();
  after(target, "run", () => {});
  target.run();
  const generated = target.run;
  compiled.remove();
  assertEquals([target.run !== generated, target.run()], [GENERATES, 1]);
});

Deno.test("it stays on until the last of its handles goes", () => {
  const [first, second] = [compileHooks(), compileHooks()];
  first.remove();
  first.remove();
  assertEquals([first.active, second.active], [false, GENERATES]);
  second.remove();
});

Deno.test("no name of the user's enters generated source", () => {
  const name = "secret`${'\n*/";
  const [target, chain] = [loose({ [name]: () => 1 }), new HookChain(name)];
  const texts = watching(() => {
    const compiled = compileHooks();
    before(target, name, () => halt(2), { name });
    chain.add("around", () => halt(3), { name });
    assertEquals([target[name](), chain.run(null, () => 1)], [2, 3]);
    compiled.remove();
  });
  assertEquals(texts.length, GENERATES ? 3 : 0);
  assert(!texts.join().includes("secret"));
});

Deno.test("where generated code is refused, at once or later, hooks run as ever", () => {
  for (const refusedFrom of [0, 1]) {
    let tries = 0;
    watching(() => {
      const target: Loose = { go: () => 1 };
      around(target, "go", () => 2);
      const compiled = compileHooks();
      assertEquals([target.go(), target.go(), compiled.active], [2, 2, false]);
      compiled.remove();
    }, () => tries++ >= refusedFrom);
  }
});

Deno.test("a method with 10,000 hooks is left to the general path", () => {
  const target = { go() {} };
  let runs = 0;
  const compiled = compileHooks();
  const texts = watching(() => {
    for (let at = 0; at < 10_000; at++) before(target, "go", () => runs++);
    target.go();
  });
  compiled.remove();
  assertEquals([runs, texts], [10_000, []]);
});

Deno.test("many objects that are called once are not compiled, and a busy one is", () => {
  const compiled = compileHooks();
  const hooked = () => {
    const target = { go: () => 1 };
    around(target, "go", (_self, proceed) => proceed() + 1);
    const chain = new HookChain("go");
    chain.add("before", () => halt(3));
    return () => assertEquals([target.go(), chain.run(null, () => 1)], [2, 3]);
  };
  const brief = watching(() => {
    for (let at = 0; at < 1000; at++) hooked()();
  });
  const call = hooked();
  const busy = watching(() => {
    for (let at = 0; at < 1000; at++) call();
  });
  compiled.remove();
  assertEquals([brief.length, busy.length], GENERATES ? [64, 2] : [0, 0]);
});

Deno.test("in a chain, an attempt that throws leaves no earlier result to stand", () => {
  const chain = new HookChain("save");
  chain.add("around", (_self, proceed) => {
    proceed();
    assertThrows(proceed, RangeError);
  });
  function run(): unknown {
    let attempts = 0;
    return chain.run(null, () => {
      if (attempts++ > 0) throw new RangeError("only once");
      return "first";
    });
  }
  assertEquals(run(), undefined);
  const compiled = compileHooks();
  try {
    // Often enough to be compiled, however many chains were before it.
    for (let at = 0; at < 1000; at++) assertEquals(run(), undefined);
  } finally {
    compiled.remove();
  }
});
