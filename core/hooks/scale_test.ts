import { assert, assertEquals, assertThrows } from "@std/assert";
import { after, around, before, HookChain } from "@hookmix/core";

function depth(): number {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const frames = new Error().stack!.split("\n").length;
  Error.stackTraceLimit = limit;
  return frames;
}

function framesAdded(addHooks: (probe: { go(): number }) => void): number {
  const probe = { go: () => depth() + 0 };
  const bare = probe.go();
  addHooks(probe);
  return probe.go() - bare;
}

Deno.test("before and after hooks add one stack frame, or two when there are many", () => {
  const pairs = (count: number) =>
    framesAdded((probe) => {
      for (let i = 0; i < count; i++) {
        before(probe, "go", () => {});
        after(probe, "go", () => {});
      }
    });
  assertEquals([pairs(1), pairs(3), pairs(4), pairs(10_000)], [1, 1, 2, 2]);
});

Deno.test("an around hook adds at most four more stack frames", () => {
  const arounds = (count: number) =>
    framesAdded((probe) => {
      for (let i = 0; i < count; i++) around(probe, "go", (_probe, proceed) => proceed() + 0);
    });
  for (const count of [1, 2, 10]) assert(arounds(count) <= 2 + 4 * count);
});

Deno.test("adding or removing one of 10,000 hooks walks over no others", () => {
  const probe = { go() {} };
  const original = probe.go;
  const iterate = Set.prototype[Symbol.iterator];
  let walked = 0, calls = 0;
  Set.prototype[Symbol.iterator] = function () {
    walked += this.size;
    return iterate.call(this);
  };
  try {
    const handles = Array.from({ length: 10_000 }, () => before(probe, "go", () => calls++));
    probe.go();
    for (const handle of handles) handle.remove();
  } finally {
    Set.prototype[Symbol.iterator] = iterate;
  }
  assertEquals([calls, probe.go], [10_000, original]);
  assert(walked >= 10_000 && walked < 30_000, `walked over ${walked} entries`);
});

Deno.test("10,000 async before hooks run without overflowing the stack", async () => {
  const probe = { async go() {} };
  let calls = 0;
  for (let i = 0; i < 10_000; i++) before(probe, "go", () => Promise.resolve(calls++));
  await probe.go();
  assertEquals(calls, 10_000);
});

Deno.test("1,000 around hooks work, and one more is refused", () => {
  const probe = { go: () => 0 };
  const add = () => around(probe, "go", (_probe, proceed) => proceed() + 1, { if: () => true });
  const handles = Array.from({ length: 1000 }, add);
  assertThrows(add, TypeError, "1000 around hooks, the limit");
  handles[0]!.remove();
  add();
  assertEquals(probe.go(), 1000);
});

Deno.test("the work of adding hooks that name one another grows quadratically at worst", () => {
  const neighbours = {
    "after the next": (at: number) => ({ name: `${at}`, after: [`${at + 1}`] }),
    "before the last": (at: number) => ({ name: `${at}`, before: [`${at - 1}`] }),
    "after a shared name": (at: number) => ({
      name: at % 2 ? "a" : "b",
      after: ["a"].slice(at % 2),
    }),
  };
  for (const [title, optionsAt] of Object.entries(neighbours)) {
    // Any way to order hooks has to read the lists of names.
    const readsFor = (count: number) => {
      const probe = { go() {} };
      let reads = 0;
      const counted = (names: string[] = []) =>
        new Proxy(names, { get: (list, key) => (reads++, Reflect.get(list, key)) });
      for (let at = 0; at < count; at++) {
        const options: { name: string; before?: string[]; after?: string[] } = optionsAt(at);
        before(probe, "go", () => {}, {
          name: options.name,
          before: counted(options.before),
          after: counted(options.after),
        });
      }
      return reads;
    };
    const growth = readsFor(80) / readsFor(40);
    assert(growth < 4.5, `${title}: twice the hooks took ${growth} times the work`);
  }
});

Deno.test("a chain's limit on around hooks counts its parent's, and none that was removed", () => {
  const parent = new HookChain("save");
  const child = new HookChain("save", parent);
  const addTo = (chain: HookChain) => chain.add("around", (_self, proceed) => proceed());
  const handles = Array.from({ length: 1000 }, () => addTo(parent));
  assertThrows(() => addTo(child), TypeError, "1000 around hooks, the limit");
  handles[0]!.remove();
  addTo(child);
  assertThrows(() => addTo(child), TypeError, "1000 around hooks, the limit");
});
