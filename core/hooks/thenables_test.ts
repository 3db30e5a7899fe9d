// Lazy thenables, such as queries, from hooks and from bodies.

import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { after, before, halt, HookChain, onError } from "@hookmix/core";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));

/** Runs anew for each who asks, as an ORM's query does. */
class Query {
  readonly #log: string[];
  #text: string;
  constructor(log: string[], text: string) {
    this.#log = log;
    this.#text = text;
  }
  where(condition: string) {
    this.#text += ` where ${condition}`;
    return this;
  }
  limit(count: number) {
    return new Query(this.#log, `${this.#text} limit ${count}`);
  }
  toSQL() {
    return this.#text;
  }
  async execute() {
    await tick();
    if (this.#text.includes("bad")) throw new RangeError();
    return this.#log.push(this.#text);
  }
  then(fulfilled?: (count: number) => unknown, rejected?: (error: unknown) => unknown): Loose {
    return this.execute().then(fulfilled, rejected);
  }
}

const PATHS: Record<string, (target: Loose) => unknown> = {
  "the fast path": () => {},
  "the general path": (target) => Array.from({ length: 9 }, () => after(target, "save", () => {})),
};

for (const [path, pad] of Object.entries(PATHS)) {
  for (const [kind, add] of Object.entries({ before, after, error: onError })) {
    Deno.test(`on ${path}, a query from ${kind} hook is not run, with one warning`, async () => {
      const log: string[] = [];
      const post = { save: () => kind === "error" ? loose(null).fail : "saved" };
      loose(add)(post, "save", function audit() {
        return new Query(log, "insert");
      });
      loose(add)(post, "save", () => void log.push("next"));
      onError(post, "save", () => halt("saved"));
      pad(post);
      const warnings = await warningsOf(() => {
        assertEquals([post.save(), post.save()], ["saved", "saved"]);
        return tick();
      });
      assertEquals([log, warnings.length], [["next", "next"], 1]);
      assertStringIncludes(warnings[0]!, `${kind} hook audit of "save" on`);
      assertStringIncludes(warnings[0]!, "{ async: true }");
    });
  }

  Deno.test(`on ${path}, a halt from an after hook is ignored, with one warning`, async () => {
    const post: Loose = { save: () => Promise.resolve("saved") };
    after(post, "save", loose(() => halt("now")), { name: "first" });
    after(post, "save", loose(() => Promise.resolve(halt("later"))), { name: "second" });
    pad(post);
    const warnings = await warningsOf(async () => {
      assertEquals([await post.save(), await post.save()], ["saved", "saved"]);
    });
    assertEquals(warnings.map((each) => each.match(/hook (\w+) .* halt/)?.[1]), [
      "first",
      "second",
    ]);
  });
}

Deno.test("each of several parallel hooks is warned of under its own name", async () => {
  const post = { save() {} };
  after(post, "save", () => new Query([], "insert"), { name: "audit", parallel: true });
  after(post, "save", loose(() => halt()), { name: "stop", parallel: true });
  const warnings = await warningsOf(() => post.save());
  assertEquals(warnings.map((each) => each.match(/hook (\w+) /)?.[1]), ["audit", "stop"]);
});

Deno.test("a thenable that is the call's self, argument or result gives no warning", async () => {
  const query = Object.assign(new Query([], "select"), { join: (_: Query) => new Query([], "") });
  before(query, "join", (self) => self);
  before(query, "join", (_self, { args }) => args[0]);
  after(query, "join", (_self, { result }) => result);
  assertEquals(await warningsOf(() => void query.join(new Query([], "other"))), []);
});

function repository(inherited: boolean) {
  const log: string[] = [];
  const own = { remove: () => new Query(log, "delete") };
  const rows: typeof own = inherited ? Object.create(own) : own;
  after(rows, "remove", (_rows, { result }) => void log.push(`after ${result}`), { async: true });
  return { rows, log };
}

for (const inherited of [false, true]) {
  const which = inherited ? "an inherited" : "an own";
  Deno.test(`with { async: true }, an after hook waits for the query of ${which} method`, async () => {
    const { rows, log } = repository(inherited);
    assertEquals([await rows.remove(), log], [1, ["delete", "after 1"]]);
  });
}

Deno.test("with { async: true }, an error hook sees a query fail", async () => {
  const rows = { remove: () => new Query([], "bad") };
  const seen: unknown[] = [];
  onError(rows, "remove", (_rows, { error }) => void seen.push(error), { async: true });
  assertEquals([await assertRejects(async () => await rows.remove(), RangeError)], seen);
});

Deno.test("a query that is followed can still be built, and only the finished one runs", async () => {
  const { rows, log } = repository(false);
  await rows.remove().where("old").limit(5);
  await rows.remove().where("new").execute();
  assertEquals(rows.remove().toSQL(), "delete");
  await tick();
  await tick();
  assertEquals(log, ["delete where old limit 5", "after 1", "delete where new", "after 3"]);
});

Deno.test("a query that is followed does not run before its caller has finished it", async () => {
  const { rows, log } = repository(false);
  const query = rows.remove();
  await tick();
  await tick();
  await query.where("old");
  assertEquals(log, ["delete where old", "after 1"]);
});

Deno.test("a chain follows a query if the run or an after hook has { async: true }", async () => {
  for (const [ofHook, ofRun] of [[{ async: true }, undefined], [{}, { async: true }]]) {
    const log: string[] = [];
    const chain = new HookChain("save");
    chain.add("after", () => void log.push("after"), ofHook);
    await chain.run(null, () => new Query(log, "insert"), ofRun);
    assertEquals(log, ["insert", "after"]);
  }
});
