import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { types } from "node:util";
import { after, around, before, halt, onError, trace } from "@hookmix/core";

const tick = () => new Promise((resolve) => setTimeout(resolve));

function setUp() {
  const log: unknown[] = [];
  class Feed {
    *rows(): Generator<number, string, unknown> {
      try {
        log.push(yield 1);
        throw new RangeError("broken");
      } finally {
        log.push("closed");
      }
    }
    async *pages(): AsyncGenerator<number, string, unknown> {
      return yield* this.rows();
    }
    plain() {
      return this.rows();
    }
  }
  return { Feed, log };
}

async function drain(iterable: Iterable<number> | AsyncIterable<number>) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

for (const name of ["rows", "pages", "plain"] as const) {
  Deno.test(`onError sees an error in the iteration of ${name} once`, async () => {
    const { Feed } = setUp();
    const seen: unknown[] = [];
    onError(Feed, name, (_feed, { method, error }) => void seen.push(`${method} ${error}`));
    const generator = new Feed()[name]();
    assert(types.isGeneratorObject(generator));
    await assertRejects(() => drain(generator), RangeError);
    assertEquals([await drain(generator), seen], [[], [`${name} RangeError: broken`]]);
  });

  Deno.test(`trace reports an error in the iteration of ${name}`, async () => {
    const { Feed } = setUp();
    const seen: string[] = [];
    trace(Feed, ({ type }) => seen.push(type), { match: new RegExp(name) });
    await assertRejects(() => drain(new Feed()[name]()), RangeError);
    assertEquals(seen, ["call", "result", "error"]);
  });

  Deno.test(`next, return and throw reach the generator of ${name}`, async () => {
    const { Feed, log } = setUp();
    onError(Feed, name, () => {});
    const [sent, returned, thrown] = [1, 2, 3].map(() => new Feed()[name]());
    for (const each of [sent!, returned!, thrown!]) await each.next();
    await assertRejects(async () => await sent!.next("sent"), RangeError);
    assertEquals(await returned!.return("early"), { done: true, value: "early" });
    await assertRejects(async () => await thrown!.throw(new URIError()), URIError);
    assertEquals(log, ["sent", "closed", "closed", "closed"]);
  });

  Deno.test(`a halt from onError ends the iteration of ${name}`, async () => {
    const { Feed } = setUp();
    onError(Feed, name as string, () => halt(undefined));
    assertEquals(await drain(new Feed()[name]()), [1]);
  });
}

Deno.test("after runs when the method returns its generator", () => {
  const { Feed, log } = setUp();
  after(Feed, "rows", () => void log.push("after"));
  onError(Feed, "rows", () => {});
  new Feed().rows();
  assertEquals(log, ["after"]);
});

Deno.test("onError does not see what an around's generator has caught", () => {
  const { Feed } = setUp();
  const seen: unknown[] = [];
  onError(Feed, "rows", (_feed, { error }) => void seen.push(error));
  around(Feed, "rows", function* (_feed, proceed) {
    try {
      return yield* proceed();
    } catch {
      return "rescued";
    }
  });
  assertEquals([[...new Feed().rows()], seen], [[1], []]);
});

Deno.test("a generator that only passes through a method is not that method's", () => {
  const pipe = { pass: (rows: Iterable<number>) => rows };
  onError(pipe, "pass", () => halt([]));
  assertThrows(() => [...pipe.pass(new (setUp().Feed)().rows())], RangeError);
});

Deno.test("a before hook that waits on an async generator is told a remedy that works", async () => {
  const { Feed, log } = setUp();
  const check = async () => void log.push(await "checked");
  const refused = before(Feed, "pages", check);
  assertThrows(() => new Feed().pages(), TypeError, "{ async: true }");
  refused.remove();
  await tick();
  log.length = 0;

  before(Feed, "pages", check, { async: true });
  onError(Feed, "pages", async () => void log.push(await "failed"));
  const pages = new Feed().pages();
  assertEquals(await pages.next(), { done: false, value: 1 });
  await assertRejects(() => pages.next("sent"), RangeError);
  assertEquals(log, ["checked", "sent", "closed", "failed"]);
});

Deno.test("the error of a hook that waited comes at the first next, however late", async () => {
  const { Feed, log } = setUp();
  before(Feed, "pages", () => Promise.reject(new URIError()), { async: true });
  const pages = new Feed().pages();
  await tick();
  await assertRejects(() => pages.next(), URIError);
  assertEquals(log, []);
});
